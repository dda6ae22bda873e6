package dev.headroom.planning.surgery;

import dev.headroom.model.Deadline;
import dev.headroom.model.surgery.Allocation;
import dev.headroom.model.surgery.AllocationCheck;
import dev.headroom.model.surgery.RoomProblem;
import dev.headroom.model.surgery.RoomSolver;
import dev.headroom.planning.plan.Attempt;
import java.util.Map;

/** Solves room problems, each from the one before, and checks each allocation. It is not thread-safe. */
public final class RoomPlanner {
    private final RoomSolver solver = new RoomSolver();

    public Attempt<Allocation> plan(RoomProblem problem, Deadline deadline) {
        return revise(problem, Map.of(), 0, deadline);
    }

    /** Moves no case out of its {@code published} room for a gain of less than {@code margin}, a fraction. */
    public Attempt<Allocation> revise(
            RoomProblem problem, Map<String, String> published, double margin, Deadline deadline) {
        Allocation allocation = solver.revise(problem, published, margin, deadline);
        return Attempt.unless(
                AllocationCheck.fault(problem, allocation), allocation, allocation.status(), allocation.solve());
    }

    public long retainedBytes() {
        return solver.retainedBytes();
    }
}
