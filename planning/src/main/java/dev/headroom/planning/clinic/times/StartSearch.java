package dev.headroom.planning.clinic.times;

import dev.headroom.model.Deadline;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Lowers the simulated cost of starts, plus a price for each that is not its told time, until no move helps. A move takes a run
 * of neighbours one choice earlier, one later, or back to their told times; moving one alone seldom pays, as it robs the next.
 */
public final class StartSearch {
    private static final int MOST_SWEEPS = 60;
    private static final int LONGEST_RUN = 40;

    /** A share of the cost that is more than the queue's rounding error. */
    private static final double WORTHWHILE = 1e-5;

    /** Neighbours who move together must save this many calls' worth beyond their own. */
    private static final double LEAST_GAIN = 4;

    private enum Move {
        EARLIER,
        LATER,
        HOME
    }

    private final SimulatedQueue queue;
    private final double[][] choices;
    private final double[] told;
    private final double callCost;
    private final double[] starts;
    private final double[] trial;
    private double cost;

    private StartSearch(SimulatedQueue queue, StartChoices choices, double[] from, double[] told, double callCost) {
        this.queue = queue;
        this.choices = choices.times;
        this.told = told;
        this.callCost = callCost;
        starts = choices.nearest(from);
        trial = starts.clone();
        queue.keep(starts, 0);
        cost = queue.trial(starts, 0);
    }

    /** Begins at the choices nearest {@code from}, and leaves the result kept in the queue. A told time is NaN where there is none. */
    public static double[] improve(
            SimulatedQueue queue,
            StartChoices choices,
            double[] from,
            double[] told,
            double callCost,
            Deadline deadline) {
        StartSearch search = new StartSearch(queue, choices, from, told, callCost);
        boolean improved = true;
        for (int sweeps = 0; improved && sweeps < MOST_SWEEPS; sweeps++) {
            improved = false;
            for (int first = 0; first < from.length && !deadline.passed(); first++) {
                for (Move move : Move.values()) {
                    improved |= search.tryRuns(first, move);
                }
            }
        }
        if (callCost > 0) {
            search.undoTrivialGroups();
        }
        return search.starts;
    }

    public static boolean isMove(double start, double told) {
        return Math.abs(start - told) > Window.SLACK;
    }

    /** Tries the runs from {@code first} of 1, 2, 3, 4, 8, 16 and 32, and the longest that there is, and takes the best. */
    private boolean tryRuns(int first, Move move) {
        double best = cost - WORTHWHILE * Math.abs(cost) - Window.SLACK;
        double bestCost = cost;
        int bestEnd = first;
        double calls = 0;
        int end = first;
        for (double time = moved(first, move); !Double.isNaN(time) && (end == 0 || time >= trial[end - 1]); ) {
            calls += callCost * ((isMove(time, told[end]) ? 1 : 0) - (isMove(starts[end], told[end]) ? 1 : 0));
            trial[end++] = time;
            int length = end - first;
            time = end < starts.length && length < LONGEST_RUN ? moved(end, move) : Double.NaN;
            boolean inOrder = end == starts.length || trial[end - 1] <= starts[end];
            if (inOrder && (length <= 4 || Integer.bitCount(length) == 1 || Double.isNaN(time))) {
                double played = queue.trial(trial, first);
                if (played + calls < best) {
                    best = played + calls;
                    bestCost = played;
                    bestEnd = end;
                }
            }
        }
        System.arraycopy(trial, first, starts, first, bestEnd - first);
        System.arraycopy(starts, first, trial, first, end - first);
        if (bestEnd > first) {
            queue.keep(starts, first);
            cost = bestCost;
        }
        return bestEnd > first;
    }

    private void undoTrivialGroups() {
        int first = 0;
        while (first < starts.length) {
            int end = first;
            for (; end < starts.length && !Double.isNaN(moved(end, Move.HOME)); end++) {
                trial[end] = moved(end, Move.HOME);
            }
            boolean inOrder = IntStream.range(Math.max(1, first), Math.min(end + 1, trial.length))
                    .allMatch(i -> trial[i - 1] <= trial[i]);
            double played = end > first && inOrder ? queue.trial(trial, first) : Double.POSITIVE_INFINITY;
            if (played - cost < callCost * (end - first + LEAST_GAIN)) {
                System.arraycopy(trial, first, starts, first, end - first);
                queue.keep(starts, first);
                cost = played;
            }
            System.arraycopy(starts, first, trial, first, end - first);
            first = end + 1;
        }
    }

    /** NaN where the move leads nowhere. */
    private double moved(int i, Move move) {
        if (move == Move.HOME) {
            return isMove(starts[i], told[i])
                    ? Arrays.stream(choices[i])
                            .filter(time -> !isMove(time, told[i]))
                            .findFirst()
                            .orElse(Double.NaN)
                    : Double.NaN;
        }
        int place = Arrays.binarySearch(choices[i], starts[i]) + (move == Move.LATER ? 1 : -1);
        return place >= 0 && place < choices[i].length ? choices[i][place] : Double.NaN;
    }
}
