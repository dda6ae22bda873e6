package dev.headroom.model.clinic.moments;

import dev.headroom.model.budget.Budget;
import dev.headroom.model.clinic.AppointmentModel.Moments;
import dev.headroom.model.clinic.AppointmentProblem;
import dev.headroom.model.clinic.paths.PathGraph;
import dev.headroom.model.clinic.paths.PathMix;
import dev.headroom.model.clinic.program.BoundedStarts;
import dev.headroom.model.clinic.program.ScaledProblem;
import dev.headroom.model.linear.Vectors;
import org.jspecify.annotations.Nullable;

/** The paths that bound in a solve and its starts, from which {@link PathNewton} re-solves a problem like it. */
public final class BindingPaths {
    private final PathGraph graph;
    private PathMix mix;
    private double[] starts;

    public BindingPaths(PathGraph graph, PathMix mix, double[] starts) {
        this.graph = graph;
        this.mix = mix;
        this.starts = starts;
    }

    /** Whether the problem's cost is smooth in the paths' weights, with no other constraint and no other output. */
    public static boolean suit(AppointmentProblem problem) {
        return problem.model() instanceof Moments moments
                && moments.ambiguity().gamma1() == 0
                && !moments.nonnegative()
                && problem.overtimeRisk() == null
                && !problem.extremal()
                && problem.appointments().stream()
                        .skip(1)
                        .filter(own -> own.pinnedStart() == null)
                        .noneMatch(ScaledProblem::hasWindow);
    }

    /** Null when the paths are of another graph or the steps do not converge. Otherwise it moves on to the result. */
    @Nullable
    public BoundedStarts resolve(WorkBlocks data, Budget budget) {
        if (data.graph != graph) {
            return null;
        }
        ScaledProblem day = data.day;
        double[] stretched = new double[day.n + 1];
        Vectors.add(stretched, starts[day.n] > 0 ? day.latest[day.n] / starts[day.n] : 0, starts);
        day.clamp(stretched);
        PathNewton newton = new PathNewton(data, mix, stretched);
        BoundedStarts found = newton.solve(budget);
        if (found != null) {
            mix = newton.mix();
            starts = found.starts;
        }
        return found;
    }

    public long retainedBytes() {
        return 8L * mix.paths.size() * starts.length;
    }
}
