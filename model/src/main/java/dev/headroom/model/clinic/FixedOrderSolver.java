package dev.headroom.model.clinic;

import dev.headroom.model.Status;
import dev.headroom.model.clinic.AppointmentModel.Balanced;
import dev.headroom.model.clinic.AppointmentModel.Range;
import dev.headroom.model.clinic.AppointmentModel.Scenarios;
import dev.headroom.model.conic.ConicSolver;
import dev.headroom.model.conic.Outcome;
import dev.headroom.model.conic.Solution;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Finds the best starts for appointments in the order given, by the quickest method that applies. */
final class FixedOrderSolver {
    /** Below this weight the joint program bounds the worst case too loosely, so it is solved for on its own. */
    private static final double SLIGHT_ROBUSTNESS = 0.01;

    private final GraphCache graphs = new GraphCache();
    private final Session session = new Session();
    private final RangeSearch rangeSearch = new RangeSearch();
    private Class<?> lastModel = Void.class;
    private @Nullable BindingPaths binding;

    Schedule solve(AppointmentProblem problem, Effort effort) {
        if (problem.model().getClass() != lastModel) {
            lastModel = problem.model().getClass();
            session.forget();
        }
        Day day = new Day(problem);
        if (problem.model() instanceof Range range) {
            return schedule(day, rangeSearch.solve(new RangeOutcomes(day, range), effort), effort);
        }
        if (binding != null && BindingPaths.suit(problem)) {
            Found found = binding.resolve(graphs.workBlocks(day), effort);
            if (found != null) {
                return schedule(day, found, effort);
            }
        }
        return byInteriorPoint(day, effort);
    }

    private Schedule byInteriorPoint(Day day, Effort effort) {
        AppointmentProblem problem = day.problem;
        Formulation formulation = new Formulation(day, graphs, PathRows.FASTEST);
        Solution solution = session.solve(formulation.program(), ConicSolver.DEFAULT_GAP, effort);
        if (problem.overtimeRisk() != null && solution.outcome() != Outcome.SOLVED) {
            return UnmetOvertimeRisk.explain(graphs.workBlocks(day), problem.overtimeRisk(), solution, effort);
        }
        Found found = formulation.read(solution);
        if (BindingPaths.suit(problem) && solution.outcome() == Outcome.SOLVED) {
            binding = new BindingPaths(graphs.workBlocks(day).graph, formulation.worstPaths(solution), found.starts);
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
        String cause = effort.obstacle();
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

    private static List<Double> boxed(double[] values) {
        return Arrays.stream(values).boxed().toList();
    }

    long retainedBytes() {
        return graphs.retainedBytes()
                + session.retainedBytes()
                + rangeSearch.retainedBytes()
                + (binding == null ? 0 : binding.retainedBytes());
    }
}
