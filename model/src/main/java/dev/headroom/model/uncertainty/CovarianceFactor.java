package dev.headroom.model.uncertainty;

import dev.headroom.model.InvalidInputException;
import java.util.Arrays;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import org.ojalgo.matrix.decomposition.Eigenvalue;
import org.ojalgo.matrix.store.MatrixStore;
import org.ojalgo.matrix.store.RawStore;

/**
 * Factors a covariance as {@code L L'}, where {@code L} has one column for each direction that varies.
 *
 * <p>Rank and definiteness are judged on the correlation matrix, so they do not depend on units. Negative eigenvalues
 * that rounding explains are clipped.
 */
public final class CovarianceFactor {
    private static final double RANK_TOLERANCE = 1e-12;
    private static final double ROUNDING = 1e-6;
    private static final double SAFE_PIVOT = 1e-6;

    private CovarianceFactor() {}

    /**
     * Returns {@code L}, by rows; its rows are empty when nothing varies.
     *
     * @throws InvalidInputException naming {@code field} when the matrix is really indefinite
     */
    public static double[][] of(String field, double[][] covariance) {
        int n = covariance.length;
        double[] scale = new double[n];
        double largest = 0;
        for (int i = 0; i < n; i++) {
            largest = Math.max(largest, covariance[i][i]);
        }
        for (int i = 0; i < n; i++) {
            double variance = covariance[i][i];
            scale[i] = Math.sqrt(variance > 0 ? variance : largest > 0 ? largest : 1);
        }
        double[][] scaled = new double[n][n];
        for (int i = 0; i < n; i++) {
            for (int j = 0; j < n; j++) {
                scaled[i][j] = (covariance[i][j] + covariance[j][i]) / (2 * scale[i] * scale[j]);
            }
        }
        double[][] factor = cholesky(scaled);
        if (factor == null) {
            factor = clippedRoot(field, scaled);
        }
        for (int i = 0; i < n; i++) {
            for (int j = 0; j < factor[i].length; j++) {
                factor[i][j] *= covariance[i][i] > 0 ? scale[i] : 0;
            }
        }
        return factor;
    }

    /** Null unless the matrix is clearly positive definite. */
    private static double @Nullable [][] cholesky(double[][] matrix) {
        int n = matrix.length;
        double[][] lower = new double[n][n];
        for (int i = 0; i < n; i++) {
            for (int j = 0; j <= i; j++) {
                double rest = matrix[i][j];
                for (int k = 0; k < j; k++) {
                    rest -= lower[i][k] * lower[j][k];
                }
                if (j < i) {
                    lower[i][j] = rest / lower[j][j];
                } else if (rest > SAFE_PIVOT) {
                    lower[i][i] = Math.sqrt(rest);
                } else {
                    return null;
                }
            }
        }
        return lower;
    }

    private static double[][] clippedRoot(String field, double[][] matrix) {
        int n = matrix.length;
        Eigenvalue<Double> eigen = Eigenvalue.R064.make(n, true);
        eigen.decompose(RawStore.wrap(matrix));
        MatrixStore<Double> values = eigen.getD();
        MatrixStore<Double> vectors = eigen.getV();
        double[][] root = new double[n][n];
        int rank = 0;
        for (int k = 0; k < n; k++) {
            double value = values.doubleValue(k, k);
            if (!(value >= -ROUNDING * n)) {
                throw new InvalidInputException(
                        field,
                        String.format(
                                Locale.ROOT,
                                "cannot all hold at once: the correlation matrix has the eigenvalue %.3g;"
                                        + " move the correlations toward 0",
                                value));
            }
            if (value > RANK_TOLERANCE * n) {
                for (int i = 0; i < n; i++) {
                    root[i][rank] = vectors.doubleValue(i, k) * Math.sqrt(value);
                }
                rank++;
            }
        }
        for (int i = 0; i < n; i++) {
            root[i] = Arrays.copyOf(root[i], rank);
        }
        return root;
    }
}
