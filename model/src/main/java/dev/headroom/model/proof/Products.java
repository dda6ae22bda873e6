package dev.headroom.model.proof;

/**
 * Weights on products that cannot be negative. Added to {@code c'y} they make it concave in y, so that its maximum is a
 * quadratic in c, whose expectation the moments give. A side is one of the rows {@code G(1, y) >= 0}.
 */
public final class Products {
    /** {@code [r][s]} with s below r weighs side r times side s. */
    public final double[][] ofSides;
    /** {@code [r][j]} weighs side r times value j; there are none unless the values cannot be negative. */
    public final double[][] ofValues;
    /** Weighs {@code (y[i] - low[i]) * (high[i] - y[i])}. It may be negative where y takes only those two ends. */
    public final double[] ofEnds;
    /** Where some covariances are unknown, a quadratic in the standardised values that needs none of them. */
    public final double[][] cover;

    public Products(double[][] ofSides, double[][] ofValues, double[] ofEnds, double[][] cover) {
        this.ofSides = ofSides;
        this.ofValues = ofValues;
        this.ofEnds = ofEnds;
        this.cover = cover;
    }
}
