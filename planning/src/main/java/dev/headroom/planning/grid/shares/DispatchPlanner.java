package dev.headroom.planning.grid.shares;

import dev.headroom.model.Deadline;
import dev.headroom.model.grid.Dispatch;
import dev.headroom.model.grid.DispatchCheck;
import dev.headroom.model.grid.DispatchProblem;
import dev.headroom.model.grid.DispatchSolver;
import dev.headroom.model.grid.DispatchStart;
import dev.headroom.planning.plan.Attempt;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Solves dispatch problems, each from the last that passed its check. It is not thread-safe. */
public final class DispatchPlanner {
    private DispatchSolver solver;

    /** Starts from where another planner ended, or cold if {@code start} is null. */
    public DispatchPlanner(@Nullable DispatchStart start) {
        solver = new DispatchSolver(start);
    }

    /** Fails only where the check refuses the dispatch. To {@code explain} an infeasible one takes a dozen solves. */
    public Attempt<Dispatch> plan(DispatchProblem problem, boolean explain, Deadline deadline) {
        Dispatch dispatch =
                explain ? solver.solve(problem, deadline) : solver.solveWithoutExplaining(problem, deadline);
        Optional<String> fault =
                dispatch.status().hasPlan() ? DispatchCheck.fault(problem, dispatch) : Optional.empty();
        if (fault.isPresent()) {
            solver = new DispatchSolver();
            if (dispatch.solve().warm()) {
                return plan(problem, explain, deadline);
            }
        }
        return Attempt.unless(fault, dispatch, dispatch.status(), dispatch.solve());
    }

    public @Nullable DispatchStart start() {
        return solver.start();
    }
}
