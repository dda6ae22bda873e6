package dev.headroom.model.uncertainty;

import dev.headroom.model.Require;

/**
 * How far the true moments may lie from their estimates, after Delage and Ye.
 *
 * @param gamma1 bounds the squared error of the mean, measured in standard deviations
 * @param gamma2 bounds the second moment about the estimated mean, as a multiple of the covariance
 */
public record Ambiguity(double gamma1, double gamma2) {
    /** The estimates are taken as true. */
    public static final Ambiguity NONE = new Ambiguity(0, 1);

    public Ambiguity {
        Require.between("gamma1", gamma1, 0, 1e4);
        Require.between("gamma2", Require.positive("gamma2", gamma2), 0, 1e4);
    }

    /** The bound on the mean's squared error that is in force: the second moment limits it too. */
    public double meanBound() {
        return Math.min(gamma1, gamma2);
    }
}
