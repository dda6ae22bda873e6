package dev.headroom.streams.clinic;

import static dev.headroom.streams.clinic.ClinicEvents.LAST_MONTH;
import static dev.headroom.streams.clinic.ClinicEvents.appointment;
import static dev.headroom.streams.clinic.ClinicEvents.history;
import static dev.headroom.streams.clinic.ClinicEvents.shift;
import static dev.headroom.streams.clinic.ClinicEvents.starts;
import static dev.headroom.streams.clinic.ClinicEvents.with;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.headroom.model.clinic.Costs;
import dev.headroom.model.clinic.RealisedCost;
import dev.headroom.planning.event.Topic;
import dev.headroom.planning.event.Visit;
import dev.headroom.planning.settings.Configured;
import dev.headroom.streams.Driver;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ModelsTest {
    private static final List<Visit> HISTORY = history("v", LAST_MONTH, 100, 12, 0.4);
    private static final String RISKY = "'costs': {'overtime': 0}, 'overtimeRisk': {'probability': 0.05, 'minutes': 0}";

    private final Driver driver = ClinicEvents.driver();

    @BeforeEach
    void learn() {
        HISTORY.forEach(visit -> driver.send(Topic.VISITS, visit));
    }

    @AfterEach
    void close() {
        driver.close();
    }

    @ParameterizedTest
    @ValueSource(strings = {"balanced", "moments", "scenarios", "chain", "covariance", "range", "marginals"})
    void everyModelPlansFromTheEstimatesAndBoundsWhatResampledDaysCost(String type) {
        ObjectNode shift = shift("s", 6, 75, "'model': {'type': '" + type + "'}");
        appointment(shift, 2).put("showProbability", 0.5);
        JsonNode schedule = plan(shift);

        double[] starts = starts(schedule).stream().mapToDouble(start -> start).toArray();
        Random random = new Random(1);
        double cost = 0;
        for (int day = 0; day < 5000; day++) {
            double[] work = random.ints(6, 0, HISTORY.size())
                    .mapToDouble(i -> HISTORY.get(i).minutes())
                    .toArray();
            work[2] *= day % 2;
            cost += RealisedCost.of(Costs.DEFAULT, 75, starts, work).cost() / 5000;
        }
        assertThat(schedule.get("status").asText()).isEqualTo("optimal");
        assertThat(schedule.at("/model/type").asText()).isEqualTo(type);
        assertThat(schedule.get("expectedCost").asDouble()).isCloseTo(cost, withinPercentage(15));
        assertThat(schedule.get("worstCaseCost").asDouble()).isGreaterThan(cost);

        shift.put("end", "2026-03-03T10:16:00Z");
        assertThat(plan(shift).at("/solve/warm").asBoolean()).isTrue();
    }

    @Test
    void theWorstCaseOfRangeCoversTheLongestKeptVisit() {
        double longest = HISTORY.stream().mapToDouble(Visit::minutes).max().orElseThrow();
        JsonNode schedule = plan(shift("s", 1, 10, "'model': {'type': 'range', 'cvarLevel': 0.99}"));

        assertThat(schedule.get("worstCaseCost").asDouble()).isCloseTo(longest - 10, within(1e-3));
    }

    @Test
    void anOvertimeRiskPullsStartsEarlierAndAnImpossibleOneSaysWhatHorizonWouldDo() {
        List<Double> free = starts(plan(shift("s", 4, 160, "'costs': {'overtime': 0}")));
        JsonNode held = plan(shift("s", 4, 160, RISKY));
        assertThat(held.get("status").asText()).isEqualTo("optimal");
        assertThat(starts(held).get(3)).isLessThan(free.get(3));

        JsonNode impossible = plan(shift("s", 4, 50, RISKY));
        assertThat(impossible.get("status").asText()).isEqualTo("infeasible");
        assertThat(impossible.get("message").asText()).contains("A horizon of");
    }

    @Test
    void timesThatNoLongerHoldTheOvertimeRiskAreReplacedWhateverTheSaving() {
        driver.restart(Configured.settings("{'clinicDefaults': {'republishMargin': 1}}"));
        plan(shift("s", 3, 200, "'roundTo': 1, " + RISKY));
        history("slow", LAST_MONTH.plus(Duration.ofDays(10)), 12, 19, 0.3).forEach(v -> driver.send(Topic.VISITS, v));
        driver.settle();

        assertThat(driver.latest(Topic.SCHEDULES).get("north/s").get("reason").asText())
                .contains("no longer hold the overtime risk");
    }

    @Test
    void aDearWaitIsShortenedAndWaitsOfThoseWhoStayAwayCanGoUncharged() {
        ObjectNode shift = shift("s", 5, 60, "'roundTo': 1, 'model': {'type': 'scenarios'}");
        appointment(shift, 3).put("showProbability", 0.3);
        JsonNode plain = plan(shift);
        JsonNode present = plan(with(shift, "'costs': {'waitingOnlyIfPresent': true}"));
        appointment(shift, 2).put("waitingCost", 20);

        assertThat(present.get("expectedCost").asDouble())
                .isLessThan(plain.get("expectedCost").asDouble());
        assertThat(plan(shift).at("/appointments/2/expectedWait").asDouble())
                .isLessThan(plain.at("/appointments/2/expectedWait").asDouble() / 2);
    }

    @Test
    void aFreeOrderPutsTheUncertainVisitLateAndRespectsPins() {
        ObjectNode shift = shift("s", 5, 120, "'roundTo': 1");
        appointment(shift, 0).put("type", "new").put("bookedMinutes", 60);
        appointment(shift, 2).put("pinnedStart", "2026-03-03T09:30:00Z");
        JsonNode given = plan(shift);
        JsonNode free = plan(shift.put("freeOrder", true));

        assertThat(free.get("appointments").findValuesAsText("id"))
                .endsWith("a0")
                .element(2)
                .isEqualTo("a2");
        assertThat(starts(free)).isSorted().element(2).isEqualTo(30.0);
        assertThat(free.get("expectedCost").asDouble())
                .isLessThan(given.get("expectedCost").asDouble());
    }

    @Test
    void theExtremalDistributionReachesTheWorstCaseOfThePublishedTimes() {
        JsonNode schedule = plan(shift("s", 4, 55, "'extremal': true"));

        double cost = 0;
        for (JsonNode day : schedule.get("extremal")) {
            cost += day.get("probability").asDouble() * day.get("cost").asDouble();
        }
        assertThat(cost).isCloseTo(schedule.get("worstCaseCost").asDouble(), withinPercentage(0.1));
    }

    @Test
    void knowingMoreLowersThePublishedWorstCaseAndAShiftTooLargeForItSaysSo() {
        ObjectNode shift = shift("s", 10, 90, "");
        for (int i = 0; i < 10; i++) {
            appointment(shift, i)
                    .put("showProbability", 0.6)
                    .put(
                            "pinnedStart",
                            ClinicEvents.TOMORROW.plusSeconds(420L * i).toString());
        }
        List<Double> bounds = new ArrayList<>();
        for (String model : List.of(
                "'covariance', 'nonnegative': true",
                "'covariance'",
                "'covariance', 'reach': 1",
                "'moments', 'nonnegative': true",
                "'moments'")) {
            JsonNode schedule = plan(with(shift, "'model': {'type': " + model + "}"));
            assertThat(schedule.at("/model/nonnegative").asBoolean()).isEqualTo(model.contains("nonnegative"));
            bounds.add(schedule.get("worstCaseCost").asDouble());
        }

        assertThat(bounds).isSorted().doesNotHaveDuplicates();
        assertThat(plan(shift("s", 31, 400, "'model': {'type': 'covariance'}"))
                        .get("message")
                        .asText())
                .contains("the covariance model takes at most 30");
    }

    @Test
    void theRoundedTimesKeepALimitAndAnImpossibleOneSaysWhatWouldDo() {
        String range = "'roundTo': 1, 'model': {'type': 'range'}, 'costs': {'overtime': 0},"
                + " 'breaks': [{'start': '2026-03-03T09:30:00Z', 'end': '2026-03-03T09:40:00Z'}]";
        String limit = range + ", 'limits': [{'costs': {'overtime': 1}, 'max': %s}]";
        JsonNode free = plan(shift("s", 5, 75, range));
        JsonNode impossible = plan(shift("s", 5, 75, limit.formatted(0)));
        double least =
                Double.parseDouble(impossible.get("message").asText().replaceAll(".*A max of (\\S+) would do", "$1"));
        JsonNode held = plan(shift("s", 5, 75, limit.formatted(least)));

        assertThat(impossible.get("status").asText()).isEqualTo("infeasible");
        assertThat(held.get("status").asText()).isEqualTo("optimal");
        assertThat(held.get("expectedOvertime").asDouble())
                .isLessThanOrEqualTo(least)
                .isLessThan(free.get("expectedOvertime").asDouble());
        assertThat(starts(held)).allMatch(start -> start % 1 == 0);
    }

    @Test
    void rangeReportsTheRunThatACoverageCameToAndUsesABookingsOwnPrices() {
        ObjectNode shift = shift("s", 4, 60, "'roundTo': 1, 'model': {'type': 'range', 'coverage': 0.85}");
        shift.get("appointments").forEach(booking -> ((ObjectNode) booking).put("showProbability", 0.8));
        JsonNode plain = plan(shift);
        appointment(shift, 0).put("idleCost", 9);
        JsonNode priced = plan(shift);

        assertThat(plain.at("/model/maxConsecutiveNoShows").asInt()).isEqualTo(1);
        assertThat(starts(priced).get(1)).isLessThan(starts(plain).get(1));
        assertThat(priced.get("expectedCost").asDouble())
                .isCloseTo(
                        priced.get("appointments").findValues("expectedWait").stream()
                                        .mapToDouble(JsonNode::asDouble)
                                        .sum()
                                + priced.get("expectedOvertime").asDouble()
                                + 9 * 0.2 * starts(priced).get(1),
                        within(0.5));
    }

    private JsonNode plan(ObjectNode shift) {
        driver.send(Topic.SHIFTS, shift);
        driver.settle();
        return driver.latest(Topic.SCHEDULES).get("north/s");
    }
}
