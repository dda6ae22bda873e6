package dev.headroom.model.surgery;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.headroom.model.Deadline;
import dev.headroom.model.Status;
import dev.headroom.model.budget.Budget;
import dev.headroom.model.surgery.RoomOptions.Length;
import dev.headroom.model.surgery.pricing.Knapsack;
import dev.headroom.model.surgery.pricing.RoomGroup;
import dev.headroom.model.surgery.search.IndexedRoomProblem;
import dev.headroom.model.uncertainty.Correlation;
import dev.headroom.model.uncertainty.RiskModel;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Rooms with risks and durations of their own, and scenarios, in every combination with the other options. */
class UnlikeRoomsTest {
    private static final int PROBLEMS = Integer.getInteger("headroom.rooms.problems", 100);
    private static final List<Room> TWO = List.of(new Room("a", 300, 10), new Room("b", 300, 20));
    private static final RoomProblem ONE_CASE = RoomProblem.of(TWO, List.of(SurgeryCase.of("x", 200, 30)));

    private static Allocation solve(RoomProblem problem) {
        Allocation allocation = new RoomSolver().solve(problem, Deadline.none());
        assertThat(AllocationCheck.fault(problem, allocation)).isEmpty();
        return allocation;
    }

    private static RoomProblem random(int seed, boolean onScenarios) {
        Random random = new Random(seed * 7919L);
        RoomProblem plain = Lists.awkward(random);
        Map<String, Double> risks = new HashMap<>();
        Map<String, String> providers = new HashMap<>();
        Map<String, Map<String, Length>> durations = new HashMap<>();
        List<Room> unlike = plain.rooms().stream()
                .filter(room -> !onScenarios && random.nextInt(3) == 0)
                .toList();
        plain.rooms().stream()
                .filter(room -> random.nextInt(3) == 0)
                .forEach(room -> risks.put(room.id(), 0.1 * random.nextInt(1, 4)));
        boolean surgeons = random.nextBoolean();
        for (SurgeryCase surgery : plain.cases()) {
            if (surgeons && random.nextInt(4) > 0) {
                providers.put(surgery.id(), "p" + random.nextInt(5));
            }
            durations.put(
                    surgery.id(),
                    unlike.stream()
                            .filter(room -> random.nextBoolean())
                            .collect(Collectors.toMap(
                                    Room::id,
                                    room -> new Length(
                                            surgery.mean() * random.nextDouble(0.5, 1.5), 10 * random.nextInt(4)))));
        }
        RoomProblem problem = plain.withOptions(RoomOptions.NONE
                .withRisks(risks)
                .withDurations(durations)
                .withProviders(providers)
                .withParallelProviders(Set.of("p0"))
                .withTurnoverMinutes(15 * random.nextInt(3)));
        return onScenarios ? Lists.onScenarios(problem, 10 * random.nextInt(1, 4), random) : problem;
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aWarmSolverEqualsBruteForceAndReportsTrueFigures(boolean onScenarios) {
        RoomSolver solver = new RoomSolver();
        int infeasible = 0;
        for (int seed = 0; seed < PROBLEMS; seed++) {
            RoomProblem problem = random(seed, onScenarios);
            double least = BruteForce.leastCost(problem);
            Allocation allocation = solver.solve(problem, Deadline.none());

            assertThat(AllocationCheck.fault(problem, allocation))
                    .as("seed %d", seed)
                    .isEmpty();
            assertThat(allocation.status())
                    .as("seed %d", seed)
                    .isEqualTo(Double.isFinite(least) ? Status.OPTIMAL : Status.INFEASIBLE);
            allocation.rooms().forEach(open -> assertTrueFigures(problem, open));
            if (Double.isFinite(least)) {
                assertThat(allocation.objective())
                        .as("seed %d", seed)
                        .isCloseTo(least, within(1e-6 * Math.abs(least) + 1e-9));
            } else {
                infeasible++;
                assertThat(allocation.roomByCase().size())
                        .as("seed %d", seed)
                        .isGreaterThanOrEqualTo(BruteForce.mostPlaced(problem));
            }
        }
        assertThat(infeasible).isBetween(PROBLEMS / 20, PROBLEMS / 2);
    }

    private static void assertTrueFigures(RoomProblem problem, Allocation.OpenRoom open) {
        Room room = problem.rooms().stream()
                .filter(each -> each.id().equals(open.id()))
                .findFirst()
                .orElseThrow();
        int set = IntStream.range(0, problem.cases().size())
                .filter(j -> open.cases().contains(problem.cases().get(j).id()))
                .map(j -> 1 << j)
                .sum();
        double risk = problem.riskOf(room.id());
        if (problem.options().scenarioCount() > 0) {
            assertThat(open.expectedMinutes())
                    .isCloseTo(
                            Arrays.stream(BruteForce.totals(problem, set))
                                    .average()
                                    .orElseThrow(),
                            within(1e-6));
            assertThat(open.overtimeRisk()).isEqualTo(BruteForce.shareOver(problem, set, room.minutes()));
            assertThat(BruteForce.shareOver(problem, set, open.plannedMinutes()))
                    .isLessThanOrEqualTo(risk);
            assertThat(BruteForce.shareOver(problem, set, open.plannedMinutes() - 0.5))
                    .isGreaterThan(risk);
        } else {
            double mean = BruteForce.mean(problem, room, set);
            double sd = BruteForce.sd(problem, room, set);
            assertThat(open.expectedMinutes()).isCloseTo(mean, within(1e-6));
            assertThat(open.plannedMinutes()).isCloseTo(mean + problem.model().margin(risk) * sd, within(1e-4));
            assertThat(open.overtimeRisk())
                    .isCloseTo(
                            sd > 0 ? problem.model().risk((room.minutes() - mean) / sd) : mean > room.minutes() ? 1 : 0,
                            within(1e-6));
        }
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void roomsAreFlaggedOnlyWhenNoAllocationMeetsEveryRiskAndARevisionMovesNothing(boolean onScenarios) {
        int flagged = 0;
        for (int seed = 0; seed < PROBLEMS / 2; seed++) {
            RoomProblem roomy = random(seed, onScenarios);
            List<Room> shorter = roomy.rooms().stream()
                    .map(room -> new Room(room.id(), room.minutes() - 300, room.openCost()))
                    .toList();
            RoomProblem strict = new RoomProblem(
                    shorter, roomy.cases(), List.of(), roomy.risk(), roomy.model(), 600, roomy.options());
            RoomProblem problem = strict.withOptions(strict.options().withOwnRooms(true));
            Allocation allocation = solve(problem);
            Allocation again = new RoomSolver().revise(problem, allocation.roomByCase(), 0.01, Deadline.none());
            double least = BruteForce.leastCost(strict);

            allocation.rooms().forEach(open -> assertTrueFigures(problem, open));
            assertThat(AllocationCheck.fault(problem, again))
                    .as("seed %d", seed)
                    .isEmpty();
            if (Double.isFinite(least)) {
                assertThat(allocation.status()).as("seed %d", seed).isEqualTo(Status.OPTIMAL);
                assertThat(allocation.objective()).isCloseTo(least, within(1e-6 * Math.abs(least) + 1e-9));
                assertThat(again.roomByCase()).isEqualTo(allocation.roomByCase());
            }
            flagged += allocation.rooms().stream().anyMatch(room -> room.plannedMinutes() > room.minutes()) ? 1 : 0;
        }
        assertThat(flagged).isGreaterThan(5);
    }

    /** Enough sets fit each room that a first search of them is cut short. */
    @Test
    void longerListsOnScenariosEqualBruteForce() {
        for (int seed = 0; seed < PROBLEMS / 50; seed++) {
            Random random = new Random(seed);
            RoomProblem priced = Lists.generate(3, 13, random, 40, 90, 0.2, 0.5);
            RoomProblem problem =
                    Lists.onScenarios(seed % 2 == 0 ? priced : Lists.withoutCaseCosts(priced), 20, random);

            assertThat(solve(problem).objective()).isCloseTo(BruteForce.leastCost(problem), withinPercentage(1e-4));
        }
    }

    @Test
    void aScenarioKnapsackCutShortOrGivenSlackStillBoundsTheBestFilling() {
        int loose = 0;
        for (int seed = 0; seed < 8; seed++) {
            Random random = new Random(seed);
            RoomProblem problem = Lists.onScenarios(Lists.generate(1, 11, random, 40, 120, 0.2, 0.6), 37, random);
            Room room = problem.rooms().get(0);
            double[] profit = random.doubles(11, -2, 10).toArray();
            double best = IntStream.range(0, 1 << 11)
                    .filter(BruteForce.fits(problem, room))
                    .mapToDouble(set -> IntStream.range(0, 11)
                            .mapToDouble(j -> (set >> j & 1) * profit[j])
                            .sum())
                    .max()
                    .orElseThrow();
            IndexedRoomProblem indexed = IndexedRoomProblem.of(problem);
            Knapsack knapsack = indexed.durations[0].knapsack(new Budget(Deadline.none()));
            RoomGroup group = new RoomGroup(new int[] {0}, false, new int[0], indexed.allowed[0]);

            double hurried = knapsack.fill(room.minutes(), group, profit, 3).ceiling();
            loose += hurried > best + 1e-9 ? 1 : 0;
            assertThat(hurried).isGreaterThanOrEqualTo(best - 1e-9);
            assertThat(knapsack.fill(room.minutes(), group, profit, 1_000_000).ceiling())
                    .isCloseTo(best, within(1e-9));
            assertThat(knapsack.prover(best + 1)
                            .fill(room.minutes(), group, profit, 1_000_000)
                            .ceiling())
                    .isCloseTo(best + 1, within(1e-9));
        }
        assertThat(loose).isPositive();
    }

    /** One room of 300 minutes, and a case that passes it by a hair on so many of 100 days and fills it on the rest. */
    private static RoomProblem overOn(int days, double risk) {
        double[][] rows = new double[100][];
        Arrays.setAll(rows, day -> new double[] {day < days ? 300.001 : 300});
        return RoomProblem.of(TWO.subList(0, 1), List.of(SurgeryCase.of("x", 0, 0)))
                .withOptions(RoomOptions.NONE.withScenarios(rows).withRisks(Map.of("a", risk)));
    }

    @Test
    void aRoomMayRunOverOnExactlyItsShareOfTheDays() {
        assertThat(solve(overOn(29, 0.29)).rooms()).singleElement().matches(room -> room.overtimeRisk() == 0.29);
        assertThat(solve(overOn(30, 0.299)).status()).isEqualTo(Status.INFEASIBLE);
        assertThat(solve(overOn(0, 0)).status()).isEqualTo(Status.OPTIMAL);
        assertThat(solve(overOn(1, 0)).status()).isEqualTo(Status.INFEASIBLE);
    }

    @Test
    void workThatFitsNoRoomIsToldOrGivenTheNearest() {
        RoomOptions quickerInB = RoomOptions.NONE.withDurations(Map.of("x", Map.of("b", new Length(180, 30))));

        assertThat(solve(ONE_CASE.withOptions(quickerInB)).message())
                .contains("case x fits no room: b comes nearest, where it needs 310.8 minutes and the room has 300.0");
        assertThat(solve(ONE_CASE.withOptions(quickerInB.withOwnRooms(true))).roomByCase())
                .containsEntry("x", "b");
    }

    @Test
    void theCheckHoldsEachRoomToItsOwnRiskDurationsAndShareOfDays() {
        RoomOptions lenient = RoomOptions.NONE.withRisks(Map.of("a", 0.2));
        Allocation inA = solve(ONE_CASE.withOptions(lenient));
        Optional<String> over = Optional.of("rooms[0] runs over with a chance above the risk");

        assertThat(inA.roomByCase()).containsEntry("x", "a");
        assertThat(AllocationCheck.fault(ONE_CASE.withOptions(lenient.withRisks(Map.of("b", 0.2))), inA))
                .isEqualTo(over);
        assertThat(AllocationCheck.fault(
                        ONE_CASE.withOptions(lenient.withDurations(Map.of("x", Map.of("a", new Length(200, 51))))),
                        inA))
                .isEqualTo(over);
        assertThat(AllocationCheck.fault(overOn(30, 0.29), solve(overOn(29, 0.29))))
                .isEqualTo(over);
    }

    @Test
    void refusesByNameWhatCannotBeMeantOrIsTooLarge() {
        RoomOptions oneDay = RoomOptions.NONE.withScenarios(new double[][] {{60}});
        RoomProblem many = Lists.shortCases(5, 500, 0).withCorrelations(List.of(new Correlation(0, 1, 0.5)));
        Map<String, Length> everywhere =
                many.rooms().stream().collect(Collectors.toMap(Room::id, room -> new Length(20, 5)));

        assertThatThrownBy(() -> ONE_CASE.withOptions(oneDay)).hasMessageContaining("cases[0].mean is 200");
        assertThatThrownBy(() -> overOn(1, 0.1).withRisk(0.1, new RiskModel.Gaussian()))
                .hasMessageContaining("model is Gaussian");
        assertThatThrownBy(() -> ONE_CASE.withOptions(RoomOptions.NONE.withRisks(Map.of("c", 0.1))))
                .hasMessageContaining("risks is \"c\"");
        assertThatThrownBy(() -> ONE_CASE.withOptions(RoomOptions.NONE.withDurations(Map.of("y", Map.of()))))
                .hasMessageContaining("durations is \"y\"");
        assertThatThrownBy(() -> RoomOptions.NONE.withScenarios(new double[1001][1]))
                .hasMessage("scenarios has 1001 entries; give from 1 to 1000");
        assertThatThrownBy(() -> many.withOptions(RoomOptions.NONE.withDurations(Map.of("c0", everywhere))))
                .hasMessageContaining("durations name 5 rooms; with correlations among 500 cases, name at most 4");
    }
}
