package dev.headroom.model.clinic.search;

import dev.headroom.model.Status;
import dev.headroom.model.budget.Budget;
import dev.headroom.model.clinic.AppointmentModel.Balanced;
import dev.headroom.model.clinic.AppointmentModel.Covariance;
import dev.headroom.model.clinic.AppointmentModel.Range;
import dev.headroom.model.clinic.AppointmentModel.Scenarios;
import dev.headroom.model.clinic.AppointmentProblem;
import dev.headroom.model.clinic.Proof;
import dev.headroom.model.clinic.Schedule;
import dev.headroom.model.clinic.moments.CovarianceProgram;
import dev.headroom.model.clinic.moments.GraphCache;
import dev.headroom.model.clinic.moments.WorkBlocks;
import dev.headroom.model.clinic.newton.BindingPaths;
import dev.headroom.model.clinic.newton.PathNewton;
import dev.headroom.model.clinic.paths.PathMix;
import dev.headroom.model.clinic.paths.PathRows;
import dev.headroom.model.clinic.program.BoundedStarts;
import dev.headroom.model.clinic.program.ScaledProblem;
import dev.headroom.model.clinic.proof.Certificate;
import dev.headroom.model.clinic.range.RangeOutcomes;
import dev.headroom.model.conic.ConicSolver;
import dev.headroom.model.conic.Outcome;
import dev.headroom.model.conic.Solution;
import dev.headroom.model.conic.program.Program;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Finds the best starts for appointments in the order given, by the quickest method that applies. */
public final class FixedOrderSolver {
    /** Below this weight the joint program bounds the worst case too loosely, so it is solved for on its own. */
    private static final double SLIGHT_ROBUSTNESS = 0.01;

    // From a guess, Newton steps grow as n^4. Past these sizes the interior-point method is the quicker start.
    private static final int LARGEST_COLD_MOMENTS = 40;
    private static final int LARGEST_COLD_BALANCED = 80;

    private final Function<Certificate, Proof> seal;
    private final GraphCache graphs = new GraphCache();
    private final WarmSolver session = new WarmSolver();
    private final RangeSearch rangeSearch = new RangeSearch();
    private Class<?> lastModel = Void.class;
    private @Nullable BindingPaths binding;

    /** {@code seal} wraps a certificate as the API's opaque proof. */
    public FixedOrderSolver(Function<Certificate, Proof> seal) {
        this.seal = seal;
    }

    public Schedule solve(AppointmentProblem problem, Budget budget) {
        LateStart late = LateStart.of(problem);
        return late.back(solve(late.fromZero(), late.origin(), budget));
    }

    private Schedule solve(AppointmentProblem problem, double origin, Budget budget) {
        if (problem.model().getClass() != lastModel) {
            lastModel = problem.model().getClass();
            session.forget();
        }
        ScaledProblem day = new ScaledProblem(problem);
        if (problem.model() instanceof Range range) {
            return rangeSearch
                    .solve(RangeOutcomes.withLimits(day, range), budget)
                    .map(found -> schedule(day, found, budget))
                    .orElseGet(() ->
                            unmet("every limit", UnmetLimits.explain(problem, range.limits(), origin, budget), budget));
        }
        if (problem.model() instanceof Covariance covariance) {
            return schedule(day, byLifting(new CovarianceProgram(day, covariance), budget), budget);
        }
        if (suitsNewton(problem)) {
            WorkBlocks data = graphs.workBlocks(day);
            BindingPaths known = binding != null && binding.fit(data) ? binding : null;
            Optional<PathNewton.Solved> solved = known == null
                            && day.n
                                    > (problem.model() instanceof Balanced
                                            ? LARGEST_COLD_BALANCED
                                            : LARGEST_COLD_MOMENTS)
                    ? Optional.empty()
                    : new PathNewton(data)
                            .solve(known == null ? BindingPaths.guess(data) : known, known != null, budget);
            if (solved.isPresent()) {
                binding = solved.get().binding();
                return schedule(day, solved.get().found(), budget);
            }
        }
        return byInteriorPoint(day, origin, budget);
    }

    private static boolean suitsNewton(AppointmentProblem problem) {
        return PathNewton.suits(problem)
                && !(problem.model() instanceof Balanced balanced && balanced.robustness() < SLIGHT_ROBUSTNESS);
    }

    private BoundedStarts byLifting(CovarianceProgram lifted, Budget budget) {
        Program program = lifted.programPlus(0);
        BoundedStarts found = lifted.read(session.solve(program, 2 * ConicSolver.DEFAULT_GAP, budget));
        if (found.isOptimal() || budget.outOfTime()) {
            return found;
        }
        session.forget();
        return found.and(lifted.read(session.solve(program, ConicSolver.DEFAULT_GAP / 100, budget)));
    }

