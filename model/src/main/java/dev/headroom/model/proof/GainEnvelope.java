package dev.headroom.model.proof;

import java.util.List;

/**
 * A quadratic that lies above a group's gain on each of its patterns. With values {@code c = mean + L xi} and {@code v =
 * pattern + lift}, and so for any lift that is not negative where no value is,
 *
 * <pre>
 * c'pattern  <=  mean'v + d'Q^-1 d/2  +  b'xi + xi'Q xi/2      where d = L'v - b
 * </pre>
 */
public final class GainEnvelope {
    /** L, by rows. */
    public final double[][] factor;
    /** Q. */
    public final double[][] curvature;
    /** b. */
    public final double[] slope;

    public final List<double[]> patterns;
    /** One for each pattern. */
    public final List<double[]> lifts;

    public GainEnvelope(
            double[][] factor, double[][] curvature, double[] slope, List<double[]> patterns, List<double[]> lifts) {
        this.factor = factor;
        this.curvature = curvature;
        this.slope = slope;
        this.patterns = patterns;
        this.lifts = lifts;
    }
}
