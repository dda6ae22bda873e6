package dev.headroom.model.clinic.newton;

import dev.headroom.model.clinic.proof.Quadratic;
import dev.headroom.model.linear.SmallMatrices;
import dev.headroom.model.linear.Vectors;

/**
 * One block of the moments model to second order, around a {@link BlockCentre}. With {@code t = Q^-1/2 (L'y - b)} and {@code
 * D = gamma2 Q}, any vector u and symmetric X let the block gain {@code u't + t'(I + X)t/2} on a path, at the charge
 *
 * <pre>
 * trace(P (D + uu'))/2 + sqrt(gamma1) |b - Q^1/2 P u|,    where P = (I + X)^-1.
 * </pre>
 *
 * With a the mean of t, that charge has the slope {@code -D/2} in X and {@code -a} in u, and the second-order term {@code
 * trace(XDX)/2 + u'u/2 + a'Xu} plus the bend of the norm. The coordinates are X and u, transformed to make that curvature
 * the identity.
 */
final class BlockModel {
    /** Where b is 0 the norm has a corner, and this much curvature stands in for it. */
    private static final double STIFFEST = 1e5;

    final int dimension;
    private final int first;
    private final int rank;

    /** {@code t = R'y - origin}, with R by rows. */
    private final double[][] root;

    private final double[] origin;
    private final double[] spread;
    private final double[] mean;
    private final double charge;

    /** The inverse of the curvature's Cholesky factor, by rows. It is over X by rows of the lower triangle, and then u. */
    private final double[] whitening;

    private final boolean regular;
    private final double[] t;
    private final double[] work;

    BlockModel(int first, double[][] factor, BlockCentre centre, double gamma2) {
        this.first = first;
        rank = centre.q.length;
        dimension = rank * (rank + 3) / 2;
        root = new double[factor.length][rank];
        origin = new double[rank];
        spread = new double[rank];
        mean = new double[rank];
        t = new double[rank];
        work = new double[dimension];
        double half = 0;
        for (int e = 0; e < rank; e++) {
            double scale = 1 / Math.sqrt(centre.q[e]);
            for (int i = 0; i < factor.length; i++) {
                for (int j = 0; j < rank; j++) {
                    root[i][e] += scale * factor[i][j] * centre.axes[e * rank + j];
                }
            }
            origin[e] = scale * centre.b[e];
            spread[e] = gamma2 * centre.q[e];
            mean[e] = centre.worstMean[e] / scale;
            half += spread[e] / 2;
        }
        charge = centre.value() - half;
        whitening = curvature(centre);
        regular = centre.regular && SmallMatrices.cholesky(whitening, dimension);
        SmallMatrices.invertLower(whitening, dimension);
    }

    private double[] curvature(BlockCentre centre) {
        double[] curvature = new double[dimension * dimension];
        double length = Vectors.dot(centre.worstMean, centre.worstMean);
        double bend = 1 / Math.max(centre.stretch, Vectors.largest(centre.q) / STIFFEST);
        int u = dimension - rank;
        for (int e = 0, k = 0; e < rank; e++) {
            for (int f = 0; f <= e; f++, k++) {
                curvature[k * dimension + k] = spread[e] + (f < e ? spread[f] : 0);
                curvature[(u + e) * dimension + k] = mean[f];
                curvature[(u + f) * dimension + k] = mean[e];
                double along = centre.stretch > 0 && length > 0 ? mean[e] * mean[f] / length : 0;
                curvature[(u + e) * dimension + u + f] = (e == f ? 1 + bend * centre.q[e] : 0) - bend * along;
            }
        }
        return curvature;
    }

    /** False when the paths do not vary in some direction in which the work does. */
    boolean isRegular() {
        return regular;
    }

    /** Returns a path's gain plus the charge at the centre, and writes their slope in the coordinates from {@code at} on. */
    double value(double[] y, double[] slope, int at) {
        double value = charge;
        for (int e = 0, k = 0; e < rank; e++) {
            double sum = -origin[e];
            for (int i = 0; i < root.length; i++) {
                sum += root[i][e] * y[first + i];
            }
            t[e] = sum;
            value += sum * sum / 2;
            for (int f = 0; f < e; f++) {
                work[k++] = sum * t[f];
            }
            work[k++] = (sum * sum - spread[e]) / 2;
            work[dimension - rank + e] = sum - mean[e];
        }
        for (int k = 0; k < dimension; k++) {
            double sum = 0;
            for (int l = 0; l <= k; l++) {
                sum += whitening[k * dimension + l] * work[l];
            }
            slope[at + k] = sum;
        }
        return value;
    }

    /** Writes {@code W = R(I + X)R'} and {@code shift = R((I + X) origin - u)} for the coordinates from {@code at} on. */
    void quadratic(double[] coordinates, int at, Quadratic out) {
        for (int l = 0; l < dimension; l++) {
            double sum = 0;
            for (int k = l; k < dimension; k++) {
                sum += whitening[k * dimension + l] * coordinates[at + k];
            }
            work[l] = sum;
        }
        for (int i = 0; i < root.length; i++) {
            double[] row = root[i];
            double shift = 0;
            for (int e = 0, k = 0; e < rank; e++) {
                double sum = row[e];
                for (int f = 0; f < e; f++, k++) {
                    sum += work[k] * row[f];
                    t[f] += work[k] * row[e];
                }
                t[e] = sum + work[k++] * row[e];
                shift -= work[dimension - rank + e] * row[e];
            }
            for (int e = 0; e < rank; e++) {
                shift += t[e] * origin[e];
            }
            out.shift[i] = shift;
            for (int j = 0; j < root.length; j++) {
                double entry = 0;
                for (int e = 0; e < rank; e++) {
                    entry += t[e] * root[j][e];
                }
                out.curvature[i][j] = entry;
            }
        }
    }
}
