package dev.headroom.model.surgery.pricing.moments;

import dev.headroom.model.uncertainty.CovarianceFactor;
import java.nio.DoubleBuffer;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import org.ojalgo.matrix.decomposition.Cholesky;
import org.ojalgo.matrix.decomposition.Eigenvalue;
import org.ojalgo.matrix.store.RawStore;

/**
 * Splits a correlation matrix into a diagonal, as large as it can find, and a positive semidefinite rest. The larger
 * the diagonal, the more the cases look uncorrelated to the search, and the better its bounds.
 */
public final class OwnShares {
    /** A sweep takes the cube of the size. */
    private static final int LARGEST_REFINED = 150;

    private static final double SAFETY = 1e-9;

    /** Rooms that differ in their durations mostly have the same correlations. */
    private final Map<DoubleBuffer, double[]> known = new HashMap<>();

    /** Refuses a matrix that is indefinite. */
    double[] of(double[][] correlation) {
        if (correlation.length == 1) {
            return new double[] {1};
        }
        double[] entries =
                Arrays.stream(correlation).flatMapToDouble(Arrays::stream).toArray();
        return known.computeIfAbsent(DoubleBuffer.wrap(entries), key -> split(correlation));
    }

    private static double[] split(double[][] correlation) {
        int n = correlation.length;
        double[][] unused = CovarianceFactor.of("correlations", correlation);
        double[] shares = new double[n];
        double least = leastEigenvalue(correlation, shares);
        if (least > 1e-3 && n <= LARGEST_REFINED) {
            raise(correlation, shares);
            least = leastEigenvalue(correlation, shares);
        }
        for (int j = 0; j < n; j++) {
            shares[j] = Math.max(0, shares[j] + least - SAFETY);
        }
        return shares;
    }

    /** Coordinate ascent on {@code sum(shares) + barrier * log det(rest)}, as the barrier falls. */
    private static void raise(double[][] correlation, double[] shares) {

        Cholesky<Double> factor = Cholesky.R064.make();
        factor.decompose(RawStore.wrap(correlation).copy());
        double[][] inverse = factor.getInverse().toRawCopy2D();
        for (double barrier = 1; barrier > 1e-3; barrier *= 0.88) {
            for (int j = 0; j < shares.length; j++) {
                double[] column = inverse[j].clone();
                double step = Math.max(-shares[j], 1 / column[j] - barrier);
                double scale = step / (1 - step * column[j]);
                shares[j] += step;
                for (int a = 0; a < column.length; a++) {
                    for (int b = 0; b < column.length; b++) {
                        inverse[a][b] += scale * column[a] * column[b];
                    }
                }
            }
        }
    }

    private static double leastEigenvalue(double[][] correlation, double[] shares) {
        double[][] rest = Arrays.stream(correlation).map(double[]::clone).toArray(double[][]::new);
        for (int j = 0; j < rest.length; j++) {
            rest[j][j] -= shares[j];
        }
        Eigenvalue<Double> eigen = Eigenvalue.R064.make(rest.length, true);
        eigen.computeValuesOnly(RawStore.wrap(rest));
        double[] values = new double[rest.length];
        eigen.getEigenvalues(values, Optional.empty());
        return Arrays.stream(values).min().orElseThrow();
    }
}
