package dev.headroom.planning.grid.day;

import dev.headroom.model.Deadline;
import dev.headroom.model.grid.DayCheck;
import dev.headroom.model.grid.DayDispatch;
import dev.headroom.model.grid.DayProblem;
import dev.headroom.model.grid.DaySolver;
import dev.headroom.planning.plan.Attempt;
import java.util.Optional;

/** Solves days, each from the last that passed its check. It is not thread-safe. */
public final class DayPlanner {
    private DaySolver solver = new DaySolver();

    /** Fails only where the check refuses the plan. */
    public Attempt<DayDispatch> plan(DayProblem problem, Deadline deadline) {
        DayDispatch plan = solver.solve(problem, deadline);
        Optional<String> fault = plan.status().hasPlan() ? DayCheck.fault(problem, plan) : Optional.empty();
        if (fault.isPresent()) {
            solver = new DaySolver();
            if (plan.solve().warm()) {
                return plan(problem, deadline);
            }
        }
        return Attempt.unless(fault, plan, plan.status(), plan.solve());
    }

    /** Roughly what it holds on to, for caches that are bounded by weight. */
    public long retainedBytes() {
        return solver.retainedBytes();
    }
}
