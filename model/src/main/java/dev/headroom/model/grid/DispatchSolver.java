package dev.headroom.model.grid;

import dev.headroom.model.Deadline;
import dev.headroom.model.Status;
import dev.headroom.model.budget.Budget;
import dev.headroom.model.conic.Outcome;
import dev.headroom.model.grid.diagnosis.Diagnosis;
import dev.headroom.model.grid.diagnosis.InfeasibilityText;
import dev.headroom.model.grid.layout.Layout;
import dev.headroom.model.grid.program.DispatchProgram;
import dev.headroom.model.grid.program.IslandTerms;
import dev.headroom.model.grid.program.LastSolution;
import dev.headroom.model.grid.program.LineGeneration;
import dev.headroom.model.grid.program.Readout;
import org.jspecify.annotations.Nullable;

/**
 * Finds the cheapest dispatch whose limits each hold at the problem's risk, after Zhang, Shen and Mathieu. Each solve
 * starts from the one before. Not thread-safe.
 */
public final class DispatchSolver {
    private final LineGeneration search = new LineGeneration();
    private @Nullable DispatchStart start;

    public DispatchSolver() {}

    /** A solver that starts from where another one ended, or cold if {@code start} is null. */
    public DispatchSolver(@Nullable DispatchStart start) {
        this.start = start;
    }

    /** Where the next solve will start. */
    public @Nullable DispatchStart start() {
        return start;
    }

    /** When no dispatch exists, goes on to find the conflicting limits and the lowest risk that can be met. */
    public Dispatch solve(DispatchProblem problem, Deadline deadline) {
        return solve(problem, deadline, true);
    }

    /** As {@link #solve}, without the dozen further solves that explaining an infeasible problem takes. */
    public Dispatch solveWithoutExplaining(DispatchProblem problem, Deadline deadline) {
        return solve(problem, deadline, false);
    }

    private Dispatch solve(DispatchProblem problem, Deadline deadline, boolean explain) {
        Budget budget = new Budget(deadline);
        budget.count(0, start != null);
        Layout layout = new Layout(problem, problem.errors().known());
        Outcome outcome = Outcome.INFEASIBLE;
        if (layout.islands.stream().allMatch(IslandTerms::possible)) {
            LineGeneration.End end = cheapest(layout, budget);
            if (end.loading() != null) {
                start = new DispatchStart(
                        new LastSolution(end.program(), end.solution().warmStart(), end.loading()));
                return new Readout(end.program(), end.solution(), end.loading()).dispatch(budget::stats);
            }
            outcome = end.solution().outcome();
        }
        if (outcome == Outcome.STUCK || (outcome == Outcome.INFEASIBLE && explain)) {
            Diagnosis diagnosis = new Diagnosis(search, budget);
            Infeasibility why = diagnosis.of(layout, explain);
            if (why != null) {
                return Dispatch.without(Status.INFEASIBLE, InfeasibilityText.of(layout, why), why, budget.stats());
            }
        }
        Status status = outcome == Outcome.INFEASIBLE ? Status.INFEASIBLE : Status.FAILED;
        return Dispatch.without(status, message(outcome), null, budget.stats());
    }

    private LineGeneration.End cheapest(Layout layout, Budget budget) {
        DispatchProgram program = DispatchProgram.cheapest(layout);
        if (start == null) {
            LineGeneration.seed(program);
            return search.run(program, null, budget);
        }
        start.last.watchLines(program);
        return search.run(program, start.last.point, budget);
    }

    private static String message(Outcome outcome) {
        return switch (outcome) {
            case INFEASIBLE -> "No dispatch meets every limit.";
            case OUT_OF_TIME -> "The time limit passed before a dispatch was found.";
            case UNBOUNDED -> "The cost has no lower bound; give the generators finite PMIN and PMAX.";
            case SOLVED, STUCK ->
                "The solver could not reach its accuracy; look for extreme costs or reactances in the case.";
        };
    }
}
