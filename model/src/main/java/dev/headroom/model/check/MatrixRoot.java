package dev.headroom.model.check;

import java.util.Arrays;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.ojalgo.matrix.decomposition.Eigenvalue;
import org.ojalgo.matrix.store.MatrixStore;
import org.ojalgo.matrix.store.RawStore;

/** The square root of a positive semidefinite matrix, by ojAlgo's eigenvalues rather than the solvers' rotations. */
public final class MatrixRoot {
    private final double[] roots;
    /** The eigenvectors, as columns. */
    private final double[][] axes;

    public MatrixRoot(double[][] matrix) {
        roots = new double[matrix.length];
        if (matrix.length <= 1) {
            Arrays.setAll(roots, k -> Math.sqrt(Math.max(0, matrix[0][0])));
            axes = new double[][] {{1}};
            return;
        }
        Eigenvalue<Double> eigen = Eigenvalue.R064.make(matrix.length, true);
        eigen.decompose(RawStore.wrap(matrix).copy());
        MatrixStore<Double> values = eigen.getD();
        Arrays.setAll(roots, k -> Math.sqrt(Math.max(0, values.doubleValue(k, k))));
        axes = eigen.getV().toRawCopy2D();
    }

    /** Whether {@code L L'} is the covariance, over the rows that count. */
    public static boolean isFactor(double[][] factor, double[][] covariance, IntPredicate counts) {
        int[] rows = IntStream.range(0, factor.length).filter(counts).toArray();
        for (int i : rows) {
            for (int j : rows) {
                double entry = 0;
                for (int k = 0; k < factor[i].length; k++) {
                    entry += factor[i][k] * factor[j][k];
                }
                if (!(Math.abs(entry - covariance[i][j]) <= 1e-5 * Math.sqrt(covariance[i][i] * covariance[j][j]))) {
                    return false;
                }
            }
        }
        return true;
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
            double along = along(k, x);
            form += along * along / Math.max(roots[k], floor);
        }
        return form;
    }

    /** Returns {@code x' M^-1 y} for the matrix itself, or NaN unless it is definite. */
    public double productOverMatrix(double[] x, double[] y) {
        double product = 0;
        for (int k = 0; k < roots.length; k++) {
            product += roots[k] > 0 ? along(k, x) * along(k, y) / (roots[k] * roots[k]) : Double.NaN;
        }
        return product;
    }

    /** The largest eigenvalue of the matrix itself, or 0 if none is positive. */
    public double largestOfMatrix() {
        return Math.pow(Arrays.stream(roots).max().orElse(0), 2);
    }

    private double along(int axis, double[] x) {
        double along = 0;
        for (int i = 0; i < x.length; i++) {
            along += axes[i][axis] * x[i];
        }
        return along;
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
