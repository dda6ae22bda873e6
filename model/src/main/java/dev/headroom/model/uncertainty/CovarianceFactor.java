package dev.headroom.model.uncertainty;

import dev.headroom.model.InvalidInputException;
import dev.headroom.model.linear.SmallMatrices;
import dev.headroom.model.linear.Spectrum;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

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
        double[] flat = new double[n * n];
        for (int i = 0; i < n; i++) {
            System.arraycopy(matrix[i], 0, flat, i * n, n);
        }
        if (!SmallMatrices.cholesky(flat, n)) {
            return null;
        }
        double[][] lower = new double[n][n];
        for (int i = 0; i < n; i++) {
            System.arraycopy(flat, i * n, lower[i], 0, i + 1);
            if (lower[i][i] * lower[i][i] <= SAFE_PIVOT) {
                return null;
            }
        }
        return lower;
    }

    private static double[][] clippedRoot(String field, double[][] matrix) {
        Spectrum spectrum = new Spectrum(matrix);
        if (!(spectrum.least() >= -ROUNDING * matrix.length)) {
            throw new InvalidInputException(
                    field,
                    String.format(
                            Locale.ROOT,
                            "cannot all hold at once: the correlation matrix has the eigenvalue %.3g;"
                                    + " move the correlations toward 0",
                            spectrum.least()));
        }
        return spectrum.rootAbove(RANK_TOLERANCE * matrix.length);
    }
}
