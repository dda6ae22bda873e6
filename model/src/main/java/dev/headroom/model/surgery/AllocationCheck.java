package dev.headroom.model.surgery;

import dev.headroom.model.surgery.check.RoomCheck;
import java.util.Optional;

/**
 * Recomputes an allocation's limits and cost from the problem alone, with none of the search's code. The lower bound is
 * the search's own: the check holds the status to it, and refuses a bound that moving one case would beat.
 */
public final class AllocationCheck {
    private AllocationCheck() {}

    /** What is wrong with the allocation, if anything. It names cases by position, so that it may be logged. */
    public static Optional<String> fault(RoomProblem problem, Allocation allocation) {
        return RoomCheck.fault(problem, allocation);
    }
}
