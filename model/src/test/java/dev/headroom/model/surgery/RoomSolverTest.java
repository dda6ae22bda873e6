package dev.headroom.model.surgery;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.headroom.model.Deadline;
import dev.headroom.model.SolveStats;
import dev.headroom.model.Status;
import dev.headroom.model.uncertainty.Correlation;
import dev.headroom.model.uncertainty.RiskModel;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class RoomSolverTest {
    private static final List<Room> TWO = List.of(new Room("a", 480, 100), new Room("b", 480, 100));

    private static Allocation solve(RoomProblem problem) {
        return new RoomSolver().solve(problem, Deadline.none());
    }

    @Test
    void twoCasesThatFitNoRoomAloneShareOneWhenTheyOffsetEachOther() {
        RoomProblem problem = RoomProblem.of(TWO, List.of(SurgeryCase.of("x", 150, 90), SurgeryCase.of("y", 150, 90)));

        assertThat(solve(problem).status()).isEqualTo(Status.INFEASIBLE);
        assertThat(solve(problem.withCorrelations(List.of(new Correlation(0, 1, -0.95))))
                        .rooms())
                .singleElement()
                .satisfies(room -> assertThat(room.cases()).containsExactly("x", "y"));
    }

    @Test
    void namesACaseThatFitsNoRoomAndPlacesTheRest() {
        Allocation allocation =
                solve(RoomProblem.of(TWO, List.of(SurgeryCase.of("hip", 90, 10), SurgeryCase.of("liver", 400, 60))));

        assertThat(allocation.status()).isEqualTo(Status.INFEASIBLE);
        assertThat(allocation.message())
                .contains("case liver fits no room", "661.5", "480")
                .doesNotContain("hip");
        assertThat(allocation.unplaced()).containsExactly("liver");
        assertThat(allocation.roomByCase()).containsOnlyKeys("hip");
    }

    @Test
    void leavesOutAsFewCasesAsPossibleWhenTheRoomsAreFull() {
        List<SurgeryCase> cases = IntStream.range(0, 5)
                .mapToObj(j -> SurgeryCase.of("c" + j, j == 2 ? 400 : 240, 0))
                .toList();

        Allocation allocation = solve(RoomProblem.of(TWO, cases));

        assertThat(allocation.unplaced()).containsExactly("c2");
        assertThat(allocation.message()).contains("the others fit without c2");
        assertThat(allocation.rooms()).hasSize(2).allMatch(room -> room.overtimeRisk() == 0);
    }

    @Test
    void theReportedRiskIsThatOfSimulatedNormalDurations() {
        RoomProblem problem = RoomProblem.of(TWO, List.of(SurgeryCase.of("x", 200, 30), SurgeryCase.of("y", 200, 40)))
                .withCorrelations(List.of(new Correlation(0, 1, 0.6)))
                .withRisk(0.15, new RiskModel.Gaussian());
        Random random = new Random(1);
        double overran = IntStream.range(0, 200_000)
                .mapToDouble(day -> {
                    double common = random.nextGaussian();
                    return 400 + 30 * common + 40 * (0.6 * common + 0.8 * random.nextGaussian()) > 480 ? 1 : 0;
                })
                .average()
                .orElseThrow();

        assertThat(solve(problem).rooms().get(0).overtimeRisk()).isCloseTo(overran, within(0.003));
    }

    @Test
    void anEmptyListOpensNothing() {
        Allocation allocation = solve(RoomProblem.of(TWO, List.of()));

        assertThat(allocation.status()).isEqualTo(Status.OPTIMAL);
        assertThat(allocation.objective()).isZero();
        assertThat(allocation.rooms()).isEmpty();
    }

    @Test
    void aRevisionMovesACaseOnlyForARealGain() {
        Map<String, String> published = Map.of("x", "a", "y", "b");
        Function<Double, Allocation> revised = gain -> {
            var cases = List.of(
                    SurgeryCase.of("x", 300, 10).withCosts(Map.of("a", gain)),
                    SurgeryCase.of("y", 300, 10),
                    SurgeryCase.of("new", 30, 5));
            return new RoomSolver().revise(RoomProblem.of(TWO, cases), published, 0.01, Deadline.none());
        };

        Allocation trivial = revised.apply(1.5);

        assertThat(trivial.roomByCase()).containsAllEntriesOf(published).containsKey("new");
        assertThat(trivial.objective()).isEqualTo(201.5);
        assertThat(trivial.lowerBound()).isEqualTo(200);
        assertThat(trivial.status()).isEqualTo(Status.FEASIBLE);
        assertThat(revised.apply(5.0).roomByCase()).containsEntry("x", "b");
    }

    @Test
    void aRevisionThatMustMoveCasesMovesTheFewest() {
        List<SurgeryCase> cases = IntStream.range(0, 8)
                .mapToObj(j -> SurgeryCase.of("c" + j, j == 7 ? 600 : 100, 0))
                .toList();
        Map<String, String> published =
                Map.of("c0", "b", "c1", "b", "c2", "b", "c3", "b", "c4", "b", "c5", "a", "c6", "a");

        Allocation allocation = new RoomSolver().revise(RoomProblem.of(TWO, cases), published, 0.01, Deadline.none());

        assertThat(allocation.unplaced()).containsExactly("c7");
        assertThat(allocation.roomByCase().entrySet())
                .filteredOn(entry -> !entry.getValue().equals(published.get(entry.getKey())))
                .hasSize(1);
    }

    @Test
    void theCheckCatchesAnOverloadAWrongRoomALostCaseAndAWrongCost() {
        RoomProblem problem = RoomProblem.of(
                TWO, List.of(SurgeryCase.of("x", 200, 20).withRooms(List.of("a")), SurgeryCase.of("y", 200, 20)));

        assertThat(fault(problem, 200, Map.of("a", List.of("x"), "b", List.of("y"))))
                .isEmpty();
        assertThat(fault(problem, 100, Map.of("a", List.of("x", "y")))).contains("runs over");
        assertThat(fault(problem, 200, Map.of("a", List.of("y"), "b", List.of("x"))))
                .contains("cases[0]");
        assertThat(fault(problem, 100, Map.of("a", List.of("x")))).contains("each listed once");
        assertThat(fault(problem, 150, Map.of("a", List.of("x"), "b", List.of("y"))))
                .contains("costs 200");
    }

    @Test
    void refusesByNameWhatCannotBeMeant() {
        SurgeryCase x = SurgeryCase.of("x", 60, 10);
        List<SurgeryCase> three = List.of(x, SurgeryCase.of("y", 60, 10), SurgeryCase.of("z", 60, 10));
        var opposed = List.of(new Correlation(0, 1, -0.9), new Correlation(0, 2, -0.9), new Correlation(1, 2, -0.9));

        assertThatThrownBy(() -> RoomProblem.of(TWO, List.of(x, x))).hasMessageContaining("cases[1].id is \"x\"");
        assertThatThrownBy(() -> RoomProblem.of(TWO, List.of(x.withRooms(List.of("c")))))
                .hasMessageContaining("cases[0].rooms is \"c\"");
        assertThatThrownBy(() -> solve(RoomProblem.of(TWO, three).withCorrelations(opposed)))
                .hasMessageContaining("correlations cannot all hold");
    }

    private static String fault(RoomProblem problem, double objective, Map<String, List<String>> rooms) {
        var open = rooms.entrySet().stream()
                .map(room -> new Allocation.OpenRoom(room.getKey(), 480, room.getValue(), 0, 0, 0))
                .toList();
        return AllocationCheck.fault(problem, Allocation.found(objective, 0, open, new SolveStats(0, 0, false)))
                .orElse("");
    }
}
