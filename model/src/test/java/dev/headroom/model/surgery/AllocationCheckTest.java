package dev.headroom.model.surgery;

import static org.assertj.core.api.Assertions.assertThat;

import dev.headroom.model.SolveStats;
import dev.headroom.model.Status;
import dev.headroom.model.surgery.Allocation.OpenRoom;
import java.util.List;
import org.junit.jupiter.api.Test;

class AllocationCheckTest {
    private static final RoomProblem PROBLEM = RoomProblem.of(
            List.of(new Room("a", 100, 10), new Room("b", 100, 20), new Room("c", 100, 30)),
            List.of(SurgeryCase.of("x", 60, 0), SurgeryCase.of("y", 60, 0), SurgeryCase.of("z", 30, 0)));
    private static final List<OpenRoom> BEST = List.of(room("a", "x", "z"), room("b", "y"));
    private static final List<OpenRoom> SPREAD = List.of(room("a", "x"), room("b", "y"), room("c", "z"));

    @Test
    void acceptsTrueClaims() {
        assertThat(fault(Status.OPTIMAL, 30, 30, BEST)).isEmpty();
        assertThat(fault(Status.FEASIBLE, 60, 30, SPREAD)).isEmpty();
    }

    @Test
    void refusesAWrongCost() {
        assertThat(fault(Status.OPTIMAL, 29, 29, BEST)).contains("costs 30");
    }

    @Test
    void refusesABrokenLimit() {
        assertThat(fault(Status.OPTIMAL, 30, 30, List.of(room("a", "x", "y"), room("b", "z"))))
                .contains("rooms[0] runs over");
    }

    @Test
    void refusesAFalseStatusOrBound() {
        assertThat(fault(Status.OPTIMAL, 60, 30, SPREAD)).contains("called optimal");
        assertThat(fault(Status.OPTIMAL, 60, 60, SPREAD)).contains("less than the lower bound");
    }

    private static OpenRoom room(String id, String... cases) {
        return new OpenRoom(id, 100, List.of(cases), 0, 0, 0);
    }

    private static String fault(Status status, double objective, double bound, List<OpenRoom> rooms) {
        return AllocationCheck.fault(
                        PROBLEM,
                        new Allocation(status, null, objective, bound, rooms, List.of(), new SolveStats(0, 0, false)))
                .orElse("");
    }
}
