package dev.headroom.planning.surgery;

import dev.headroom.model.Deadline;
import dev.headroom.model.surgery.Allocation;
import dev.headroom.model.surgery.AllocationCheck;
import dev.headroom.model.surgery.RoomProblem;
import dev.headroom.model.surgery.RoomSolver;
import dev.headroom.planning.plan.Attempt;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Solves room problems, each from the one before, checks each allocation, and times its rooms. It is not thread-safe. */
public final class RoomPlanner {
    private final RoomSolver solver = new RoomSolver();

    /** Starts are multiples of {@code roundTo} minutes, where the cases are long enough for that. */
    public Attempt<TheatrePlan> plan(RoomProblem problem, double roundTo, Deadline deadline) {
        return revise(problem, List.of(), 0, roundTo, deadline);
    }

    /** Moves no case out of its {@code published} room for a gain of less than {@code margin}, a fraction. */
    public Attempt<TheatrePlan> revise(
            RoomProblem problem, List<TimedRoom> published, double margin, double roundTo, Deadline deadline) {
        Allocation allocation = solver.revise(problem, roomByCase(published), margin, deadline);
        Optional<String> fault = AllocationCheck.fault(problem, allocation);
        return fault.isPresent()
                ? new Attempt.Failed<>(fault.get(), allocation.solve())
                : new Attempt.Checked<>(
                        RunningOrder.of(problem, allocation, published, roundTo),
                        allocation.status(),
                        allocation.solve());
    }

    public long retainedBytes() {
        return solver.retainedBytes();
    }

    static Map<String, String> roomByCase(List<TimedRoom> rooms) {
        Map<String, String> roomByCase = new HashMap<>();
        rooms.forEach(room -> room.cases().forEach(id -> roomByCase.put(id, room.id())));
        return roomByCase;
    }
}
