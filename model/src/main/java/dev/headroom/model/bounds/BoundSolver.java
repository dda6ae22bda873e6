package dev.headroom.model.bounds;

import dev.headroom.model.Deadline;
import dev.headroom.model.SolveStats;
import dev.headroom.model.bounds.ascent.Ascent;
import dev.headroom.model.bounds.ascent.AssignmentBound;
import dev.headroom.model.bounds.ascent.ProjectBound;
import dev.headroom.model.bounds.hull.Finding;
import dev.headroom.model.bounds.persistency.PersistencySearch;
import dev.headroom.model.bounds.stock.StockProgram;
import dev.headroom.model.budget.Budget;
import dev.headroom.model.conic.ConicSolver;
import dev.headroom.model.conic.Outcome;
import dev.headroom.model.conic.Solution;
import dev.headroom.model.conic.WarmStart;
import org.jspecify.annotations.Nullable;

/**
 * Worst-case bounds for projects, assignments, stock and other structures. A solve starts from the last solution when the problem has the
 * same shape. An instance is not thread-safe.
 */
public final class BoundSolver {
    private final Ascent ascent = new Ascent();
    private final ConicSolver conic = new ConicSolver();
    private @Nullable WarmStart lastStock;

    /** The worst expected length, and each activity's chance of being critical. */
    public Bound solve(Project project, Deadline deadline) {
        return ProjectBound.of(project, ascent, deadline);
    }

    /** The largest expected value of the best matching, and each pair's chance of being in it. */
    public Bound solve(Assignment assignment, Deadline deadline) {
        return AssignmentBound.of(assignment, ascent, deadline);
    }

    /** The quantities with the least worst expected cost. */
    public Order solve(Stock stock, Deadline deadline) {
        long began = System.nanoTime();
        StockProgram program = new StockProgram(stock);
        Solution solution = conic.solve(program.build(), lastStock, deadline);
        lastStock = solution.outcome() == Outcome.SOLVED ? solution.warmStart() : null;
        return program.order(solution, SolveStats.since(began, solution.iterations(), solution.warm()));
    }

    /**
     * The worst expected optimum over any structure, each item's expected part in it, and the best adjustments. It always
     * starts cold.
     *
     * @throws InvalidInputException when the problem lacks what its model reads, or is too large
     */
    public PersistencyBound solve(PersistencyProblem problem, Deadline deadline) {
        Budget budget = new Budget(deadline);
        Finding finding = PersistencySearch.solve(problem, new ConicSolver(), budget);
        return new PersistencyBound(finding, budget.stats());
    }
}
