package dev.headroom.model.clinic.proof;

/**
 * For the appointments from {@code first} on, the inequality {@code (share * (work - mean))'y <= -shift'y + y'Wy/2 +
 * r'W^-1 r/2}, where W is the curvature and {@code r = share * (work - mean) + shift}.
 */
public final class Quadratic {
    public final int first;
    public final double[] share;
    public final double[] shift;
    public final double[][] curvature;

    public Quadratic(int first, double[] share, double[] shift, double[][] curvature) {
        this.first = first;
        this.share = share;
        this.shift = shift;
        this.curvature = curvature;
        for (int i = 0; i < shift.length; i++) {
            // Keeps W definite under rounding, in whatever order a reader factors it.
            curvature[i][i] *= 1 + 1e-13;
        }
    }
}
