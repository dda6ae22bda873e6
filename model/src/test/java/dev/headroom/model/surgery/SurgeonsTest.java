package dev.headroom.model.surgery;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;
import static org.assertj.core.api.Assertions.within;

import dev.headroom.model.Deadline;
import dev.headroom.model.Status;
import dev.headroom.model.uncertainty.RiskModel;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class SurgeonsTest {
    private static Allocation solve(RoomProblem problem) {
        Allocation allocation = new RoomSolver().solve(problem, Deadline.none());
        assertThat(AllocationCheck.fault(problem, allocation)).isEmpty();
        return allocation;
    }

    /** Some cases have no provider, one provider is a team, and some cases are barred from a room. */
    private static RoomProblem random(int seed) {
        Random random = new Random(seed);
        RoomProblem plain = Lists.generate(4, 8, random, 30, 200, 0.1, 0.4);
        Map<String, String> providers = new HashMap<>();
        List<SurgeryCase> cases = new ArrayList<>();
        for (SurgeryCase surgery : plain.cases()) {
            int provider = random.nextInt(7);
            if (provider > 0) {
                providers.put(surgery.id(), "p" + provider);
            }
            cases.add(random.nextInt(6) == 0 ? surgery.withRooms(List.of("r" + random.nextInt(4))) : surgery);
        }
        return Lists.with(plain, plain.rooms(), cases)
                .withRisk(0.05, new RiskModel.Gaussian())
                .withCorrelations(seed % 3 == 0 ? Lists.correlations(8, 2, seed % 2, random) : List.of())
                .withOptions(RoomOptions.NONE
                        .withProviders(providers)
                        .withParallelProviders(Set.of("p1"))
                        .withTurnoverMinutes(random.nextInt(3) * 15));
    }

    /** Rooms of these lengths, and cases written provider:minutes with a tenth of that as their spread. */
    private static RoomProblem theatre(List<Integer> minutes, String... work) {
        List<SurgeryCase> cases = new ArrayList<>();
        Map<String, String> providers = new HashMap<>();
        for (String each : work) {
            String[] parts = each.split(":", 2);
            providers.put("c" + cases.size(), parts[0]);
            cases.add(SurgeryCase.of(
                    "c" + cases.size(), Double.parseDouble(parts[1]), Double.parseDouble(parts[1]) / 10));
        }
        return RoomProblem.of(
                        IntStream.range(0, minutes.size())
                                .mapToObj(r -> new Room("r" + r, minutes.get(r), 100 + r))
                                .toList(),
                        cases)
                .withRisk(0.05, new RiskModel.Gaussian())
                .withOptions(RoomOptions.NONE.withProviders(providers));
    }

    private static RoomProblem withOwnRooms(RoomProblem problem) {
        return problem.withOptions(problem.options().withOwnRooms(true));
    }

    @Test
    void costsWhatBruteForceFinds() {
        int feasible = 0;
        for (int seed = 0; seed < 150; seed++) {
            RoomProblem problem = random(seed);
            double least = BruteForce.leastCost(problem);
            Allocation allocation = solve(problem);
            assertThat(allocation.status())
                    .as("seed %d", seed)
                    .isEqualTo(Double.isFinite(least) ? Status.OPTIMAL : Status.INFEASIBLE);
            if (Double.isFinite(least)) {
                assertThat(allocation.objective()).as("seed %d", seed).isCloseTo(least, within(1e-6 * least));
                feasible++;
            }
        }
        assertThat(feasible).isBetween(50, 140);
    }

    @Test
    void withOwnRoomsNoSurgeonIsLeftOutBesideAFreeRoomAndNothingElseChanges() {
        int flagged = 0;
        for (int seed = 1; seed < 150; seed++) {
            RoomProblem strict = random(seed).withCorrelations(List.of());
            RoomProblem problem = withOwnRooms(strict);
            Allocation allocation = solve(problem);
            Map<String, String> roomByCase = allocation.roomByCase();
            Set<String> working = roomByCase.keySet().stream()
                    .map(problem.options()::surgeonOf)
                    .filter(surgeon -> surgeon != null)
                    .collect(Collectors.toSet());
            assertThat(problem.cases())
                    .as("seed %d", seed)
                    .filteredOn(c -> !roomByCase.containsKey(c.id())
                            && !working.contains(problem.options().surgeonOf(c.id())))
                    .allMatch(c -> problem.rooms().stream()
                            .filter(room -> c.rooms() == null || c.rooms().contains(room.id()))
                            .allMatch(room -> roomByCase.containsValue(room.id())));
            double least = BruteForce.leastCost(strict);
            if (Double.isFinite(least)) {
                assertThat(allocation.objective()).isCloseTo(least, within(1e-6 * least));
                assertThat(allocation.rooms()).allMatch(room -> room.overtimeRisk() <= 0.05 + 1e-9);
            }
            flagged += allocation.rooms().stream().anyMatch(room -> room.overtimeRisk() > 0.05) ? 1 : 0;
            Allocation again = new RoomSolver().revise(problem, roomByCase, 0.01, Deadline.none());
            assertThat(AllocationCheck.fault(problem, again)).isEmpty();
            assertThat(again.unplaced()).hasSameSizeAs(allocation.unplaced());
        }
        assertThat(flagged).isGreaterThan(15);
    }

    @Test
    void turnoverLiesBetweenCasesAndNotAfterTheLast() {
        RoomProblem problem = RoomProblem.of(
                List.of(new Room("r", 340, 1)),
                IntStream.range(0, 3)
                        .mapToObj(j -> SurgeryCase.of("c" + j, 100, 0))
                        .toList());
        assertThat(solve(problem.withOptions(RoomOptions.NONE.withTurnoverMinutes(20)))
                        .rooms())
                .extracting(Allocation.OpenRoom::minutes, Allocation.OpenRoom::expectedMinutes)
                .containsExactly(tuple(340.0, 340.0));
        assertThat(solve(problem.withOptions(RoomOptions.NONE.withTurnoverMinutes(21)))
                        .unplaced())
                .hasSize(1);
    }

    @Test
    void aSurgeonWithTooMuchKeepsWhatFitsAndIsNamed() {
        Allocation allocation = solve(theatre(List.of(480, 480, 480), "a:300", "a:150", "a:150", "b:200"));

        assertThat(allocation.status()).isEqualTo(Status.INFEASIBLE);
        assertThat(allocation.unplaced()).containsExactly("c0");
        assertThat(allocation.message())
                .contains("the 3 cases of a must share a room", "leaves out c0", "parallelProviders");
    }

    @Test
    void whenRoomsRunOutTheFewestCasesGoAndNotTheFewestSurgeons() {
        assertThat(solve(theatre(List.of(480), "a:130", "a:130", "a:130", "b:200", "c:200"))
                        .unplaced())
                .containsExactly("c3", "c4");
    }

    @Test
    void workThatFitsNoRoomHasTheLongestToItselfAtItsRealRisk() {
        Allocation allocation = solve(withOwnRooms(theatre(List.of(480, 600, 480), "a:550", "b:30", "c:30")));

        assertThat(allocation.status()).isEqualTo(Status.FEASIBLE);
        assertThat(allocation.rooms().get(1).cases()).containsExactly("c0");
        // Fifty minutes are 0.909 standard deviations.
        assertThat(allocation.rooms().get(1).overtimeRisk()).isCloseTo(0.1817, within(1e-4));
        assertThat(allocation.message()).contains("r1 is over the risk", "18%", "case c0");
    }

    @Test
    void aRoomThatOtherWorkNeedsIsNotGivenAway() {
        Allocation allocation = solve(withOwnRooms(theatre(List.of(480, 600), "a:700", "b:500")));

        assertThat(allocation.roomByCase()).containsEntry("c0", "r0").containsEntry("c1", "r1");
    }

    @Test
    void theCheckRefusesASurgeonInTwoRoomsForgottenTurnoverAndSharedOvertime() {
        RoomProblem problem = theatre(List.of(480, 480), "a:210", "a:210", "b:400");
        RoomProblem ofTeams = problem.withOptions(problem.options().withParallelProviders(Set.of("a")));
        RoomProblem tight = theatre(List.of(300, 300), "a:200", "a:200");
        RoomProblem roomy = withOwnRooms(theatre(List.of(2000), "a:210", "a:210", "b:400"));
        Allocation shared = solve(roomy);

        assertThat(AllocationCheck.fault(tight, solve(tight.withOptions(RoomOptions.NONE))))
                .contains("the provider of cases[1] is in two rooms");
        assertThat(AllocationCheck.fault(
                        ofTeams.withOptions(ofTeams.options().withTurnoverMinutes(30)), solve(ofTeams)))
                .hasValueSatisfying(fault -> assertThat(fault).contains("runs over"));
        assertThat(AllocationCheck.fault(
                        withOwnRooms(problem),
                        new Allocation(Status.FEASIBLE, null, 100, 0, shared.rooms(), List.of(), shared.solve())))
                .contains("rooms[0] runs over with a chance above the risk");
    }

    @Test
    void theCheckRefusesOvertimeBesideAClosedRoomThatWouldDo() {
        Allocation overrun = solve(withOwnRooms(theatre(List.of(480), "a:500")));

        assertThat(AllocationCheck.fault(theatre(List.of(480), "a:500"), overrun))
                .isPresent();
        assertThat(AllocationCheck.fault(withOwnRooms(theatre(List.of(480, 700), "a:500")), overrun))
                .isPresent();
    }

    @Test
    void refusesBadOptionsByName() {
        assertThatThrownBy(() -> RoomOptions.NONE.withTurnoverMinutes(-5))
                .hasMessageContaining("turnoverMinutes is -5");
        assertThatThrownBy(() ->
                        theatre(List.of(480), "a:1").withOptions(RoomOptions.NONE.withProviders(Map.of("x", "a"))))
                .hasMessageContaining("providers is \"x\"");
    }
}
