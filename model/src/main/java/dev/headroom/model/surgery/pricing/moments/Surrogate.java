package dev.headroom.model.surgery.pricing.moments;

/**
 * A load without correlations, {@code mean'y + margin * sqrt(variance'y)}, that never exceeds the true load of a set
 * {@code y}.
 */
@SuppressWarnings("ArrayRecordComponent") // never compared
record Surrogate(double[] mean, double[] variance) {

    /** Exact when no case is correlated with another. */
    static Surrogate diagonal(MomentDurations durations) {
        return new Surrogate(durations.mean, durations.leastVariance);
    }

    /**
     * Closest near {@code z}, which may be fractional. Write the covariance as {@code diag(d) + R}, with {@code R}
     * positive semidefinite. By Cauchy and Schwarz, {@code sd(y) * sqrt(d'z + z'Rz) >= sqrt(d'y * d'z) + y'Rz}.
     */
    static Surrogate tangent(MomentDurations durations, double[] z) {
        double[] pull = new double[z.length];
        double own = 0;
        for (int i = 0; i < z.length; i++) {
            if (z[i] > 0) {
                own += durations.ownVariance[i] * z[i];
                pull[i] -= durations.ownVariance[i] * z[i];
                for (int j = 0; j < z.length; j++) {
                    pull[j] += durations.covariance[i][j] * z[i];
                }
            }
        }
        double common = 0;
        double size = 0;
        for (int j = 0; j < z.length; j++) {
            common += z[j] * pull[j];
            size += z[j] * durations.covariance[j][j];
        }
        if (common <= 1e-6 * size) {
            return diagonal(durations);
        }
        double slope = durations.margin / Math.sqrt(own + common);
        double[] mean = new double[z.length];
        double[] variance = new double[z.length];
        for (int j = 0; j < z.length; j++) {
            mean[j] = durations.mean[j] + slope * pull[j];
            variance[j] = durations.ownVariance[j] * own / (own + common);
        }
        return new Surrogate(mean, variance);
    }
}
