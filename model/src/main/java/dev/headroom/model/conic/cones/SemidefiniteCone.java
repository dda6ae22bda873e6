package dev.headroom.model.conic.cones;

import static dev.headroom.model.conic.program.ProgramBuilder.ROOT_TWO;

import dev.headroom.model.linear.SmallMatrices;
import dev.headroom.model.linear.Spectrum;
import dev.headroom.model.linear.Vectors;
import java.util.Arrays;

/**
 * Positive semidefinite matrices of small order, packed by rows of the lower triangle. Off-diagonal entries are
 * multiplied by the root of two, so that the dot product of two packed matrices is their trace product.
 *
 * <p>The scaling is a matrix G with {@code G S G' = G^-T Z G^-1 = lambda}, which is diagonal. It comes from the singular
 * values of the product of the Cholesky factors of S and Z, as in Todd, Toh and Tutuncu.
 */
final class SemidefiniteCone implements Cone.Block {
    private static final double STEP_PRECISION = 0.004;

    /** From this order on, Jacobi's rotations are the slower way to the singular values. */
    static final int LARGE = 18;

    private final int first;
    private final int n;
    private final int[] rowOf;
    private final int[] columnOf;
    private final double[] packing;
    private final double[] unpacking;
    private final double[] scaling;
    private final double[] scalingTransposed;
    private final double[] metric;
    private final double[] eigenvalues;
    private final double[] left;
    private final double[] right;
    private final double[] product;

    SemidefiniteCone(int first, int order) {
        this.first = first;
        n = order;
        int size = n * (n + 1) / 2;
        rowOf = new int[size];
        columnOf = new int[size];
        packing = new double[size];
        unpacking = new double[size];
        int k = 0;
        for (int i = 0; i < n; i++) {
            for (int j = 0; j <= i; j++, k++) {
                rowOf[k] = i;
                columnOf[k] = j;
                packing[k] = i == j ? 1 : ROOT_TWO;
                unpacking[k] = 1 / packing[k];
            }
        }
        scaling = new double[n * n];
        scalingTransposed = new double[n * n];
        metric = new double[n * n];
        eigenvalues = new double[n];
        left = new double[n * n];
        right = new double[n * n];
        product = new double[n * n];
    }

    @Override
    public int degree() {
        return n;
    }

    @Override
    public void addIdentity(double multiple, double[] v) {
        for (int i = 0; i < n; i++) {
            v[first + i * (i + 3) / 2] += multiple;
        }
    }

    @Override
    public double leastEigenvalue(double[] v) {
        unpack(v, left);
        SmallMatrices.eigen(left, n, eigenvalues, right);
        double least = Double.POSITIVE_INFINITY;
        for (double value : eigenvalues) {
            least = Math.min(least, value);
        }
        return least;
    }

    @Override
    public void centre(double[] s, double[] z, double mu) {
        Vectors.add(s, -1, z, first, first + packing.length);
        unpack(s, left);
        SmallMatrices.eigen(left, n, eigenvalues, right);
        for (int e = 0; e < n; e++) {
            eigenvalues[e] = Cone.centred(eigenvalues[e], mu);
        }
        for (int k = 0; k < packing.length; k++) {
            s[first + k] = 0;
            z[first + k] = 0;
            for (int e = 0; e < n; e++) {
                double outer = packing[k] * right[e * n + rowOf[k]] * right[e * n + columnOf[k]];
                s[first + k] += outer * eigenvalues[e];
                z[first + k] += outer * mu / eigenvalues[e];
            }
        }
    }

    @Override
    public boolean scale(double[] s, double[] z, double[] lambda) {
        unpack(s, left);
        unpack(z, right);
        if (!SmallMatrices.cholesky(left, n) || !SmallMatrices.cholesky(right, n)) {
            return false;
        }
        for (int i = 0; i < n; i++) {
            for (int j = 0; j < n; j++) {
                metric[i * n + j] = j >= i ? left[j * n + i] : 0;
                scaling[i * n + j] = j >= i ? right[j * n + i] : 0;
            }
        }
        SmallMatrices.multiplyTransposed(scaling, metric, n, product);
        if (n < LARGE) {
            SmallMatrices.orthogonaliseRows(product, scaling, n, eigenvalues);
        } else if (!turnByEigenvectors()) {
            return false;
        }
        for (int i = 0; i < n; i++) {
            double inverseRoot = 1 / Math.sqrt(eigenvalues[i]);
            for (int j = 0; j < n; j++) {
                scaling[i * n + j] *= inverseRoot;
                scalingTransposed[j * n + i] = scaling[i * n + j];
            }
        }
        SmallMatrices.multiplyTransposed(scalingTransposed, scalingTransposed, n, metric);
        for (int k = 0; k < packing.length; k++) {
            lambda[first + k] = rowOf[k] == columnOf[k] ? eigenvalues[rowOf[k]] : 0;
        }
        return true;
    }

