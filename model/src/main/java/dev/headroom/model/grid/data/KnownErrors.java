package dev.headroom.model.grid.data;

import dev.headroom.model.uncertainty.RiskModel;

/** The numbers of a {@link dev.headroom.model.grid.ForecastErrors}, by point. Nobody changes the arrays. */
@SuppressWarnings("ArrayRecordComponent") // never compared
public sealed interface KnownErrors {
    /** Errors known by their moments, where {@code factor factor'} is the covariance. */
    record Moments(double[] mean, double[][] covariance, double[][] factor, RiskModel model) implements KnownErrors {}

    /** Rows of errors, under each of which every limit must hold. */
    record Samples(double[][] samples) implements KnownErrors {}

    /** Samples must all hold whatever the risk, and what is certain has no margin. */
    default boolean dependsOnRisk() {
        return this instanceof Moments moments && moments.factor.length > 0 && moments.factor[0].length > 0;
    }

    /** Past one half a normal margin is negative, and the problem is no longer convex. */
    default double highestRisk() {
        return this instanceof Moments moments && moments.model instanceof RiskModel.Gaussian ? 0.5 : 0.999;
    }
}
