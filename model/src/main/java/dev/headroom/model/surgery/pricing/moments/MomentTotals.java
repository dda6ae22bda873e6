package dev.headroom.model.surgery.pricing.moments;

import dev.headroom.model.surgery.pricing.RunningLoad;

/** A room's total mean and variance, which price a move in constant time. */
final class MomentTotals implements RunningLoad {
    private final MomentDurations durations;
    private final double capacity;
    /** By case: its covariance with the room's total. All 0 unless there are correlations. */
    private final double[] shared;

    private double mean;
    private double variance;

    MomentTotals(MomentDurations durations, double capacity) {
        this.durations = durations;
        this.capacity = capacity;
        shared = new double[durations.count];
    }

    @Override
    public double excessAfter(int joining, int leaving) {
        double newMean = mean;
        double newVariance = variance;
        if (joining != NONE) {
            newMean += durations.mean[joining];
            newVariance += durations.variance[joining] + 2 * shared[joining];
        }
        if (leaving != NONE) {
            double own = durations.variance[leaving];
            newMean -= durations.mean[leaving];
            newVariance += durations.correlated ? own - 2 * shared[leaving] : -own;
        }
        if (durations.correlated && joining != NONE && leaving != NONE) {
            newVariance -= 2 * durations.covariance[joining][leaving];
        }
        return Math.max(0, durations.load(newMean, newVariance) - capacity);
    }

    @Override
    public void change(int j, int sign) {
        mean += sign * durations.mean[j];
        if (durations.correlated) {
            double[] row = durations.covariance[j];
            variance += row[j] + 2 * sign * shared[j];
            for (int i = 0; i < row.length; i++) {
                shared[i] += sign * row[i];
            }
        } else {
            variance += sign * durations.variance[j];
        }
    }
}
