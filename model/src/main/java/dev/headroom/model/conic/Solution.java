package dev.headroom.model.conic;

import dev.headroom.model.conic.program.Affine;
import dev.headroom.model.conic.program.Constraint;
import dev.headroom.model.conic.program.Program;
import dev.headroom.model.conic.program.ProgramBuilder;
import dev.headroom.model.linear.Vectors;
import java.util.Arrays;

/** What the solver found. Duals follow the Lagrangian {@code objective - dual * expression}. */
public final class Solution {
    private final Program program;
    private final Outcome outcome;
    private final WarmStart point;
    private final double objective;
    private final double lowerBound;
    private final double gap;
    private final int iterations;
    private final boolean warm;

    Solution(Equilibration scaling, Outcome outcome, Iterate found, int iterations, boolean warm) {
        this.program = scaling.scaled;
        this.outcome = outcome;
        this.iterations = iterations;
        this.warm = warm;
        double divisor = switch (outcome) {
            case INFEASIBLE -> Vectors.largest(found.z);
            case UNBOUNDED -> Vectors.largest(found.x);
            default -> found.tau;
        };
        point = new WarmStart(
                program,
                unscale(found.x, scaling.variableUnit, divisor),
                unscale(found.s, scaling.slackUnit, divisor),
                unscale(found.z, scaling.dualUnit, divisor));
        objective = found.objective;
        lowerBound = found.lowerBound;
        gap = found.gap;
    }

    private static double[] unscale(double[] scaled, double[] unit, double divisor) {
        double[] values = new double[scaled.length];
        Arrays.setAll(values, i -> scaled[i] * unit[i] / divisor);
        return values;
    }

    public Outcome outcome() {
        return outcome;
    }

    public double value(int variable) {
        return point.x[variable];
    }

    public double value(Affine expression) {
        return expression.at(point.x);
    }

    public double dual(Constraint constraint) {
        return dual(constraint, 0);
    }

    /** One entry of a second-order cone's dual; the head is entry 0. */
    public double dual(Constraint constraint, int entry) {
        return point.z[program.firstRow(constraint) + entry];
    }

    /** One entry of a semidefinite cone's dual matrix. */
    public double dual(Constraint constraint, int i, int j) {
        return entry(point.z, constraint, i, j);
    }

    /** One entry of a semidefinite cone's matrix as the solver holds it: definite, and equal to it but for rounding. */
    public double slack(Constraint constraint, int i, int j) {
        return entry(point.s, constraint, i, j);
    }

    private double entry(double[] packed, Constraint constraint, int i, int j) {
        int row = Math.max(i, j);
        double value = packed[program.firstRow(constraint) + row * (row + 1) / 2 + Math.min(i, j)];
        return i == j ? value : value / ProgramBuilder.ROOT_TWO;
    }

    public double objective() {
        return objective;
    }

    /** The dual objective, less what the dual residual could be worth; minus infinity while that residual is large. */
    public double lowerBound() {
        return lowerBound;
    }

    /** The distance between the bounds, relative to the objective or to 0.01 if that is larger. */
    public double gap() {
        return gap;
    }

    public int iterations() {
        return iterations;
    }

    /** False when no warm start was given, or when it led nowhere and the solver began again. */
    public boolean warm() {
        return warm;
    }

    public WarmStart warmStart() {
        return point;
    }
}
