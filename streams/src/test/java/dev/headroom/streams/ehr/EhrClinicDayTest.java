package dev.headroom.streams.ehr;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.headroom.planning.ehr.Feeds;
import dev.headroom.planning.event.Topic;
import dev.headroom.planning.settings.Configured;
import dev.headroom.planning.settings.Settings;
import dev.headroom.streams.Driver;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Told times, patients, progress and free hours, from FHIR and HL7. */
class EhrClinicDayTest {
    private static final String HOURS =
            "'ehrClinic': 'main', 'clinicDefaults': {'workingHours': [{'start': '13:00', 'end': '16:00'}]}";
    private static final String KEY = "main/dr-a-20260302T1300Z";

    private static List<String> messages(Topic topic) {
        if (topic == Topic.FHIR) {
            return List.of(
                    Feeds.appointment("a1", "booked", "2026-03-02T13:00:00Z"),
                    Feeds.with(
                            Feeds.appointment("a2", "booked", "2026-03-02T15:30:00Z"),
                            "'reasonCode': [{'coding': [{'code': 'frail'}]}]"),
                    Feeds.encounter("e1", "a1", "in-progress", "2026-03-02T13:10:00Z", ""),
                    Feeds.encounter("e1", "a1", "finished", "2026-03-02T13:10:00Z", "2026-03-02T13:25:00Z"));
        }
        return List.of(
                Feeds.siu("S12", "202603020800+0000", "a1", "202603021300+0000"),
                Feeds.siu("S12", "202603020800+0000", "a2", "202603021530+0000"),
                Feeds.discharge("na1", "O", "202603021310+0000", "").replace("A03", "A04"),
                Feeds.discharge("na1", "O", "202603021310+0000", "202603021325+0000"));
    }

    @ParameterizedTest
    @EnumSource(names = {"FHIR", "HL7"})
    void aBookedTimeIsKeptAndAVisitUnderWayShowsInProgress(Topic topic) {
        List<String> messages = messages(topic);
        try (Driver driver = new Driver(Configured.settings("{" + HOURS + "}"))) {
            messages.subList(0, 2).forEach(message -> driver.send(topic, message));
            JsonNode schedule = driver.await(
                    Topic.SCHEDULES, KEY, plan -> plan.get("appointments").size() == 2);
            assertThat(schedule.at("/appointments/1/start").asText()).isEqualTo("2026-03-02T15:30:00Z");

            driver.advance(Duration.ofMinutes(71));
            driver.send(topic, messages.get(2));
            driver.await(
                    Topic.PROGRESS,
                    KEY,
                    progress -> progress.path("inProgress").asText().equals("a1"));
            driver.advance(Duration.ofMinutes(15));
            driver.send(topic, messages.get(3));
            driver.send(topic, messages.get(2));

            assertThat(driver.await(
                                    Topic.PROGRESS,
                                    KEY,
                                    progress -> progress.get("seen").asInt() == 1)
                            .has("inProgress"))
                    .isFalse();
            assertThat(driver.values(Topic.VISITS))
                    .extracting(visit -> visit.get("status").asText())
                    .containsExactly("in-progress", "completed");
            assertThat(driver.values(Topic.VISITS).toString() + driver.values(Topic.SHIFTS))
                    .doesNotContain("patient", "tags");
        }
    }

    @Test
    void anHl7AppointmentThatIsMarkedStartedIsUnderWayFromTheFirstSuchMessage() {
        try (Driver driver = new Driver(Configured.settings("{" + HOURS + "}"))) {
            for (String sent : List.of("202603021305+0000", "202603021309+0000")) {
                driver.send(Topic.HL7, Feeds.siu("S14", sent, "a1", "202603021300+0000" + "|".repeat(14) + "Started"));
            }

            assertThat(driver.values(Topic.VISITS)).singleElement().asString().contains("in-progress", "13:05:00Z");
            driver.send(
                    Topic.HL7,
                    Feeds.siu("S14", "202603021320+0000", "a1", "202603021300+0000" + "|".repeat(14) + "Complete"));
            assertThat(driver.await(
                                    Topic.PROGRESS,
                                    KEY,
                                    progress -> progress.get("seen").asInt() == 1)
                            .get("appointments"))
                    .isEmpty();
        }
    }

    @ParameterizedTest
    @EnumSource(names = {"FHIR", "HL7"})
    void whereASettingAsksThePatientIsTheHashThatAJsonEventWouldGet(Topic topic) {
        Settings settings = Configured.settings(
                "{'ehrPatients': true, 'ehrTags': true, 'patientSecret': 'a secret for a test', " + HOURS + "}");
        try (Driver driver = new Driver(settings)) {
            messages(topic).forEach(message -> driver.send(topic, message));
            driver.settle();

            String hash = settings.patients().keys().hash("main", "Zyxwv1");
            assertThat(driver.latest(Topic.SHIFTS).get(KEY).findValuesAsText("patient"))
                    .containsExactly(hash, hash);
            assertThat(driver.latest(Topic.SHIFTS)
                            .get(KEY)
                            .at("/appointments/1/tags/0")
                            .asText())
                    .isEqualTo(topic == Topic.FHIR ? "frail" : "FOLLOWUP");
            assertThat(driver.latest(Topic.OFFER_STATE).keySet()).anyMatch(key -> key.contains(hash));
            assertThat(driver.stored().values().stream()
                            .flatMap(List::stream)
                            .map(entry -> new String(entry.value, UTF_8)))
                    .noneMatch(value -> value.contains(Feeds.SECRET) || value.contains("sha256:"));
        }
    }
}
