package dev.headroom.planning.surgery;

import static org.assertj.core.api.Assertions.assertThat;

import dev.headroom.model.Deadline;
import dev.headroom.model.surgery.Room;
import dev.headroom.model.surgery.RoomOptions;
import dev.headroom.model.surgery.RoomProblem;
import dev.headroom.model.surgery.SurgeryCase;
import dev.headroom.model.uncertainty.RiskModel;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class RunningOrderTest {
    private static final double TURNOVER = 20;

    /** A case's provider is the first letter of its id. */
    private static TheatrePlan plan(double minutes, List<SurgeryCase> cases, List<TimedRoom> published) {
        Map<String, String> providers = new HashMap<>();
        cases.forEach(surgery -> providers.put(surgery.id(), surgery.id().substring(0, 1)));
        RoomProblem problem = RoomProblem.of(List.of(new Room("r", minutes, 1)), cases)
                .withRisk(0.05, new RiskModel.Gaussian())
                .withOptions(RoomOptions.NONE.withProviders(providers).withTurnoverMinutes(TURNOVER));
        return new RoomPlanner()
                .revise(problem, published, 0.01, 5, Deadline.none())
                .either(plan -> plan, refused -> {
                    throw new AssertionError(refused.fault());
                });
    }

    @Test
    void aSurgeonsCasesRunTogetherAndStartsAreRoundAndLeaveTimeForTurnover() {
        Random random = new Random(1);
        for (int trial = 0; trial < 25; trial++) {
            Map<String, SurgeryCase> cases = new HashMap<>();
            for (int j = random.nextInt(1, 9); j > 0; j--) {
                String id = "abcdef".charAt(random.nextInt(6)) + Integer.toString(j);
                double mean = random.nextDouble(20, 150);
                cases.put(id, SurgeryCase.of(id, mean, mean * random.nextDouble(0.8)));
            }
            TheatrePlan plan = plan(5000, List.copyOf(cases.values()), List.of());
            TimedRoom room = plan.rooms().get(0);

            assertThat(plan.allTimed()).isTrue();
            assertThat(room.cases()).containsExactlyInAnyOrderElementsOf(cases.keySet());
            assertThat(room.start(0)).isZero();
            List<Character> runs = new ArrayList<>(List.of(room.cases().get(0).charAt(0)));
            double expected = 0;
            for (int place = 1; place < cases.size(); place++) {
                double before = cases.get(room.cases().get(place - 1)).mean();
                expected += before + TURNOVER;
                assertThat(room.start(place)).isBetween(room.start(place - 1) + before / 2 + TURNOVER, expected);
                assertThat(room.start(place) % 5).isZero();
                if (runs.get(runs.size() - 1) != room.cases().get(place).charAt(0)) {
                    runs.add(room.cases().get(place).charAt(0));
                }
            }
            assertThat(runs).doesNotHaveDuplicates();
        }
    }

    @Test
    void startsFollowTheLengthsInTheRoomOrInTheScenarios() {
        RoomProblem problem = RoomProblem.of(
                List.of(new Room("r", 480, 1)), List.of(SurgeryCase.of("a", 0, 0), SurgeryCase.of("b", 0, 0)));
        Map<String, RoomOptions.Length> here = Map.of("r", new RoomOptions.Length(90, 0));

        for (RoomOptions options : List.of(
                RoomOptions.NONE.withDurations(Map.of("a", here, "b", here)),
                RoomOptions.NONE.withScenarios(new double[][] {{90, 90}, {90, 90}}))) {
            List<TimedRoom> rooms = new RoomPlanner()
                    .plan(problem.withOptions(options.withTurnoverMinutes(TURNOVER)), 5, Deadline.none())
                    .either(TheatrePlan::rooms, refused -> List.of());
            assertThat(rooms).singleElement().extracting(TimedRoom::starts).isEqualTo(List.of(0.0, 110.0));
        }
    }

    /** A room that is exactly full, with normal durations: with no starts to wait for it runs over in 5% of days. */
    @Test
    void waitingForTheStartsAddsLittleToTheChanceOfOvertime() {
        List<SurgeryCase> cases = List.of(
                SurgeryCase.of("a", 150, 45),
                SurgeryCase.of("b", 60, 15),
                SurgeryCase.of("c", 90, 25),
                SurgeryCase.of("d", 80, 20));
        double minutes = 380 + 3 * TURNOVER + 1.645 * Math.sqrt(45 * 45 + 15 * 15 + 25 * 25 + 20 * 20);
        TimedRoom room = plan(minutes, cases, List.of()).rooms().get(0);
        Random random = new Random(2);
        int over = 0;
        for (int day = 0; day < 100_000; day++) {
            double end = -TURNOVER;
            for (int place = 0; place < 4; place++) {
                SurgeryCase surgery = cases.get(room.cases().get(place).charAt(0) - 'a');
                end = Math.max(end + TURNOVER, room.start(place)) + random.nextGaussian(surgery.mean(), surgery.sd());
            }
            over += end > minutes ? 1 : 0;
        }

        assertThat(room.cases()).containsExactly("b", "d", "c", "a");
        assertThat(over / 100_000.0).isBetween(0.048, 0.055);
    }

    @Test
    void whatPeopleWereToldStaysThroughASmallChangeAndAnAddedCase() {
        List<SurgeryCase> first = List.of(SurgeryCase.of("a1", 100, 20), SurgeryCase.of("b1", 100, 22));
        List<TimedRoom> told = plan(900, first, List.of()).rooms();
        List<SurgeryCase> moved =
                new ArrayList<>(List.of(SurgeryCase.of("a1", 108, 23), SurgeryCase.of("b1", 100, 10)));

        TimedRoom same = plan(900, moved, told).rooms().get(0);
        assertThat(same.cases()).containsExactly("a1", "b1");
        assertThat(same.starts()).isEqualTo(told.get(0).starts());

        Collections.addAll(moved, SurgeryCase.of("c1", 30, 1), SurgeryCase.of("a2", 30, 1));
        assertThat(plan(900, moved, told).rooms().get(0).cases()).containsExactly("a1", "a2", "b1", "c1");
    }

    @Test
    void aRoomOfMoreCasesThanAreTimedSaysSo() {
        TheatrePlan plan = plan(
                5000,
                IntStream.range(0, 101)
                        .mapToObj(j -> SurgeryCase.of("a" + j, 10, 1))
                        .toList(),
                List.of());

        assertThat(plan.message()).contains("end to end");
        assertThat(plan.rooms().get(0).start(100)).isEqualTo(3000);
    }
}
