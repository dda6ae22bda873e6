package dev.headroom.model.surgery.pricing;

import dev.headroom.model.budget.Budget;

/**
 * The cases' durations as one room sees them. The load of a set of cases is the time within which they end with chance
 * {@code 1 - risk}, at that room's risk. Rooms that see the same share one instance.
 */
public interface Durations {
    double mean(int j);

    double variance(int j);

    /** How many standard deviations a load lies above its mean: exactly, or on average. */
    double margin();

    /** The most by which adding this case can lower any set's load. */
    double relief(int j);

    /** No set that holds this case has a smaller load. */
    double leastLoad(int j);

    double load(int[] cases);

    /** The chance that these cases take longer than {@code capacity}. */
    double overtimeRisk(int[] cases, double capacity);

    /** Starts with no cases. */
    RunningLoad runningLoad(double capacity);

    Knapsack knapsack(Budget budget);

    default boolean fits(int[] cases, double capacity) {
        return load(cases) <= capacity;
    }

    default double mean(int[] cases) {
        double total = 0;
        for (int j : cases) {
            total += mean(j);
        }
        return total;
    }
}
