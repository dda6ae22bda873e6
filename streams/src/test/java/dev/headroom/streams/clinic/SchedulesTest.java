package dev.headroom.streams.clinic;

import static dev.headroom.streams.clinic.ClinicEvents.LAST_MONTH;
import static dev.headroom.streams.clinic.ClinicEvents.TOMORROW;
import static dev.headroom.streams.clinic.ClinicEvents.appointment;
import static dev.headroom.streams.clinic.ClinicEvents.history;
import static dev.headroom.streams.clinic.ClinicEvents.shift;
import static dev.headroom.streams.clinic.ClinicEvents.starts;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.headroom.planning.event.Topic;
import dev.headroom.planning.settings.Configured;
import dev.headroom.planning.settings.Settings;
import dev.headroom.streams.Driver;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

class SchedulesTest {
    private final Driver driver = ClinicEvents.driver();

    @AfterEach
    void close() {
        driver.close();
    }

    @Test
    void aProviderWithNoHistoryGetsAPlanThatSaysItRestsOnDefaults() {
        ObjectNode shift = shift("s", 4, 130, "");
        shift.get("appointments").forEach(each -> ((ObjectNode) each).put("bookedMinutes", 30));
        JsonNode schedule = plan(shift);

        assertThat(schedule.get("status").asText()).isEqualTo("optimal");
        assertThat(schedule.get("revision").asInt()).isOne();
        assertThat(schedule.at("/model/type").asText()).isEqualTo("balanced");
        assertThat(schedule.get("restsOnDefaults").asBoolean()).isTrue();
        assertThat(schedule.get("reason").asText()).contains("defaults");
        assertThat(starts(schedule)).isSorted().startsWith(0.0).allMatch(start -> start % 5 == 0);
        assertThat(starts(schedule).get(1)).isBetween(25.0, 45.0);
        assertThat(schedule.get("expectedCost").asDouble())
                .isPositive()
                .isLessThan(schedule.get("worstCaseCost").asDouble())
                .isLessThan(schedule.at("/equalSlots/expectedCost").asDouble());
    }

    @Test
    void aBurstOfBookingsMakesOneRevisionAndARepeatOrAnOlderVersionMakesNone() {
        plan(shift("s", 3, 120, ""));
        for (int booked = 4; booked <= 6; booked++) {
            driver.send(Topic.SHIFTS, shift("s", booked, 120, ""));
        }
        driver.settle();
        plan(shift("s", 6, 120, ""));
        JsonNode last = plan(shift("s", 2, 120, "'updatedAt': '2026-03-01T00:00:00Z'"));

        assertThat(driver.values(Topic.SCHEDULES)).hasSize(2);
        assertThat(last.get("reason").asText()).contains("3 appointments added");
        assertThat(last.findValues("previousStart")).hasSize(3);
    }

    @Test
    void ordinaryVisitsLeaveAScheduleAloneAndASlowdownRevisesItWithTheReason() {
        learn("old", LAST_MONTH, 300, 12);
        JsonNode first = plan(shift("s", 8, 150, "'roundTo': 1, 'costs': {'idle': 1}"));
        learn("usual", LAST_MONTH.plus(Duration.ofDays(20)), 20, 12);
        assertThat(driver.values(Topic.SCHEDULES)).hasSize(1);

        learn("slow", LAST_MONTH.plus(Duration.ofDays(25)), 30, 20);

        JsonNode revised = latest();
        assertThat(revised.get("revision").asInt()).isEqualTo(2);
        assertThat(revised.get("reason").asText()).contains("ada's latest review visits are running long");
        assertThat(revised.at("/solve/warm").asBoolean()).isTrue();
        assertThat(revised.at("/model/robustness").asDouble())
                .isGreaterThan(first.at("/model/robustness").asDouble());
        assertThat(starts(revised).get(3)).isGreaterThan(starts(first).get(3));
    }

