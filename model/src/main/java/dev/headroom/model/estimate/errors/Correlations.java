package dev.headroom.model.estimate.errors;

import org.ojalgo.matrix.decomposition.Eigenvalue;
import org.ojalgo.matrix.store.MatrixStore;
import org.ojalgo.matrix.store.RawStore;

/** Correlations that were measured over different intervals need not fit together. */
final class Correlations {
    private Correlations() {}

    /** Drops the matrix's negative eigenvalues and restores its unit diagonal; one that has none stays as it is. */
    static double[][] consistent(double[][] correlation) {
        int n = correlation.length;
        Eigenvalue<Double> eigen = Eigenvalue.R064.make(n, true);
        eigen.decompose(RawStore.wrap(correlation).copy());
        MatrixStore<Double> values = eigen.getD();
        MatrixStore<Double> vectors = eigen.getV();
        double[][] clipped = new double[n][];
        for (int i = 0; i < n; i++) {
            clipped[i] = correlation[i].clone();
        }
        for (int k = 0; k < n; k++) {
            double value = values.doubleValue(k, k);
            for (int i = 0; value < 0 && i < n; i++) {
                for (int j = 0; j < n; j++) {
                    clipped[i][j] -= value * (vectors.doubleValue(i, k) * vectors.doubleValue(j, k));
                }
            }
        }
        double[][] result = new double[n][n];
        for (int i = 0; i < n; i++) {
            for (int j = 0; j < n; j++) {
                result[i][j] = clipped[i][j] / Math.sqrt(clipped[i][i] * clipped[j][j]);
            }
        }
        return result;
    }
}
