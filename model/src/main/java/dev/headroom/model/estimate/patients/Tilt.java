package dev.headroom.model.estimate.patients;

/**
 * How one booking differs from its type.
 *
 * @param factor its mean length over the type's
 * @param varianceShare the variance of its log length over the type's
 */
public record Tilt(double factor, double varianceShare) {
    public static final Tilt NONE = new Tilt(1, 1);

    /** The standard deviation as a share of the mean, given the type's. */
    public double variation(double ofType) {
        return Math.sqrt(Math.expm1(varianceShare * Math.log1p(ofType * ofType)));
    }
}
