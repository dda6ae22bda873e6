package dev.headroom.model.check;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.ojalgo.matrix.decomposition.Eigenvalue;
import org.ojalgo.matrix.store.MatrixStore;
import org.ojalgo.matrix.store.RawStore;

/** The square root of a positive semidefinite matrix, by ojAlgo's eigenvalues rather than the solvers' rotations. */
public final class MatrixRoot {
    private final double[] roots;
    private final MatrixStore<Double> axes;

    public MatrixRoot(double[][] matrix) {
        Eigenvalue<Double> eigen = Eigenvalue.R064.make(matrix.length, true);
        eigen.decompose(RawStore.wrap(matrix).copy());
        MatrixStore<Double> values = eigen.getD();
        roots = IntStream.range(0, matrix.length)
                .mapToDouble(k -> Math.sqrt(Math.max(0, values.doubleValue(k, k))))
                .toArray();
        axes = eigen.getV();
    }

    /** The trace of the matrix's root, which has a closed form up to order 2. */
    public static double trace(double[][] matrix) {
        if (matrix.length > 2) {
            return new MatrixRoot(matrix).traceAtLeast(0);
        }
        double square = matrix.length == 0 ? 0 : matrix[0][0];
        if (matrix.length == 2) {
            square += matrix[1][1]
                    + 2 * Math.sqrt(Math.max(0, matrix[0][0] * matrix[1][1] - matrix[0][1] * matrix[1][0]));
        }
        return Math.sqrt(Math.max(0, square));
    }

    /** The trace of R, the root with its eigenvalues raised to {@code floor}. */
    public double traceAtLeast(double floor) {
        return Arrays.stream(roots).map(root -> Math.max(root, floor)).sum();
    }

    /** Returns {@code x' R^-1 x} for that same R. */
    public double inverseForm(double[] x, double floor) {
        double form = 0;
        for (int k = 0; k < roots.length; k++) {
            double along = 0;
            for (int i = 0; i < x.length; i++) {
                along += axes.doubleValue(i, k) * x[i];
            }
            form += along * along / Math.max(roots[k], floor);
        }
        return form;
    }

    /** The covariance of the rows, when row k has the k-th chance. The rows are centred in place. */
    public static double[][] centredCovariance(double[] chances, double[][] rows, int width) {
        for (int a = 0; a < width; a++) {
            double mean = 0;
            for (int k = 0; k < rows.length; k++) {
                mean += chances[k] * rows[k][a];
            }
            for (double[] row : rows) {
                row[a] -= mean;
            }
        }
        double[][] covariance = new double[width][width];
        for (int k = 0; k < rows.length; k++) {
            for (int a = 0; a < width; a++) {
                for (int b = 0; b < width; b++) {
                    covariance[a][b] += chances[k] * rows[k][a] * rows[k][b];
                }
            }
        }
        return covariance;
    }
}
