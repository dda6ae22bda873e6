package dev.headroom.model.conic;

import dev.headroom.model.Deadline;
import dev.headroom.model.Status;
import dev.headroom.model.conic.cones.ProductCone;
import dev.headroom.model.conic.program.Program;
import dev.headroom.model.conic.program.Rows;
import org.jspecify.annotations.Nullable;

/**
 * A primal-dual interior-point method for nonnegative, second-order and small semidefinite cones: Nesterov-Todd scaling
 * and Mehrotra's corrector, on the homogeneous embedding that yields certificates of infeasibility.
 *
 * <p>A solver keeps its ordering and buffers while programs keep their shape. It is not thread-safe.
 */
public final class ConicSolver {
    /** Ten times tighter than "optimal" requires, which leaves a model room to round and to recompute its bounds. */
    public static final double DEFAULT_GAP = 1e-7;

    private static final double SMALLEST_OBJECTIVE = 1e-2;
    private static final int MOST_ITERATIONS = 200;
    private static final int MOST_WARM_ITERATIONS = 60;
    private static final int PATIENCE = 6;
    private static final int MOST_JUMPS = 5;
    private static final double JUMP_GAIN = 0.4;
    private static final double SHORTEST_STEP = 1e-7;

    /** Everything that depends on a program's shape alone. */
    private static final class Workspace {
        final Program shape;
        final ProductCone cones;
        final NormalEquations equations;
        final NewtonStep step;
        final Iterate point;
        final Iterate best;

        Workspace(Program program) {
            shape = program;
            cones = new ProductCone(program);
            equations = new NormalEquations(program);
            step = new NewtonStep(program, cones, equations);
            point = new Iterate(program);
            best = new Iterate(program);
        }
    }

    private @Nullable Workspace kept;
    private int iterations;

    public Solution solve(Program program, @Nullable WarmStart warmStart, Deadline deadline) {
        return solve(program, warmStart, deadline, DEFAULT_GAP);
    }

    /** Solves to the given relative gap. A warm start that leads nowhere is followed by a cold one. */
    public Solution solve(Program program, @Nullable WarmStart warmStart, Deadline deadline, double gap) {
        if (kept == null || !kept.shape.hasShapeOf(program)) {
            kept = new Workspace(program);
        }
        Workspace space = kept;
        Equilibration scaling = new Equilibration(program);
        space.equations.load(scaling.scaled);
        iterations = 0;
        boolean warm = warmStart != null;
        Outcome outcome = Outcome.STUCK;
        if (warmStart != null) {
            StartingPoint.recall(scaling, warmStart, space.point);
            if (jumps(space, scaling, gap)) {
                return new Solution(scaling, Outcome.SOLVED, space.best, iterations, true);
            }
            StartingPoint.retreat(space.cones, space.point);
            outcome = iterate(space, scaling, gap, MOST_WARM_ITERATIONS, deadline);
        }
        if (outcome == Outcome.STUCK) {
            warm = false;
            StartingPoint.cold(scaling.scaled, space.cones, space.equations, space.point);
            outcome = iterate(space, scaling, gap, MOST_ITERATIONS, deadline);
        }
        boolean certificate = outcome == Outcome.INFEASIBLE || outcome == Outcome.UNBOUNDED;
        return new Solution(scaling, outcome, certificate ? space.point : space.best, iterations, warm);
    }

    /** Tries to reach the new solution from the recalled one by whole Newton steps, while each brings a clear gain. */
    private boolean jumps(Workspace space, Equilibration scaling, double gap) {
        Iterate point = space.best;
        point.copyFrom(space.point);
        double size = Math.max(Math.abs(point.objective), SMALLEST_OBJECTIVE) / scaling.objectiveUnit;
        double mu = gap * size / (10 * (space.cones.degree + 1));
        double before = Double.POSITIVE_INFINITY;
        for (int count = 0; ; count++, iterations++) {
            space.cones.centre(point.s, point.z, mu);
            point.measure(scaling.scaled, scaling.objectiveUnit);
            if (point.error() <= gap) {
                return true;
            }
            if (count == MOST_JUMPS
                    || !(point.error() < before * JUMP_GAIN)
                    || !space.step.jump(scaling.scaled, point)) {
                return false;
            }
            before = point.error();
        }
    }

    private Outcome iterate(Workspace space, Equilibration scaling, double gap, int limit, Deadline deadline) {
        Program program = scaling.scaled;
        Iterate point = space.point;
        double acceptable = Math.max(gap, Status.OPTIMAL_GAP / 2);
        int sinceProgress = 0;
        for (int count = 0; ; count++, iterations++) {
            point.measure(program, scaling.objectiveUnit);
            if (count == 0 || point.error() < space.best.error()) {
                space.best.copyFrom(point);
                sinceProgress = 0;
            }
            if (point.error() <= gap) {
                return Outcome.SOLVED;
            }
            if (point.provesInfeasible(program)) {
                return Outcome.INFEASIBLE;
            }
            if (point.provesUnbounded(program)) {
                return Outcome.UNBOUNDED;
            }
            if (deadline.passed()) {
                return Outcome.OUT_OF_TIME;
            }
            boolean goodEnough = space.best.error() <= acceptable;
            if (count == limit
                    || (goodEnough && sinceProgress++ == PATIENCE)
                    || space.step.take(program, point) < SHORTEST_STEP) {
                return goodEnough ? Outcome.SOLVED : Outcome.STUCK;
            }
        }
    }

    /** The distance between two bounds, relative to the upper one, or to 0.01 when that is nearer to 0. */
    public static double relativeGap(double upper, double lower) {
        return Math.abs(upper - lower) / Math.max(Math.abs(upper), SMALLEST_OBJECTIVE);
    }

    /** An estimate of the memory that this solver keeps between solves. */
    public long retainedBytes() {
        if (kept == null) {
            return 0;
        }
        Rows rows = kept.shape.rows;
        return kept.equations.retainedBytes() + 12L * rows.entries() + 150L * (rows.count + kept.shape.variables());
    }
}