    @Test
    void afterTheFreezeNeitherEstimatesNorBookingsMovePublishedStarts() {
        learn("old", LAST_MONTH, 100, 12);
        String frozen = "'freezeAt': '2026-03-02T18:00:00Z'";
        List<Double> told = starts(plan(shift("s", 5, 120, frozen)));
        driver.advance(Duration.ofHours(7));
        learn("slow", LAST_MONTH.plus(Duration.ofDays(25)), 60, 25);
        assertThat(latest().get("revision").asInt()).isOne();

        ObjectNode changed = shift("s", 6, 120, frozen);
        changed.withArray("appointments").remove(0);
        List<Double> after = starts(plan(changed));

        assertThat(after).hasSize(5).isSorted();
        assertThat(after.subList(0, 4)).isEqualTo(told.subList(1, 5));
    }

    @Test
    void aFrozenAppointmentThatIsMovedDownTheListAloneLosesItsTime() {
        String frozen = "'freezeAt': '2026-03-01T00:00:00Z'";
        List<Double> told = starts(plan(shift("s", 5, 120, frozen)));
        ObjectNode changed = shift("s", 5, 120, frozen);
        changed.withArray("appointments").add(changed.withArray("appointments").remove(1));

        assertThat(starts(plan(changed))).isSorted().startsWith(told.get(0), told.get(2), told.get(3), told.get(4));
    }

    @Test
    void pinsAreKeptOffTheGridAndGivenFiguresAreUsedAsGiven() {
        ObjectNode shift = shift("s", 5, 90, "'roundTo': 10, 'model': {'gamma1': 0, 'gamma2': 1.5, 'robustness': 0.7}");
        appointment(shift, 2).put("pinnedStart", "2026-03-03T10:23:00+01:00");
        JsonNode schedule = plan(shift);

        assertThat(starts(schedule))
                .isSorted()
                .filteredOn(start -> start % 10 != 0)
                .contains(23.0)
                .containsOnly(23.0);
        assertThat(schedule.get("model").toString())
                .isEqualTo("{\"type\":\"balanced\",\"blockSize\":2,\"gamma1\":0.0,\"gamma2\":1.5,\"robustness\":0.7}");
    }

    @Test
    void aCancelledShiftGetsOneLastScheduleAndRevisionsGoOnIfItReturns() {
        plan(shift("s", 3, 60, ""));
        assertThat(plan(shift("s", 3, 60, "'cancelled': true")).get("appointments"))
                .isEmpty();
        learn("old", LAST_MONTH, 40, 25);
        plan(shift("s", 3, 60, ""));

        assertThat(driver.values(Topic.SCHEDULES))
                .map(each -> each.get("revision") + " " + each.get("status").asText())
                .containsExactly("1 optimal", "2 cancelled", "3 optimal");
    }

    @Test
    void aPastShiftGetsNoPlanAndAnEmptyOneGetsAnEmptyPlan() {
        driver.send(
                Topic.SHIFTS, shift("past", 3, 60, "'start': '2026-03-02T11:00:00Z', 'end': '2026-03-02T13:00:00Z'"));
        assertThat(plan(shift("s", 0, 60, "")).get("appointments")).isEmpty();
        assertThat(driver.latest(Topic.SCHEDULES)).containsOnlyKeys("north/s");
    }

    @Test
    void shiftsAcrossAndAfterAChangeOfTheClocksKeepTheirRealLength() {
        List<Double> usual = starts(plan(shift("s", 6, 120, "")));
        String across = "'start': '2026-03-29T01:00:00+01:00', 'end': '2026-03-29T04:00:00+02:00'";
        String after = "'start': '2026-03-29T14:00:00+02:00', 'end': '2026-03-29T16:00:00+02:00'";

        assertThat(starts(plan(shift("s", 6, 120, across)))).isEqualTo(usual);
        assertThat(starts(plan(shift("s", 6, 120, after)))).isEqualTo(usual);
        assertThat(latest().at("/appointments/0/start").asText()).isEqualTo("2026-03-29T12:00:00Z");
    }

