package dev.headroom.model.bounds.ascent;

import java.util.Arrays;

/**
 * What uncertainty adds to a group's value, given the chance {@code p[j]} that outcome {@code j} is chosen.
 *
 * <p>When exactly one outcome is chosen, the block matrix of {@link dev.headroom.model.conic.blocks.MomentBlock} can be
 * minimised by hand. What is left is the trace of {@code sqrt(M)}, where {@code M = sum p[j] c[j] c[j]'} and {@code c[j]}
 * is row j of the covariance's factor less the p-weighted mean of the rows. It is concave in p, and lies below
 * {@code value / 2 + slope'q} at every other q.
 */
final class Spread {
    /** Directions that vary less than this are taken to vary by this much. It only raises the upper bound. */
    private static final double FLOOR = 1e-13;

    private static final int MOST_SWEEPS = 30;

    /** By direction, then by outcome. Kept centred and rotated to the axes of the last M, so the next starts close. */
    private final double[][] axes;
    /** The square roots of M's eigenvalues. */
    private final double[] roots;

    /** {@code rows} are in units of about 1. */
    Spread(double[][] rows, int rank) {
        axes = new double[rank][rows.length];
        roots = new double[rank];
        for (int j = 0; j < rows.length; j++) {
            for (int a = 0; a < rank; a++) {
                axes[a][j] = rows[j][a];
            }
        }
    }

    /** Moves to {@code p}, whose entries are positive and sum to 1, and returns the value there. */
    double moveTo(double[] p) {
        for (double[] axis : axes) {
            double mean = 0;
            for (int j = 0; j < p.length; j++) {
                mean += p[j] * axis[j];
            }
            for (int j = 0; j < p.length; j++) {
                axis[j] -= mean;
            }
        }
        // One-sided Jacobi: unlike an eigenvalue routine on M, it keeps the digits of tiny chances.
        boolean rotated = true;
        for (int sweep = 0; rotated && sweep < MOST_SWEEPS; sweep++) {
            rotated = false;
            for (int a = 0; a < axes.length; a++) {
                for (int b = 0; b < a; b++) {
                    rotated |= orthogonalise(axes[a], axes[b], p);
                }
            }
        }
        double value = 0;
        for (int a = 0; a < axes.length; a++) {
            double squares = 0;
            for (int j = 0; j < p.length; j++) {
                squares += p[j] * axes[a][j] * axes[a][j];
            }
            value += Math.sqrt(squares);
            roots[a] = Math.max(Math.sqrt(squares), FLOOR);
        }
        return value;
    }

    /** The constant of the tangent plane. */
    double intercept() {
        return Arrays.stream(roots).sum() / 2;
    }

    double slope(int j) {
        double slope = 0;
        for (int a = 0; a < axes.length; a++) {
            slope += axes[a][j] * axes[a][j] / (2 * roots[a]);
        }
        return slope;
    }

    /** The Hessian, negated. */
    double[][] curvature(int outcomes) {
        double[][] curvature = new double[outcomes][outcomes];
        double[] product = new double[outcomes];
        for (int a = 0; a < axes.length; a++) {
            if (roots[a] > FLOOR) {
                addSquare(curvature, axes[a], 1 / roots[a]);
                for (int b = 0; b <= a; b++) {
                    for (int j = 0; j < outcomes; j++) {
                        product[j] = axes[a][j] * axes[b][j];
                    }
                    addSquare(curvature, product, (a == b ? 0.5 : 1) / (roots[a] * roots[b] * (roots[a] + roots[b])));
                }
            }
        }
        for (int i = 0; i < outcomes; i++) {
            for (int j = 0; j < i; j++) {
                curvature[j][i] = curvature[i][j];
            }
        }
        return curvature;
    }

    private static void addSquare(double[][] lower, double[] vector, double weight) {
        for (int i = 0; i < vector.length; i++) {
            double factor = weight * vector[i];
            double[] row = lower[i];
            for (int j = 0; j <= i; j++) {
                row[j] += factor * vector[j];
            }
        }
    }

    private static boolean orthogonalise(double[] x, double[] y, double[] p) {
        double xx = 0;
        double yy = 0;
        double xy = 0;
        for (int j = 0; j < p.length; j++) {
            xx += p[j] * x[j] * x[j];
            yy += p[j] * y[j] * y[j];
            xy += p[j] * x[j] * y[j];
        }
        if (xy * xy <= 1e-26 * xx * yy || Math.min(xx, yy) < 1e-4 * FLOOR * FLOOR) {
            return false;
        }
        double ratio = (yy - xx) / (2 * xy);
        double tangent = Math.copySign(1, ratio) / (Math.abs(ratio) + Math.sqrt(1 + ratio * ratio));
        double cosine = 1 / Math.sqrt(1 + tangent * tangent);
        double sine = cosine * tangent;
        for (int j = 0; j < p.length; j++) {
            double first = x[j];
            x[j] = cosine * first - sine * y[j];
            y[j] = sine * first + cosine * y[j];
        }
        return true;
    }
}
