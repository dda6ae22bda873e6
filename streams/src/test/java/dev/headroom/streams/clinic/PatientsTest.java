package dev.headroom.streams.clinic;

import static dev.headroom.streams.clinic.ClinicEvents.LAST_MONTH;
import static dev.headroom.streams.clinic.ClinicEvents.appointment;
import static dev.headroom.streams.clinic.ClinicEvents.history;
import static dev.headroom.streams.clinic.ClinicEvents.shift;
import static dev.headroom.streams.clinic.ClinicEvents.visitBy;
import static dev.headroom.streams.clinic.ClinicEvents.with;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.headroom.planning.codec.PatientKeys;
import dev.headroom.planning.event.Topic;
import dev.headroom.planning.settings.Configured;
import dev.headroom.planning.settings.Settings;
import dev.headroom.streams.Driver;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class PatientsTest {
    private static final String KEY = "Zyxwv-1970";

    private static List<Object> events() {
        List<Object> events = new ArrayList<>(history("h", LAST_MONTH, 80, 12, 0.3));
        history("t", LAST_MONTH.plus(Duration.ofDays(10)), 40, 18, 0.3)
                .forEach(visit -> events.add(with(visit, "'tags': ['frail']")));
        IntStream.range(0, 4).forEach(i -> events.add(visitBy(KEY, "k" + i, 40 + i, 25)));
        return events;
    }

    /** Of the known patient, a tagged stranger, and a plain one. */
    private static List<Double> expectedMinutes(Driver driver) {
        ObjectNode shift = shift("s", 3, 70, "");
        appointment(shift, 0).put("patient", KEY);
        appointment(shift, 1).putArray("tags").add("frail");
        appointment(shift, 2).put("tags", "spoils only its own").putObject("patient");
        driver.send(Topic.SHIFTS, shift);
        driver.settle();
        return driver.latest(Topic.SCHEDULES).get("north/s").findValues("expectedMinutes").stream()
                .map(JsonNode::asDouble)
                .toList();
    }

    @Test
    void historyAndTagsLengthenABookingWhateverTheOrderAndTheKeyIsKeptNowhere() {
        try (Driver inOrder = ClinicEvents.driver();
                Driver shuffled = ClinicEvents.driver()) {
            List<Object> events = events();
            events.forEach(event -> inOrder.send(Topic.VISITS, event));
            shuffled.send(Topic.VISITS, visitBy(KEY, "h0", 3, 50).put("updatedAt", "2026-01-01T00:00:00Z"));
            events.addAll(events.subList(100, 124));
            Collections.shuffle(events, new Random(1));
            events.forEach(event -> shuffled.send(Topic.VISITS, event));
            shuffled.restart(Settings.DEFAULT);

            List<Double> minutes = expectedMinutes(inOrder);

            assertThat(minutes.get(0)).isBetween(16.0, 20.0);
            assertThat(minutes.get(1)).isBetween(16.0, 19.0);
            assertThat(minutes.get(2)).isBetween(11.5, 14.0);
            assertThat(expectedMinutes(shuffled)).isEqualTo(minutes);
            String kept = inOrder.stored().values().stream()
                    .flatMap(List::stream)
                    .map(entry -> new String(entry.key, UTF_8) + new String(entry.value, UTF_8))
                    .collect(Collectors.joining());
            assertThat(kept).contains("keyed:").doesNotContain(KEY, PatientKeys.digest(KEY));
            for (Topic topic : Topic.values()) {
                assertThat(inOrder.latest(topic).toString())
                        .doesNotContain(topic == Topic.OFFER_STATE ? List.of(KEY) : List.of(KEY, "keyed:", "frail"));
            }
        }
    }

    @Test
    void aPatientsVisitsThatComeAfterTheBookingReviseItAndLeaveWithTheirRetention() {
        try (Driver driver = ClinicEvents.driver()) {
            driver.restart(
                    Configured.settings("{'clinicDefaults': {'retentionDays': 60, 'resolveStandardErrors': 100}}"));
            history("h", LAST_MONTH, 200, 12, 0.4).forEach(visit -> driver.send(Topic.VISITS, visit));
            double before = expectedMinutes(driver).get(0);
            IntStream.range(0, 6).forEach(i -> driver.send(Topic.VISITS, visitBy(KEY, "k" + i, 70 + i, 30)));

            JsonNode revised = driver.await(
                    Topic.SCHEDULES,
                    "north/s",
                    schedule -> schedule.get("revision").asInt() > 1);

            assertThat(revised.at("/appointments/0/expectedMinutes").asDouble()).isGreaterThan(1.5 * before);
            assertThat(driver.stored().get("clinic-patients")).hasSize(6);
            history("new", Driver.START.minus(Duration.ofDays(4)), 60, 12, 0.4)
                    .forEach(visit -> driver.send(Topic.VISITS, visit));
            driver.settle();
            assertThat(driver.stored().get("clinic-patients")).isEmpty();
            assertThat(driver.latest(Topic.OFFER_STATE).keySet()).isNotEmpty().noneMatch(key -> key.contains("keyed:"));
        }
    }

    @Test
    void aPatientOrTagsOfAnotherShapeAreReportedUnquotedAndTheVisitStillCounts() {
        try (Driver driver = ClinicEvents.driver()) {
            driver.send(
                    Topic.VISITS,
                    with(ClinicEvents.visit("v", LAST_MONTH, 10), "'patient': {'name': 'Zyxwv'}, 'tags': 'Zyxwv'"));

            assertThat(driver.await(Topic.CLINIC_ESTIMATES, "north/ada/review", any -> true)
                            .get("completed")
                            .asInt())
                    .isOne();
            assertThat(driver.values(Topic.REJECTED))
                    .asString()
                    .contains("patient is not a key", "tags is not a list", "was used without")
                    .doesNotContain("Zyxwv");
        }
    }

    @Test
    void aHashDependsOnTheSecretAndTheClinicButNotOnWhoTookTheFirstStep() {
        PatientKeys keys = PatientKeys.of("a secret for a test");
        String hash = keys.hash("north", KEY);

        assertThat(hash)
                .isEqualTo("keyed:SvECHwQnNFe8ZAjxTaEQk1Zw")
                .isEqualTo(keys.hash("north", PatientKeys.digest(KEY)))
                .isEqualTo(keys.hash("north", hash))
                .isNotIn(keys.hash("south", KEY), PatientKeys.temporary().hash("north", KEY));
    }
}
