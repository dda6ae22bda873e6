package dev.headroom.model.linear;

import java.util.Arrays;

/** Kernels for square matrices of small order n, stored by rows in flat arrays. None allocates. */
public final class SmallMatrices {
    private static final int MOST_SWEEPS = 40;
    private static final double SQUARED_COSINE = 1e-26;

    private SmallMatrices() {}

    /** Overwrites the lower triangle with its Cholesky factor; false when the matrix is not positive definite. */
    public static boolean cholesky(double[] a, int n) {
        return cholesky(a, n, 0);
    }

    /** Raises each pivot to at least the given share of its diagonal entry, for a matrix that is barely definite. */
    public static boolean cholesky(double[] a, int n, double leastPivotShare) {
        for (int j = 0; j < n; j++) {
            double pivot = a[j * n + j];
            double least = leastPivotShare * pivot;
            for (int k = 0; k < j; k++) {
                pivot -= a[j * n + k] * a[j * n + k];
            }
            if (pivot < least) {
                pivot = least;
            }
            if (!(pivot > 0)) {
                return false;
            }
            double root = Math.sqrt(pivot);
            double inverse = 1 / root;
            a[j * n + j] = root;
            for (int i = j + 1; i < n; i++) {
                double rest = a[i * n + j];
                for (int k = 0; k < j; k++) {
                    rest -= a[i * n + k] * a[j * n + k];
                }
                a[i * n + j] = rest * inverse;
            }
        }
        return true;
    }

    /** Overwrites {@code x} with {@code L^-1 x}, for a factor from {@link #cholesky}. */
    public static void solveLower(double[] factor, int n, double[] x) {
        for (int i = 0; i < n; i++) {
            double rest = x[i];
            for (int k = 0; k < i; k++) {
                rest -= factor[i * n + k] * x[k];
            }
            x[i] = rest / factor[i * n + i];
        }
    }

    /** Overwrites a factor from {@link #cholesky} with its inverse. */
    public static void invertLower(double[] factor, int n) {
        for (int i = 0; i < n; i++) {
            double inverse = 1 / factor[i * n + i];
            for (int j = 0; j < i; j++) {
                double sum = 0;
                for (int k = j; k < i; k++) {
                    sum += factor[i * n + k] * factor[k * n + j];
                }
                factor[i * n + j] = -sum * inverse;
            }
            factor[i * n + i] = inverse;
        }
    }

    /** Finds the eigenvalues of the symmetric {@code a}, which it destroys, and the eigenvectors as rows. */
    public static void eigen(double[] a, int n, double[] values, double[] vectors) {
        // Shifted to be positive definite, its singular values are its eigenvalues.
        double shift = 2 * Math.sqrt(Vectors.dot(a, a, 0, n * n));
        Arrays.fill(vectors, 0, n * n, 0);
        for (int i = 0; i < n; i++) {
            a[i * n + i] += shift;
            vectors[i * n + i] = 1;
        }
        orthogonaliseRows(a, vectors, n, values);
        for (int i = 0; i < n; i++) {
            values[i] -= shift;
        }
    }

    /** One-sided Jacobi: rotates the rows of both matrices alike until those of {@code a} are orthogonal. */
    public static void orthogonaliseRows(double[] a, double[] companion, int n, double[] lengths) {
        boolean rotated = true;
        for (int sweep = 0; rotated && sweep < MOST_SWEEPS; sweep++) {
            rotated = false;
            for (int i = 0; i < n; i++) {
                lengths[i] = rowProduct(a, i * n, a, i * n, n);
            }
            for (int i = 1; i < n; i++) {
                for (int j = 0; j < i; j++) {
                    double product = rowProduct(a, i * n, a, j * n, n);
                    double bound = lengths[i] * lengths[j];
                    if (product * product > SQUARED_COSINE * bound) {
                        double half = (lengths[j] - lengths[i]) / 2;
                        double root = Math.sqrt(half * half + product * product);
                        double tangent = product / (half + Math.copySign(root, half));
                        double cosine = 1 / Math.sqrt(1 + tangent * tangent);
                        rotate(a, companion, i * n, j * n, n, cosine, cosine * tangent);
                        lengths[i] -= tangent * product;
                        lengths[j] += tangent * product;
                        // Convergence is quadratic, so a sweep of tiny rotations needs no successor.
                        rotated |= product * product > 1e-18 * bound;
                    }
                }
            }
        }
        for (int i = 0; i < n; i++) {
            lengths[i] = Math.sqrt(rowProduct(a, i * n, a, i * n, n));
        }
    }

    /** Sets {@code out = A B'}. */
    public static void multiplyTransposed(double[] a, double[] b, int n, double[] out) {
        multiplyTransposed(a, b, n, n, out);
    }

    /** Sets at least the lower triangle of {@code out = A B'}. */
    public static void multiplyTransposedLower(double[] a, double[] b, int n, double[] out) {
        multiplyTransposed(a, b, n, 0, out);
    }

    private static void multiplyTransposed(double[] a, double[] b, int n, int aboveDiagonal, double[] out) {
        int i = 0;
        for (; n > 8 && i + 1 < n; i += 2) {
            for (int j = 0; j < n && j <= i + 1 + aboveDiagonal; j += 3) {
                twoByThree(a, i, b, Math.min(j, n - 3), n, out);
            }
        }
        for (; i < n; i++) {
            for (int j = 0; j < n && j <= i + aboveDiagonal; j++) {
                out[i * n + j] = rowProduct(a, i * n, b, j * n, n);
            }
        }
    }

    /** Six sums at once, which share their loads and do not wait on each other. */
    private static void twoByThree(double[] a, int i, double[] b, int j, int n, double[] out) {
        double s00 = 0;
        double s01 = 0;
        double s02 = 0;
        double s10 = 0;
        double s11 = 0;
        double s12 = 0;
        for (int k = 0; k < n; k++) {
            double a0 = a[i * n + k];
            double a1 = a[i * n + n + k];
            double b0 = b[j * n + k];
            double b1 = b[j * n + n + k];
            double b2 = b[j * n + 2 * n + k];
            s00 += a0 * b0;
            s01 += a0 * b1;
            s02 += a0 * b2;
            s10 += a1 * b0;
            s11 += a1 * b1;
            s12 += a1 * b2;
        }
        out[i * n + j] = s00;
        out[i * n + j + 1] = s01;
        out[i * n + j + 2] = s02;
        out[i * n + n + j] = s10;
        out[i * n + n + j + 1] = s11;
        out[i * n + n + j + 2] = s12;
    }

    private static double rowProduct(double[] a, int i, double[] b, int j, int n) {
        if (n == 5) {
            // The order of a pair's block. Written out, it is free of the JIT's loop set-up, which costs more than the
            // sum.
            return a[i] * b[j] + a[i + 1] * b[j + 1] + a[i + 2] * b[j + 2] + a[i + 3] * b[j + 3] + a[i + 4] * b[j + 4];
        }
        double sum = 0;
        for (int k = 0; k < n; k++) {
            sum += a[i + k] * b[j + k];
        }
        return sum;
    }

    private static void rotate(double[] a, double[] b, int i, int j, int n, double cosine, double sine) {
        for (int k = 0; k < n; k++) {
            double ai = a[i + k];
            double aj = a[j + k];
            double bi = b[i + k];
            double bj = b[j + k];
            a[i + k] = cosine * ai - sine * aj;
            a[j + k] = sine * ai + cosine * aj;
            b[i + k] = cosine * bi - sine * bj;
            b[j + k] = sine * bi + cosine * bj;
        }
    }
}
