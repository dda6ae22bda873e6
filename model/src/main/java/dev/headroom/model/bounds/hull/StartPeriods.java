package dev.headroom.model.bounds.hull;

import dev.headroom.model.InvalidInputException;
import dev.headroom.model.bounds.Structure;
import dev.headroom.model.bounds.Structure.Starts.Lag;
import java.util.List;
import java.util.stream.IntStream;

/** The periods in which each item can start, given the lags. Every one of them is part of some solution. */
final class StartPeriods {
    private final Structure.Starts starts;
    private final int[] earliest;
    private final int[] latest;

    StartPeriods(Structure.Starts starts) {
        this.starts = starts;
        earliest = new int[starts.costs().size()];
        latest = starts.costs().stream().mapToInt(costs -> costs.size() - 1).toArray();
        narrow(earliest, latest);
    }

    /** Moves the ends in until every lag allows them. Returns the number of passes. */
    private int narrow(int[] from, int[] to) {
        int passes = 0;
        for (boolean moved = true; moved; passes++) {
            moved = false;
            for (int k = 0; k < starts.lags().size(); k++) {
                Lag lag = starts.lags().get(k);
                long soonest = (long) from[lag.earlier()] + lag.periods();
                if (soonest > to[lag.later()]) {
                    throw new InvalidInputException(
                            "structure.lags[" + k + "]",
                            List.of(lag.earlier(), lag.later(), lag.periods()),
                            "with the other lags it leaves item " + lag.later()
                                    + " no period to start in; shorten a lag, or give costs for more periods");
                }
                long last = (long) to[lag.later()] - lag.periods();
                moved |= soonest > from[lag.later()] || last < to[lag.earlier()];
                from[lag.later()] = (int) Math.max(from[lag.later()], soonest);
                to[lag.earlier()] = (int) Math.min(to[lag.earlier()], last);
            }
        }
        return passes;
    }

    /** Beside each period's chance is that of starting then or later, which keeps every row short. */
    void describe(Hull hull) {
        Hull.Column[][] orLater = new Hull.Column[earliest.length][];
        for (int j = 0; j < earliest.length; j++) {
            orLater[j] = new Hull.Column[latest[j] + 1];
            int row = hull.exactly(1);
            for (int t = earliest[j]; t <= latest[j]; t++) {
                hull.column().sets(j, starts.costs().get(j).get(t)).in(row, 1);
                if (t < latest[j]) {
                    orLater[j][t + 1] = hull.column().in(row, 1);
                    row = hull.exactly(0);
                    orLater[j][t + 1].in(row, -1);
                }
            }
        }
        for (Lag lag : starts.lags()) {
            for (int t = earliest[lag.earlier()] + 1; lag.earlier() != lag.later() && t <= latest[lag.earlier()]; t++) {
                if (t + lag.periods() > earliest[lag.later()]) {
                    int row = hull.atMost(0);
                    orLater[lag.earlier()][t].in(row, 1);
                    orLater[lag.later()][t + lag.periods()].in(row, -1);
                }
            }
        }
    }

    void list(Listing listing) {
        extend(earliest, latest, listing);
    }

    private void extend(int[] from, int[] to, Listing listing) {
        int open = IntStream.range(0, from.length)
                .filter(j -> from[j] < to[j])
                .findFirst()
                .orElse(-1);
        if (open < 0) {
            listing.add(IntStream.range(0, from.length)
                    .mapToDouble(j -> starts.costs().get(j).get(from[j]))
                    .toArray());
            return;
        }
        for (int t = from[open]; t <= to[open]; t++) {
            int[] low = from.clone();
            int[] high = to.clone();
            low[open] = t;
            high[open] = t;
            listing.spend(from.length + (long) starts.lags().size() * narrow(low, high));
            extend(low, high, listing);
        }
    }
}
