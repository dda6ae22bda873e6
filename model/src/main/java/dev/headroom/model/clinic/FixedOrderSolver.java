package dev.headroom.model.clinic;

import dev.headroom.model.Status;
import dev.headroom.model.clinic.AppointmentModel.Balanced;
import dev.headroom.model.clinic.AppointmentModel.Moments;
import dev.headroom.model.clinic.AppointmentModel.Range;
import dev.headroom.model.clinic.AppointmentModel.Scenarios;
import dev.headroom.model.conic.Affine;
import dev.headroom.model.conic.ConicSolver;
import dev.headroom.model.conic.Outcome;
import dev.headroom.model.conic.ProgramBuilder;
import dev.headroom.model.conic.Solution;
import dev.headroom.model.conic.Vectors;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Finds the best starts for appointments in the order given, by the quickest method that applies. */
final class FixedOrderSolver {
    /** Below this weight the joint program bounds the worst case too loosely, so it is solved for on its own. */
    private static final double SLIGHT_ROBUSTNESS = 0.01;

    /** Where the Newton method can begin: the paths that bound last time, and the starts as shares of the horizon. */
    private static final class Binding {
        final PathGraph graph;
        final PathMix mix;
        final double[] starts;

        Binding(PathGraph graph, PathMix mix, double[] starts) {
            this.graph = graph;
            this.mix = mix;
            this.starts = starts;
        }
    }

    private final GraphCache graphs = new GraphCache();
    private final Session session = new Session();
    private final RangeSearch rangeSearch = new RangeSearch();
    private Class<?> lastModel = Void.class;
    private @Nullable Binding binding;

    Schedule solve(AppointmentProblem problem, Effort effort) {
        if (problem.model().getClass() != lastModel) {
            lastModel = problem.model().getClass();
            session.forget();
        }
        Day day = new Day(problem);
        if (problem.model() instanceof Range range) {
            return schedule(day, rangeSearch.solve(new RangeOutcomes(day, range), effort), effort);
        }
        boolean smooth = problem.model() instanceof Moments moments
                && moments.ambiguity().gamma1() == 0
                && problem.overtimeRisk() == null
                && !problem.extremal();
        Found found = smooth ? byNewton(day, effort) : null;
        if (found != null) {
            return schedule(day, found, effort);
        }
        Formulation formulation = new Formulation(day, graphs, PathRows.FASTEST);
        Solution solution = session.solve(formulation.program(), ConicSolver.DEFAULT_GAP, effort);
        if (problem.overtimeRisk() != null && solution.outcome() != Outcome.SOLVED) {
            return explain(day, problem.overtimeRisk(), solution, effort);
        }
        found = formulation.read(solution);
        if (smooth && solution.outcome() == Outcome.SOLVED) {
            binding = new Binding(graphs.workBlocks(day).graph, formulation.worstPaths(solution), found.starts);
        }
        found = withOwnWorstCase(day, found, effort);
        // The bound is recomputed exactly, which can lose more than the solver's residuals suggested. Other forms of
        // the same program round differently, and the best bounds of all of them hold together.
        for (int longestRow : new int[] {PathRows.FASTEST, 5 * PathRows.FASTEST, PathRows.MOST_COMPACT}) {
            if (found.isOptimal() || effort.deadline.passed() || (longestRow == PathRows.MOST_COMPACT && day.n > 50)) {
                break;
            }
            formulation = new Formulation(day, graphs, longestRow);
            solution = session.solve(formulation.program(), ConicSolver.DEFAULT_GAP / 100, effort);
            if (solution.outcome() == Outcome.SOLVED || problem.overtimeRisk() == null) {
                found = found.and(withOwnWorstCase(day, formulation.read(solution), effort));
            }
        }
        return schedule(day, found, effort);
    }

