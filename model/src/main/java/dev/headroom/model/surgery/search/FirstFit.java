package dev.headroom.model.surgery.search;

import dev.headroom.model.surgery.pricing.Durations;
import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;

/** Quick starting points for the search. */
public final class FirstFit {
    private FirstFit() {}

    /**
     * Places the cases that {@code start} leaves out, each where it overloads least and then costs least. Uncertain
     * cases go first, so that they share rooms and their spreads pool.
     *
     * @param mayOpen whether to open a room rather than overload one; a case that no open room may take opens one anyway
     */
    static Loads complete(IndexedRoomProblem indexed, int[] start, boolean mayOpen) {
        Loads loads = new Loads(indexed, start);
        IntStream.of(IndexedRoomProblem.members(start, IndexedRoomProblem.NOWHERE))
                .boxed()
                .sorted(Comparator.<Integer>comparingLong(
                                j -> indexed.pricesOf(j).count())
                        .thenComparingDouble(j -> -indexed.length(j)))
                .forEachOrdered(j -> IntStream.range(0, indexed.rooms)
                        .filter(r -> indexed.allowed[r].get(j))
                        .boxed()
                        .min(Comparator.<Integer, Boolean>comparing(r -> !mayOpen && !loads.isOpen(r))
                                .thenComparingDouble(
                                        r -> loads.excessAfter(r, j, IndexedRoomProblem.NOWHERE) - loads.excess(r))
                                .thenComparingDouble(r -> loads.costAfter(r, j, IndexedRoomProblem.NOWHERE)))
                        .ifPresent(r -> loads.move(j, r)));
        return loads;
    }

    /** A guess at each case's multiplier: its cost, plus its part of a room, in the room where that is least. */
    public static double[] prices(IndexedRoomProblem indexed) {
        int[] all = IntStream.range(0, indexed.cases).toArray();
        double[] prices = new double[indexed.cases];
        Arrays.fill(prices, Double.POSITIVE_INFINITY);
        for (int r = 0; r < indexed.rooms; r++) {
            Durations durations = indexed.durations[r];
            double mean = durations.mean(all);
            double variance =
                    Arrays.stream(all).mapToDouble(durations::variance).sum();
            double spread = durations.margin() * Math.sqrt(variance);
            // A room holds the share s of everything when s * mean + sqrt(s) * spread is its capacity.
            double capacity = indexed.capacity[r];
            double root = Math.min(1, 2 * capacity / (spread + Math.sqrt(spread * spread + 4 * mean * capacity)));
            for (int j : indexed.allowed[r].stream().toArray()) {
                double minutes =
                        durations.mean(j) + (variance > 0 ? spread / root * durations.variance(j) / variance : 0);
                prices[j] = Math.min(prices[j], indexed.cost[r][j] + indexed.openCost[r] * minutes / capacity);
            }
        }
        return prices;
    }
}
