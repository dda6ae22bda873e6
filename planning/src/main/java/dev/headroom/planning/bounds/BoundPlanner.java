package dev.headroom.planning.bounds;

import dev.headroom.model.Deadline;
import dev.headroom.model.bounds.Assignment;
import dev.headroom.model.bounds.Bound;
import dev.headroom.model.bounds.BoundCheck;
import dev.headroom.model.bounds.BoundSolver;
import dev.headroom.model.bounds.Order;
import dev.headroom.model.bounds.PersistencyBound;
import dev.headroom.model.bounds.PersistencyProblem;
import dev.headroom.model.bounds.Project;
import dev.headroom.model.bounds.Stock;
import dev.headroom.planning.plan.Attempt;
import java.util.Optional;

/** Solves bound problems, each from the last of its shape, and checks each result. It is not thread-safe. */
public final class BoundPlanner {
    private final BoundSolver solver = new BoundSolver();

    public Attempt<Bound> plan(Project project, Deadline deadline) {
        Bound bound = solver.solve(project, deadline);
        Optional<String> fault = bound.status().hasPlan() ? BoundCheck.fault(project, bound) : Optional.empty();
        return Attempt.unless(fault, bound, bound.status(), bound.solve());
    }

    public Attempt<Bound> plan(Assignment assignment, Deadline deadline) {
        Bound bound = solver.solve(assignment, deadline);
        Optional<String> fault = bound.status().hasPlan() ? BoundCheck.fault(assignment, bound) : Optional.empty();
        return Attempt.unless(fault, bound, bound.status(), bound.solve());
    }

    public Attempt<Order> plan(Stock stock, Deadline deadline) {
        Order order = solver.solve(stock, deadline);
        Optional<String> fault = order.status().hasPlan() ? BoundCheck.fault(stock, order) : Optional.empty();
        return Attempt.unless(fault, order, order.status(), order.solve());
    }

    public Attempt<PersistencyBound> plan(PersistencyProblem problem, Deadline deadline) {
        PersistencyBound bound = solver.solve(problem, deadline);
        Optional<String> fault = bound.status().hasPlan() ? BoundCheck.fault(problem, bound) : Optional.empty();
        return Attempt.unless(fault, bound, bound.status(), bound.solve());
    }
}
