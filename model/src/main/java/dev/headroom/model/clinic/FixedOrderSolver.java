package dev.headroom.model.clinic;

import dev.headroom.model.Status;
import dev.headroom.model.clinic.AppointmentModel.Balanced;
import dev.headroom.model.clinic.AppointmentModel.Scenarios;
import dev.headroom.model.conic.Affine;
import dev.headroom.model.conic.ConicSolver;
import dev.headroom.model.conic.Outcome;
import dev.headroom.model.conic.Program;
import dev.headroom.model.conic.ProgramBuilder;
import dev.headroom.model.conic.Solution;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;

/** Finds the best starts for appointments in the order given, by the quickest method that applies. */
final class FixedOrderSolver {
    /** Below this weight the joint program bounds the worst case too loosely, so it is solved for on its own. */
    private static final double SLIGHT_ROBUSTNESS = 0.01;

    private final GraphCache graphs = new GraphCache();
    private final Session session = new Session();
    private Class<?> lastModel = Void.class;

    Schedule solve(AppointmentProblem problem, Effort effort) {
        if (problem.model().getClass() != lastModel) {
            lastModel = problem.model().getClass();
            session.forget();
        }
        Day day = new Day(problem);
        Formulation formulation = new Formulation(day, graphs, PathRows.FASTEST);
        Program program = formulation.program();
        Solution solution = session.solve(program, ConicSolver.DEFAULT_GAP, effort);
        if (problem.overtimeRisk() != null && solution.outcome() != Outcome.SOLVED) {
            return explain(day, problem.overtimeRisk(), solution, effort);
        }
        Found found = formulation.read(solution);
        if (!found.isOptimal() && solution.outcome() == Outcome.SOLVED) {
            // The bound is recomputed exactly, which can lose more than the solver's residuals suggested.
            solution = session.solve(program, ConicSolver.DEFAULT_GAP / 100, effort);
            Found sharper = formulation.read(solution);
            found = solution.outcome() == Outcome.SOLVED && sharper.gap() < found.gap() ? sharper : found;
        }
        return schedule(day, withOwnWorstCase(day, found, effort), effort);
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
        return graphs.retainedBytes() + session.retainedBytes();
    }
}
