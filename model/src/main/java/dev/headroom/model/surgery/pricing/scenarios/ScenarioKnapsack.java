package dev.headroom.model.surgery.pricing.scenarios;

import dev.headroom.model.budget.Budget;
import dev.headroom.model.surgery.pricing.Knapsack;
import dev.headroom.model.surgery.pricing.RoomGroup;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * The knapsack that may run over on some of the days.
 *
 * <p>Weights that hold for any days take no account of spread, so a search on them is long. A short one goes first, on
 * weights that treat the total as if it had a margin of standard deviations. It proves nothing, but seldom misses.
 */
final class ScenarioKnapsack implements Knapsack {
    private static final int GUESSING_STEPS = 5_000;
    /** The share of a room by which a guess may outweigh every best set so far. */
    private static final double LEEWAY = 0.01;

    /** Weights along a tangent to the square root, and a limit that grows to take in each best set. */
    private static final class Guess {
        private final double[] weight;
        private double limit;

        Guess(ScenarioDurations durations, double capacity) {
            ScenarioTable table = durations.table;
            double share = Math.min(1, capacity / Arrays.stream(table.mean).sum());
            double sd = Math.sqrt(share * Arrays.stream(table.variance).sum());
            double slope = sd > 0 ? durations.margin() / (2 * sd) : 0;
            weight = IntStream.range(0, table.count)
                    .mapToDouble(j -> table.mean[j] + slope * table.variance[j])
                    .toArray();
            limit = capacity - slope * sd * sd;
        }

        void takeIn(int[] cases) {
            limit = Math.max(
                    limit, Arrays.stream(cases).mapToDouble(j -> weight[j]).sum());
        }
    }

    private final ScenarioDurations durations;
    private final ScenarioSearch search;
    private final double[] sureWeight;
    /** Fewer days make a test quicker, though never free. */
    private final double testsPerPatience;

    private final Map<Double, Guess> guessByCapacity = new HashMap<>();

    ScenarioKnapsack(ScenarioDurations durations, Budget budget) {
        this.durations = durations;
        search = new ScenarioSearch(durations, budget);
        sureWeight = durations.weights();
        testsPerPatience = 1200.0 / (200 + durations.table.days);
    }

    @Override
    public boolean provesSlowly() {
        return true;
    }

    @Override
    public Knapsack prover(double slack) {
        return (capacity, group, profit, patience) -> fill(capacity, group, profit, patience, slack);
    }

    @Override
    public Filling fill(double capacity, RoomGroup group, double[] profit, int patience) {
        return fill(capacity, group, profit, patience, 0);
    }

    private Filling fill(double capacity, RoomGroup group, double[] profit, int patience, double slack) {
        if (!durations.fits(group.fixed, capacity)) {
            return new Filling(group.fixed, Double.NEGATIVE_INFINITY, Double.NEGATIVE_INFINITY);
        }
        Guess guess = guessByCapacity.computeIfAbsent(capacity, key -> new Guess(durations, key));
        search.reset(capacity, group, profit, slack);
        Filling unused = search.run(guess.weight, guess.limit + LEEWAY * capacity, GUESSING_STEPS);
        Filling filling = search.run(sureWeight, capacity * (1 + 1e-12), (long) (testsPerPatience * patience));
        guess.takeIn(filling.cases());
        return filling;
    }
}