    @Test
    void aCrashLosesNoStalePlanAndRepeatsNoRevisionAndNewSettingsTakeEffect() {
        learn("old", LAST_MONTH, 60, 12);
        plan(shift("s", 3, 90, ""));
        driver.send(Topic.SHIFTS, shift("s", 4, 90, ""));
        driver.advance(Duration.ofMillis(50));
        driver.restart(Settings.DEFAULT);
        driver.settle();
        driver.restart(Settings.DEFAULT);
        driver.settle();
        assertThat(driver.values(Topic.SCHEDULES))
                .map(each -> starts(each).size())
                .containsExactly(3, 4);

        driver.restart(Configured.settings("{'clinics': {'north': {'roundTo': 15}}}"));
        driver.settle();

        assertThat(latest().get("revision").asInt()).isEqualTo(3);
        assertThat(latest().get("reason").asText()).contains("settings changed");
        assertThat(starts(latest())).allMatch(start -> start % 15 == 0);
    }

    @Test
    void aPlanThatCannotBeMadeKeepsTheLastGoodTimesAndSaysSo() {
        List<Double> good = starts(plan(shift("s", 3, 60, "")));
        ObjectNode impossible = shift("s", 3, 60, "'model': {'type': 'range', 'maxConsecutiveNoShows': 0}");
        appointment(impossible, 1).put("showProbability", 0.5);
        driver.send(Topic.SHIFTS, impossible);

        JsonNode failed = driver.await(
                Topic.SCHEDULES, "north/s", each -> each.get("revision").asInt() == 2);

        assertThat(failed.get("status").asText()).isEqualTo("failed");
        assertThat(failed.get("message").asText()).contains("maxConsecutiveNoShows", "last good times stand");
        assertThat(starts(failed)).isEqualTo(good);
    }

    @Test
    void aScheduleIsScoredOnceAllItsVisitsAreInAndIsDeletedAfterItsRetention() {
        ObjectNode shift = shift("s", 3, 60, "");
        for (int i = 0; i < 3; i++) {
            appointment(shift, i).put("pinnedStart", at(20 * i).toString());
        }
        JsonNode schedule = plan(shift);
        driver.advance(Duration.ofDays(1));
        driver.send(Topic.VISITS, ClinicEvents.visit("a0", at(0), 48));
        driver.send(Topic.VISITS, ClinicEvents.with(ClinicEvents.visit("a1", at(20), 1), "'status': 'no-show'"));
        driver.settle();
        assertThat(driver.latest(Topic.CLINIC_SCORES)).isEmpty();

        driver.send(Topic.VISITS, ClinicEvents.visit("a2", at(48), 17));
        driver.settle();
        JsonNode score = driver.latest(Topic.CLINIC_SCORES).get("north/s");
        assertThat(List.of("visits", "actualWait", "actualOvertime", "actualCost"))
                .map(field -> score.get(field).asDouble())
                .containsExactly(2.0, 4.0, 5.0, 13.0);
        assertThat(score.get("expectedCost")).isEqualTo(schedule.get("expectedCost"));

        driver.send(Topic.VISITS, ClinicEvents.visit("a2", at(48), 10));
        driver.await(
                Topic.CLINIC_SCORES,
                "north/s",
                each -> each.get("actualOvertime").asDouble() == 0);
        driver.advance(Duration.ofDays(33));
        assertThat(driver.latest(Topic.SCHEDULES)).isEmpty();
        assertThat(driver.latest(Topic.CLINIC_SCORES)).isEmpty();
        assertThat(driver.stored().get("clinic-shifts")).isEmpty();
    }

    private static Instant at(int minutes) {
        return TOMORROW.plusSeconds(60L * minutes);
    }

    private void learn(String prefix, Instant from, int count, double mean) {
        history(prefix, from, count, mean, 0.3).forEach(visit -> driver.send(Topic.VISITS, visit));
        driver.settle();
    }

    private JsonNode plan(ObjectNode shift) {
        driver.send(Topic.SHIFTS, shift);
        driver.settle();
        return latest();
    }

    private JsonNode latest() {
        return driver.latest(Topic.SCHEDULES).get("north/s");
    }
}