    /**
     * Does to the scaling what rotations would. Near the central path the singular values are alike, so squaring them
     * loses nothing.
     */
    private boolean turnByEigenvectors() {
        SmallMatrices.multiplyTransposed(product, product, n, left);
        Spectrum.eigen(left, n, eigenvalues);
        for (int i = 0; i < n; i++) {
            eigenvalues[i] = Math.sqrt(eigenvalues[i]);
            for (int j = 0; j < n; j++) {
                right[j * n + i] = scaling[i * n + j];
            }
        }
        SmallMatrices.multiplyTransposed(left, right, n, scaling);
        return Arrays.stream(eigenvalues).allMatch(value -> value > 0);
    }

    @Override
    public void addWeights(int a, double multiple, int last, double[] out) {
        int i = rowOf[a] * n;
        int j = columnOf[a] * n;
        double half = multiple * packing[a] / ROOT_TWO;
        for (int k = 0, b = 0; b <= last; b += ++k) {
            double ofRow = half * metric[i + k];
            double ofColumn = half * metric[j + k];
            for (int l = 0; l < k; l++) {
                out[b + l] += ofRow * metric[j + l] + ofColumn * metric[i + l];
            }
            out[b + k] += ROOT_TWO * ofRow * metric[j + k];
        }
    }

    @Override
    public void scalePrimal(double[] v, double[] out) {
        congruence(scaling, v, out);
    }

    @Override
    public void unscaleDual(double[] v, double[] out) {
        congruence(scalingTransposed, v, out);
    }

    @Override
    public void corrector(double[] lambda, double[] ds, double[] dz, double mu, double[] out) {
        unpack(ds, left);
        unpack(dz, right);
        SmallMatrices.multiplyTransposed(left, right, n, product);
        for (int k = 0; k < packing.length; k++) {
            int i = rowOf[k];
            int j = columnOf[k];
            double twice = (i == j ? 2 * mu : 0) - product[i * n + j] - product[j * n + i];
            out[first + k] = packing[k] * twice / (eigenvalues[i] + eigenvalues[j]);
        }
    }

    /** Most cones allow the step that the others allow, which one Cholesky factorisation shows. The rest bisect. */
    @Override
    public double longestStep(double[] lambda, double[] direction, double limit) {
        if (allows(lambda, direction, limit)) {
            return limit;
        }
        double low = 0;
        double high = limit;
        while (high - low > (n < LARGE ? STEP_PRECISION : 8 * STEP_PRECISION) * high && high > 1e-12) {
            double middle = (low + high) / 2;
            if (allows(lambda, direction, middle)) {
                low = middle;
            } else {
                high = middle;
            }
        }
        return low;
    }

    private boolean allows(double[] lambda, double[] direction, double step) {
        for (int k = 0; k < packing.length; k++) {
            left[rowOf[k] * n + columnOf[k]] = (lambda[first + k] + step * direction[first + k]) * unpacking[k];
        }
        return SmallMatrices.cholesky(left, n);
    }

    /** Sets {@code out = G V G'}. */
    private void congruence(double[] g, double[] v, double[] out) {
        unpack(v, left);
        SmallMatrices.multiplyTransposed(g, left, n, product);
        SmallMatrices.multiplyTransposedLower(product, g, n, left);
        for (int k = 0; k < packing.length; k++) {
            out[first + k] = packing[k] * left[rowOf[k] * n + columnOf[k]];
        }
    }

    private void unpack(double[] v, double[] matrix) {
        for (int k = 0; k < packing.length; k++) {
            double entry = v[first + k] * unpacking[k];
            matrix[rowOf[k] * n + columnOf[k]] = entry;
            matrix[columnOf[k] * n + rowOf[k]] = entry;
        }
    }
}
