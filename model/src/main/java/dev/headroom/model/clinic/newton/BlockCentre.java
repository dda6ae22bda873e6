package dev.headroom.model.clinic.newton;

import dev.headroom.model.linear.SmallMatrices;
import dev.headroom.model.linear.Vectors;
import dev.headroom.model.uncertainty.Ambiguity;

/**
 * The quadratic that suits a given distribution of one block's {@code p = L'y}, with mean m and covariance C. It has the Q
 * and b that minimise
 *
 * <pre>
 * gamma2 trace(Q)/2 + sqrt(gamma1) |b| + E (p - b)'Q^-1 (p - b)/2
 * </pre>
 *
 * So {@code gamma2 Q^2 = C + (m - b)(m - b)'}, and the worst mean of the standardised work is {@code Q^-1 (m - b)}. Either b is
 * 0, or it is a multiple of that mean, which then has its greatest length. The two conditions are met in turn.
 */
final class BlockCentre {
    private static final double SINGULAR = 1e-14;
    private static final int MOST_ROUNDS = 100;

    /** Q's eigenvectors, as rows. The vectors below are in their terms. */
    final double[] axes;

    /** Q's eigenvalues. */
    final double[] q;

    final double[] b;
    final double[] worstMean;

    /** b over the worst mean: 0 where that mean is inside its bound, and infinite where it must be 0. */
    double stretch;

    boolean regular;

    private final int rank;
    private final double[] mean;
    private final double[] covariance;
    private final Ambiguity ambiguity;

    BlockCentre(double[] mean, double[] covariance, Ambiguity ambiguity) {
        this.mean = mean;
        this.covariance = covariance;
        this.ambiguity = ambiguity;
        rank = mean.length;
        axes = new double[rank * rank];
        q = new double[rank];
        b = new double[rank];
        worstMean = new double[rank];
        double[] off = ambiguity.gamma1() == 0 ? new double[rank] : mean.clone();
        for (int round = 0; round < MOST_ROUNDS; round++) {
            fitCurvature(off);
            if (!regular || fitCentre(off) <= 1e-8 * Vectors.largest(q)) {
                return;
            }
        }
        regular = false;
    }

    /** Sets Q for the given {@code m - b}. */
    private void fitCurvature(double[] off) {
        double[] second = covariance.clone();
        for (int i = 0; i < rank; i++) {
            for (int j = 0; j < rank; j++) {
                second[i * rank + j] += off[i] * off[j];
            }
        }
        SmallMatrices.eigen(second, rank, q, axes);
        regular = true;
        for (int e = 0; e < rank; e++) {
            regular &= q[e] > SINGULAR;
            q[e] = Math.sqrt(Math.max(0, q[e]) / ambiguity.gamma2());
        }
    }

    /** Sets b for this Q, updates {@code m - b}, and returns how far that moved. */
    private double fitCentre(double[] off) {
        for (int e = 0; e < rank; e++) {
            b[e] = 0;
            for (int j = 0; j < rank; j++) {
                b[e] += axes[e * rank + j] * mean[j];
            }
        }
        stretch = ambiguity.gamma1() == 0 ? Double.POSITIVE_INFINITY : stretch(b);
        for (int e = 0; e < rank; e++) {
            worstMean[e] = b[e] / (q[e] + stretch);
            b[e] -= q[e] * worstMean[e];
        }
        double moved = 0;
        for (int j = 0; j < rank; j++) {
            double next = 0;
            for (int e = 0; e < rank; e++) {
                next += axes[e * rank + j] * q[e] * worstMean[e];
            }
            moved += Math.abs(next - off[j]);
            off[j] = next;
        }
        return moved;
    }

    /** The least s that brings {@code (Q + s)^-1 m} inside the bound. One over its length is nearly linear in s. */
    private double stretch(double[] m) {
        double s = 0;
        for (int step = 0; step < 50; step++) {
            double squares = 0;
            double cubes = 0;
            for (int e = 0; e < rank; e++) {
                double inverse = 1 / (q[e] + s);
                squares += m[e] * m[e] * inverse * inverse;
                cubes += m[e] * m[e] * inverse * inverse * inverse;
            }
            double over = Math.sqrt(squares / ambiguity.meanBound()) - 1;
            if (!(over > 1e-12)) {
                break;
            }
            s += over * squares / cubes;
        }
        return s;
    }

    /** The most that work with the block's moments can cost beyond its mean, on this distribution. */
    double value() {
        double value = Vectors.dot(b, worstMean);
        for (double eigenvalue : q) {
            value += ambiguity.gamma2() * eigenvalue;
        }
        return value;
    }

    /** In the standardised work's own terms. */
    double[] worstMeanOfWork() {
        double[] own = new double[rank];
        for (int e = 0; e < rank; e++) {
            for (int j = 0; j < rank; j++) {
                own[j] += axes[e * rank + j] * worstMean[e];
            }
        }
        return own;
    }
}
