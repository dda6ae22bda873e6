package dev.headroom.model.bounds;

import dev.headroom.model.Status;
import dev.headroom.model.bounds.check.AssignmentCheck;
import dev.headroom.model.bounds.check.PersistencyCheck;
import dev.headroom.model.bounds.check.ProjectCheck;
import dev.headroom.model.bounds.check.StockCheck;
import java.util.Optional;

/**
 * Verifies a {@link BoundSolver}'s results with none of its code. A bound is recomputed from below and from above, out of
 * its persistencies. Where every covariance of a project is known, or a stock has groups, the result holds too little for
 * that, and is only held between the values that knowing less and knowing more would give.
 */
public final class BoundCheck {
    private BoundCheck() {}

    /** Says what is wrong with the bound, if anything is. */
    public static Optional<String> fault(Project project, Bound bound) {
        return formFault(bound, project.activities().size()).or(() -> ProjectCheck.fault(project, bound));
    }

    /** Says what is wrong with the bound, if anything is. */
    public static Optional<String> fault(Assignment assignment, Bound bound) {
        return formFault(bound, assignment.pairs().size()).or(() -> AssignmentCheck.fault(assignment, bound));
    }

    /** Says what is wrong with the order, if anything is. */
    public static Optional<String> fault(Stock stock, Order order) {
        return order.status().hasPlan() ? StockCheck.fault(stock, order) : Optional.of("there is no order");
    }

    /** Says what is wrong with the bound, if anything is. */
    public static Optional<String> fault(PersistencyProblem problem, PersistencyBound bound) {
        return bound.status().hasPlan()
                ? PersistencyCheck.fault(problem, bound.finding)
                : Optional.of("there is no bound");
    }

    private static Optional<String> formFault(Bound bound, int items) {
        if (!bound.status().hasPlan()) {
            return Optional.of("there is no bound");
        }
        if (bound.persistency().size() != items || !bound.persistency().stream().allMatch(p -> p >= 0 && p <= 1)) {
            return Optional.of("the persistencies do not give each item a chance from 0 to 1");
        }
        return bound.status() == Status.OPTIMAL && !(bound.gap() <= Status.OPTIMAL_GAP)
                ? Optional.of("the bound is called optimal, but its gap is " + bound.gap())
                : Optional.empty();
    }
}
