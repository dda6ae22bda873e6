package dev.headroom.model.conic;

import dev.headroom.model.conic.cones.ProductCone;
import dev.headroom.model.conic.program.Program;
import dev.headroom.model.conic.program.Rows;
import dev.headroom.model.linear.Vectors;
import java.util.Arrays;

/** Chooses the first iterate, from nothing or from an earlier solution. */
final class StartingPoint {
    /** Smaller saves steps on smooth problems, but jams on linear ones whose binding rows change. */
    private static final double RETREAT = 10;

    private StartingPoint() {}

    /** Mehrotra's start: the least-squares slacks and duals, shifted into the cones and then balanced. */
    static void cold(Program program, ProductCone cones, NormalEquations equations, Iterate point) {
        int n = program.variables();
        Rows rows = program.rows;
        double[] s = point.s;
        double[] z = point.z;
        double[] identity = new double[rows.count];
        cones.addIdentity(1, identity);
        cones.scale(identity, identity, s);
        equations.factor(program, cones, 0);

        double[] solution = new double[n + program.equalities];
        rows.multiplyTransposed(rows.constant, program.equalities, solution);
        System.arraycopy(rows.constant, 0, solution, n, program.equalities);
        equations.solve(solution);
        Arrays.setAll(point.x, j -> -solution[j]);
        rows.multiply(point.x, s);
        Vectors.add(s, 1, rows.constant);
        Arrays.fill(s, 0, program.equalities, 0);

        Arrays.setAll(solution, j -> j < n ? program.linear[j] : 0);
        equations.solve(solution);
        rows.multiply(solution, z);
        System.arraycopy(solution, n, z, 0, program.equalities);

        cones.addIdentity(Math.max(-1.5 * cones.leastEigenvalue(s), 0) + 1e-2, s);
        cones.addIdentity(Math.max(-1.5 * cones.leastEigenvalue(z), 0) + 1e-2, z);
        double product = Vectors.dot(s, z);
        double sShift = product / (2 * Vectors.dot(identity, z));
        double zShift = product / (2 * Vectors.dot(identity, s));
        cones.addIdentity(sShift, s);
        cones.addIdentity(zShift, z);
        point.tau = 1;
        point.kappa = cones.degree == 0 ? 1 : Vectors.dot(s, z) / cones.degree;
    }

    /** Sets the point to the earlier solution, which lies on the cones' boundary, and measures it. */
    static void recall(Equilibration scaling, WarmStart earlier, Iterate point) {
        Program program = scaling.scaled;
        int[] variableMatch = WarmStart.match(program.variableKeys, earlier.variableKeys);
        int[] rowMatch = WarmStart.match(program.rows.key, earlier.rowKeys);
        Arrays.setAll(point.x, j -> variableMatch[j] < 0 ? 0 : earlier.x[variableMatch[j]] / scaling.variableUnit[j]);
        program.rows.multiply(point.x, point.s);
        int firstBlockRow = program.equalities + program.inequalities;
        for (int i = 0; i < rowMatch.length; i++) {
            double now = point.s[i] + program.rows.constant[i];
            if (i < program.equalities) {
                point.s[i] = 0;
            } else if (rowMatch[i] >= 0) {
                point.s[i] = earlier.s[rowMatch[i]] / scaling.slackUnit[i];
            } else {
                point.s[i] = i < firstBlockRow ? Math.max(now, 0) : now;
            }
            point.z[i] = rowMatch[i] < 0 ? 0 : earlier.z[rowMatch[i]] / scaling.dualUnit[i];
        }
        point.tau = 1;
        point.measure(program, scaling.objectiveUnit);
    }

    /**
     * Takes a recalled solution back onto the central path. The more it breaks the new program, the further back it
     * goes, since a step must have room to repair that.
     */
    static void retreat(ProductCone cones, Iterate point) {
        double damage =
                Vectors.absoluteDot(point.z, point.primalResidual) + Vectors.absoluteDot(point.x, point.dualResidual);
        double squares = Vectors.dot(point.primalResidual, point.primalResidual)
                + Vectors.dot(point.dualResidual, point.dualResidual);
        double mu = Math.min(1, RETREAT * (damage + squares) / (cones.degree + 1) + 1e-8);
        cones.centre(point.s, point.z, mu);
        point.kappa = mu;
    }
}
