package dev.headroom.model.estimate.errors;

import dev.headroom.model.linear.Spectrum;
import dev.headroom.model.linear.Vectors;
import java.util.Arrays;

/** Correlations that were measured over different intervals need not fit together. */
public final class Correlations {
    private Correlations() {}

    /** Drops the matrix's negative eigenvalues and restores its unit diagonal; one that has none stays as it is. */
    public static double[][] consistent(double[][] correlation) {
        Spectrum spectrum = new Spectrum(correlation);
        if (spectrum.least() >= 0) {
            return correlation;
        }
        double[][] root = spectrum.rootAbove(0);
        double[] variance =
                Arrays.stream(root).mapToDouble(row -> Vectors.dot(row, row)).toArray();
        double[][] result = new double[root.length][root.length];
        for (int i = 0; i < root.length; i++) {
            for (int j = 0; j < root.length; j++) {
                result[i][j] = Vectors.dot(root[i], root[j]) / Math.sqrt(variance[i] * variance[j]);
            }
        }
        return result;
    }
}
