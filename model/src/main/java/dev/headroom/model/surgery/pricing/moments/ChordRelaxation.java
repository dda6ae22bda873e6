package dev.headroom.model.surgery.pricing.moments;

import dev.headroom.model.budget.Budget;
import dev.headroom.model.surgery.pricing.RoomGroup;

/**
 * Linear relaxations of one room's knapsack. Over an interval of the total's standard deviation the square root lies
 * above its chord, so every set that fits, and whose deviation is in the interval, also fits the chord's knapsack.
 */
final class ChordRelaxation {
    private static final int TANGENT_ROUNDS = 12;
    private static final int COARSE_PIECES = 3;

    /** The cases worth trying, by falling profit for weight under the last chord. */
    final int[] order;

    final double[] weight;
    int candidates;

    private final MomentDurations durations;
    private final Budget budget;
    private final double[] density;
    private double[] profit = {};
    private int[] fixed = {};
    private double capacity;
    private Surrogate surrogate;

    ChordRelaxation(MomentDurations durations, Budget budget) {
        this.durations = durations;
        this.budget = budget;
        surrogate = Surrogate.diagonal(durations);
        order = new int[durations.count];
        weight = new double[durations.count];
        density = new double[durations.count];
    }

    void reset(double capacity, RoomGroup group, double[] profit) {
        this.capacity = capacity;
        this.fixed = group.fixed;
        this.profit = profit;
        candidates = 0;
        for (int j = group.free.nextSetBit(0); j >= 0; j = group.free.nextSetBit(j + 1)) {
            if (profit[j] > 0 || durations.relief[j] > 0) {
                order[candidates++] = j;
            }
        }
        surrogate = Surrogate.diagonal(durations);
        if (durations.correlated) {
            chooseSurrogate(group.lastBest);
        }
    }

    double leastSd() {
        return Math.sqrt(fixedSum(surrogate.variance()));
    }

    double mostSd() {
        double variance = fixedSum(surrogate.variance());
        double mean = fixedSum(surrogate.mean());
        for (int i = 0; i < candidates; i++) {
            variance += surrogate.variance()[order[i]];
            mean += Math.min(0, surrogate.mean()[order[i]]);
        }
        double fitting = durations.margin > 0 ? (capacity - mean) / durations.margin : Double.POSITIVE_INFINITY;
        return Math.max(leastSd(), Math.min(Math.sqrt(variance), fitting));
    }

    /** The most profit of a set in this interval, or more. */
    double bound(double low, double high) {
        double space = linearise(low, high);
        return space < 0 ? Double.NEGATIVE_INFINITY : dantzig(0, space);
    }

    /** Sets the chord's weights, sorts the candidates, and returns the space that the fixed cases leave for them. */
    double linearise(double low, double high) {
        double slope = high > 0 ? durations.margin / (low + high) : 0;
        double[] mean = surrogate.mean();
        double[] variance = surrogate.variance();
        double space = capacity * (1 + 1e-12) - fixedSum(mean) - slope * (low * high + fixedSum(variance));
        for (int i = 0; i < candidates; i++) {
            int j = order[i];
            double signed = mean[j] + slope * variance[j];
            space -= Math.min(0, signed);
            weight[j] = Math.max(0, signed);
            density[j] = profit[j] / Math.max(weight[j], 1e-100);
            int at = i;
            for (; at > 0 && density[order[at - 1]] < density[j]; at--) {
                order[at] = order[at - 1];
            }
            order[at] = j;
        }
        budget.spend(candidates);
        return space;
    }

    /** The profit of filling {@code space} in order from position {@code from}, the last case in part. */
    double dantzig(int from, double space) {
        double total = 0;
        double left = space;
        for (int i = from; i < candidates && profit[order[i]] > 0; i++) {
            int j = order[i];
            if (weight[j] > left) {
                return total + left * density[j];
            }
            left -= weight[j];
            total += profit[j];
        }
        return total;
    }

    /** Frank and Wolfe's method: each tangent is taken at the running average of the fillings that beat the last. */
    private void chooseSurrogate(int[] hint) {
        double[] point = new double[durations.count];
        for (int j : hint) {
            point[j] = 1;
        }
        Surrogate best = surrogate;
        double least = Double.POSITIVE_INFINITY;
        for (int round = 0; round < TANGENT_ROUNDS; round++) {
            double low = leastSd();
            double width = (mostSd() - low) / COARSE_PIECES;
            double most = Double.NEGATIVE_INFINITY;
            double from = low;
            for (int piece = 0; piece < COARSE_PIECES; piece++) {
                double bound = bound(low + piece * width, low + (piece + 1) * width);
                from = bound > most ? low + piece * width : from;
                most = Math.max(most, bound);
            }
            if (most < least) {
                least = most;
                best = surrogate;
            }
            blend(point, round == 0 ? 0 : 1.0 / (round + 1), linearise(from, from + width));
            surrogate = Surrogate.tangent(durations, point);
            budget.spend(durations.count);
        }
        surrogate = best;
    }

    private void blend(double[] point, double step, double space) {
        for (int j = 0; j < point.length; j++) {
            point[j] *= 1 - step;
        }
        for (int j : fixed) {
            point[j] = 1;
        }
        double left = space;
        for (int i = 0; i < candidates && left > 0 && profit[order[i]] > 0; i++) {
            point[order[i]] += step * Math.min(1, left / weight[order[i]]);
            left -= weight[order[i]];
        }
    }

    private double fixedSum(double[] values) {
        double total = 0;
        for (int j : fixed) {
            total += values[j];
        }
        return total;
    }
}