    private @Nullable Found byNewton(Day day, Effort effort) {
        Binding last = binding;
        binding = null;
        if (last == null) {
            return null;
        }
        WorkBlocks data = graphs.workBlocks(day);
        if (data.graph != last.graph) {
            return null;
        }
        double[] starts = new double[day.n + 1];
        Vectors.add(starts, last.starts[day.n] > 0 ? day.latest[day.n] / last.starts[day.n] : 0, last.starts);
        day.clamp(starts);
        PathNewton newton = new PathNewton(data, last.mix, starts);
        Found found = newton.solve(effort);
        if (found != null) {
            binding = new Binding(data.graph, newton.mix(), found.starts);
        }
        return found;
    }

    private Found withOwnWorstCase(Day day, Found found, Effort effort) {
        if (!(day.problem.model() instanceof Balanced balanced) || balanced.robustness() >= SLIGHT_ROBUSTNESS) {
            return found;
        }
        AppointmentProblem costing = day.problem
                .withModel(balanced.moments())
                .withOvertimeRisk(null)
                .pinnedAt(boxed(day.minutes(found.starts)));
        Formulation formulation = new Formulation(new Day(costing), graphs, PathRows.FASTEST);
        Found own = formulation.read(new Session().solve(formulation.program(), ConicSolver.DEFAULT_GAP, effort));
        double objective = found.objective + balanced.robustness() * (own.worst.cost() - found.worst.cost());
        return new Found(found.starts, objective, found.lowerBound, own.worst, found.finish, own.extremal);
    }

    private static Schedule schedule(Day day, Found found, Effort effort) {
        String cause = effort.deadline.passed() ? "the time limit" : "rounding error";
        if (!Double.isFinite(found.objective)) {
            return Schedule.none(Status.FAILED, cause + " ended the search before it had a schedule", effort.stats());
        }
        return new Schedule(
                found.isOptimal() ? Status.OPTIMAL : Status.FEASIBLE,
                found.isOptimal() ? null : cause + " ended the search; the schedule and its bound still hold",
                Math.max(0, found.objective) * day.costUnit(),
                found.gap(),
                boxed(day.minutes(found.starts)),
                IntStream.range(0, day.n).boxed().toList(),
                day.problem.model() instanceof Scenarios ? null : Math.max(0, found.worst.cost()) * day.costUnit(),
                found.extremal,
                new Proof(day.timeUnit, day.priceUnit, found.worst.quadratics(), found.finish, found.worst.prices()),
                effort.stats());
    }

    /** Earlier starts never end the day later, so the earliest ones show what the limit on overtime needs. */
    private Schedule explain(Day day, OvertimeRisk risk, Solution failed, Effort effort) {
        ProgramBuilder builder = new ProgramBuilder();
        builder.minimise(new FinishRisk(
                        builder, graphs.workBlocks(day), i -> Affine.constant(day.earliest[i]), risk.probability())
                .cvar());
        Solution least = new Session().solve(builder.build(), ConicSolver.DEFAULT_GAP, effort);
        double needed = least.objective() * day.timeUnit * (1 + 1e-6) - risk.minutes();
        if (least.outcome() != Outcome.SOLVED
                || (needed <= day.problem.horizon() && failed.outcome() != Outcome.INFEASIBLE)) {
            String cause = effort.deadline.passed() ? "the time limit" : "rounding error";
            return Schedule.none(
                    Status.FAILED, cause + " ended the search before overtimeRisk was met", effort.stats());
        }
        double horizon = Math.ceil(needed * 10) / 10;
        String message = String.format(
                Locale.ROOT,
                "overtimeRisk cannot be met: no schedule holds the chance of ending more than %s minutes late to %s."
                        + " A horizon of %.1f would do, %.1f minutes more than now; so would allowing that much more"
                        + " overtime",
                risk.minutes(),
                risk.probability(),
                horizon,
                Math.ceil((horizon - day.problem.horizon()) * 10 - 1e-6) / 10);
        return Schedule.none(Status.INFEASIBLE, message, effort.stats());
    }

    private static List<Double> boxed(double[] values) {
        return Arrays.stream(values).boxed().toList();
    }

    long retainedBytes() {
        return graphs.retainedBytes()
                + session.retainedBytes()
                + rangeSearch.retainedBytes()
                + (binding == null ? 0 : 8L * binding.mix.paths.size() * binding.starts.length);
    }
}
