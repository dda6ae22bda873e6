package dev.headroom.model.surgery;

import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;

/** Quick starting points for the search. */
final class FirstFit {
    private FirstFit() {}

    /**
     * Places the cases that {@code start} leaves out, each where it overloads least and then costs least. Uncertain
     * cases go first, so that they share rooms and their spreads pool.
     *
     * @param mayOpen whether to open a room rather than overload one; a case that no open room may take opens one anyway
     */
    static Loads complete(Theatre theatre, int[] start, boolean mayOpen) {
        Durations durations = theatre.durations;
        Loads loads = new Loads(theatre, start);
        IntStream.of(Theatre.members(start, Theatre.NOWHERE))
                .boxed()
                .sorted(Comparator.<Integer>comparingLong(
                                j -> theatre.pricesOf(j).count())
                        .thenComparingDouble(j -> -durations.load(new int[] {j})))
                .forEachOrdered(j -> IntStream.range(0, theatre.rooms)
                        .filter(r -> theatre.allowed[r].get(j))
                        .boxed()
                        .min(Comparator.<Integer, Boolean>comparing(r -> !mayOpen && !loads.isOpen(r))
                                .thenComparingDouble(r -> loads.excessAfter(r, j, Theatre.NOWHERE) - loads.excess(r))
                                .thenComparingDouble(r -> loads.costAfter(r, j, Theatre.NOWHERE)))
                        .ifPresent(r -> loads.move(j, r)));
        return loads;
    }

    /** A guess at each case's multiplier: its cost, plus its part of a room, in the room where that is least. */
    static double[] prices(Theatre theatre) {
        Durations durations = theatre.durations;
        int[] all = IntStream.range(0, theatre.cases).toArray();
        double mean = durations.mean(all);
        double variance =
                Arrays.stream(all).mapToDouble(j -> durations.covariance[j][j]).sum();
        double spread = durations.margin * Math.sqrt(variance);
        double[] prices = new double[theatre.cases];
        Arrays.fill(prices, Double.POSITIVE_INFINITY);
        for (int r = 0; r < theatre.rooms; r++) {
            // A room holds the share s of everything when s * mean + sqrt(s) * spread is its capacity.
            double capacity = theatre.capacity[r];
            double root = Math.min(1, 2 * capacity / (spread + Math.sqrt(spread * spread + 4 * mean * capacity)));
            for (int j : theatre.allowed[r].stream().toArray()) {
                double minutes =
                        durations.mean[j] + (variance > 0 ? spread / root * durations.covariance[j][j] / variance : 0);
                prices[j] = Math.min(prices[j], theatre.cost[r][j] + theatre.openCost[r] * minutes / capacity);
            }
        }
        return prices;
    }
}