    private Schedule unmet(String demand, Optional<String> why, Budget budget) {
        return why.map(message -> none(Status.INFEASIBLE, message, budget))
                .orElseGet(() -> none(
                        Status.FAILED, budget.obstacle() + " ended the search before " + demand + " was met", budget));
    }

    private Schedule byInteriorPoint(ScaledProblem day, double origin, Budget budget) {
        AppointmentProblem problem = day.problem;
        Formulation formulation = new Formulation(day, graphs, PathRows.FASTEST);
        Solution solution = session.solve(formulation.program(), ConicSolver.DEFAULT_GAP, budget);
        if (problem.overtimeRisk() != null && solution.outcome() != Outcome.SOLVED) {
            return unmet(
                    "overtimeRisk",
                    UnmetOvertimeRisk.explain(graphs.workBlocks(day), problem.overtimeRisk(), origin, solution, budget),
                    budget);
        }
        BoundedStarts found = formulation.read(solution);
        if (suitsNewton(problem) && solution.outcome() == Outcome.SOLVED) {
            binding = new BindingPaths(
                    graphs.workBlocks(day).graph, found.starts, PathMix.ofHeavy(found.floor.worstPaths()), List.of());
        }
        found = withOwnWorstCase(day, found, budget);
        // The bound is recomputed exactly, which can lose more than the solver's residuals suggested. Other forms of
        // the same program round differently, and the best bounds of all of them hold together.
        for (int longestRow : new int[] {PathRows.FASTEST, 5 * PathRows.FASTEST, PathRows.MOST_COMPACT}) {
            if (found.isOptimal() || budget.outOfTime() || (longestRow == PathRows.MOST_COMPACT && day.n > 50)) {
                break;
            }
            formulation = new Formulation(day, graphs, longestRow);
            solution = session.solve(formulation.program(), ConicSolver.DEFAULT_GAP / 100, budget);
            if (solution.outcome() == Outcome.SOLVED || problem.overtimeRisk() == null) {
                found = found.and(withOwnWorstCase(day, formulation.read(solution), budget));
            }
        }
        return schedule(day, found, budget);
    }

    private BoundedStarts withOwnWorstCase(ScaledProblem day, BoundedStarts found, Budget budget) {
        if (!(day.problem.model() instanceof Balanced balanced) || balanced.robustness() >= SLIGHT_ROBUSTNESS) {
            return found;
        }
        AppointmentProblem costing = day.problem
                .withModel(balanced.moments())
                .withOvertimeRisk(null)
                .pinnedAt(boxed(day.minutes(found.starts)));
        Formulation formulation = new Formulation(new ScaledProblem(costing), graphs, PathRows.FASTEST);
        BoundedStarts own =
                formulation.read(new WarmSolver().solve(formulation.program(), ConicSolver.DEFAULT_GAP, budget));
        double objective = found.objective + balanced.robustness() * (own.worst.cost() - found.worst.cost());
        return new BoundedStarts(found.starts, objective, found.floor, own.worst, found.finish, own.extremal);
    }

    private Schedule schedule(ScaledProblem day, BoundedStarts found, Budget budget) {
        String cause = budget.obstacle();
        if (!Double.isFinite(found.objective)) {
            return none(Status.FAILED, cause + " ended the search before it had a schedule", budget);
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
                seal.apply(new Certificate(
                        day.timeUnit, day.priceUnit, found.worst.proof(), found.finish, found.floor, pinned(day))),
                budget.stats());
    }

    private Schedule none(Status status, String message, Budget budget) {
        return new Schedule(
                status,
                message,
                Double.NaN,
                Double.NaN,
                List.of(),
                List.of(),
                null,
                List.of(),
                seal.apply(Certificate.NONE),
                budget.stats());
    }

    private static Set<Integer> pinned(ScaledProblem day) {
        return IntStream.range(1, day.n)
                .filter(i -> day.problem.appointments().get(i).pinnedStart() != null
                        || ScaledProblem.hasWindow(day.problem.appointments().get(i)))
                .boxed()
                .collect(Collectors.toUnmodifiableSet());
    }

    private static List<Double> boxed(double[] values) {
        return Arrays.stream(values).boxed().toList();
    }

    public long retainedBytes() {
        return graphs.retainedBytes()
                + session.retainedBytes()
                + rangeSearch.retainedBytes()
                + (binding == null ? 0 : binding.retainedBytes());
    }
}
