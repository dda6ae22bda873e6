package dev.headroom.model.conic;

import dev.headroom.model.conic.program.Program;
import dev.headroom.model.conic.program.Rows;
import dev.headroom.model.linear.Vectors;

/**
 * A point of the homogeneous self-dual embedding, with its residuals. It stands for {@code (x, s, z) / tau}; when the
 * program has no solution, tau tends to 0 and the point itself becomes the certificate.
 */
final class Iterate {
    private static final double DUAL_TOLERANCE = 1e-5;
    private static final double CERTIFICATE_TOLERANCE = 1e-8;

    final double[] x;
    final double[] s;
    final double[] z;
    double tau = 1;
    double kappa = 1;

    /** {@code M'z}. */
    final double[] dualImage;
    /** {@code Px + q tau - M'z}. */
    final double[] dualResidual;
    /** {@code Mx + c tau - s}. */
    final double[] primalResidual;

    double complementarity;
    double objective;
    double lowerBound;
    double gap;
    double infeasibility;

    Iterate(Program program) {
        x = new double[program.variables()];
        dualImage = new double[x.length];
        dualResidual = new double[x.length];
        s = new double[program.rows.count];
        z = new double[s.length];
        primalResidual = new double[s.length];
    }

    /** Computes residuals and bounds. Each bound gives up what its side's residual could be worth. */
    void measure(Program program, double objectiveUnit) {
        Rows rows = program.rows;
        rows.multiply(x, primalResidual);
        rows.multiplyTransposed(z, 0, dualImage);
        for (int i = 0; i < s.length; i++) {
            primalResidual[i] += rows.constant[i] * tau - s[i];
        }
        double quadratic = 0;
        for (int j = 0; j < x.length; j++) {
            dualResidual[j] = program.curvature[j] * x[j] + program.linear[j] * tau - dualImage[j];
            quadratic += program.curvature[j] * x[j] * x[j];
        }
        complementarity = Vectors.dot(s, z);
        double perTauSquared = objectiveUnit / (tau * tau);
        double offset = program.offset * objectiveUnit;
        objective = offset + (quadratic / 2 + tau * Vectors.dot(program.linear, x)) * perTauSquared;
        double dual = offset - (quadratic / 2 + tau * Vectors.dot(rows.constant, z)) * perTauSquared;
        lowerBound = dual - Vectors.absoluteDot(x, dualResidual) * perTauSquared;
        double upperBound = objective + Vectors.absoluteDot(z, primalResidual) * perTauSquared;
        gap = ConicSolver.relativeGap(upperBound, lowerBound);
        double dualError = Vectors.largest(dualResidual) / (tau + Vectors.largest(z));
        infeasibility = Math.max(10 * Vectors.largest(primalResidual) / (tau + Vectors.largest(x)), dualError);
        if (!(dualError <= DUAL_TOLERANCE)) {
            lowerBound = Double.NEGATIVE_INFINITY;
        }
    }

    /** Whether z is a Farkas certificate: {@code M'z = 0} and {@code c'z < 0}. */
    boolean provesInfeasible(Program program) {
        return kappa > tau
                && Vectors.largest(dualImage) < -CERTIFICATE_TOLERANCE * Vectors.dot(program.rows.constant, z);
    }

    /** Whether x is a ray of descent: {@code Mx} in the cone, {@code Px = 0} and {@code q'x < 0}. */
    boolean provesUnbounded(Program program) {
        if (kappa <= tau) {
            return false;
        }
        double error = 0;
        for (int i = 0; i < s.length; i++) {
            error = Math.max(error, Math.abs(primalResidual[i] - program.rows.constant[i] * tau));
        }
        for (int j = 0; j < x.length; j++) {
            error = Math.max(error, Math.abs(program.curvature[j] * x[j]));
        }
        return error < -CERTIFICATE_TOLERANCE * Vectors.dot(program.linear, x);
    }

    /** How far from solved: the gap or the residuals, of which the primal one counts tenfold. */
    double error() {
        return Math.max(gap, infeasibility);
    }

    void copyFrom(Iterate other) {
        System.arraycopy(other.x, 0, x, 0, x.length);
        System.arraycopy(other.s, 0, s, 0, s.length);
        System.arraycopy(other.z, 0, z, 0, z.length);
        tau = other.tau;
        objective = other.objective;
        lowerBound = other.lowerBound;
        gap = other.gap;
        infeasibility = other.infeasibility;
    }
}
