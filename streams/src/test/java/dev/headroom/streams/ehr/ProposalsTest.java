package dev.headroom.streams.ehr;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.headroom.planning.ehr.Feeds;
import dev.headroom.planning.event.Topic;
import dev.headroom.streams.Driver;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What goes back to the EHR. */
class ProposalsTest {
    private final Driver driver = new Driver(Feeds.office(""));

    @AfterEach
    void close() {
        driver.close();
    }

    @ParameterizedTest
    @CsvSource({
        "FHIR, move-cancels-a.ndjson, elm/drm-20270120T0800Z/m1",
        "HL7, move-cancels-b.hl7, elm/DRO-20270119T0800Z/M2"
    })
    void aBookingThatOnlyMovedIsNeverCancelled(Topic topic, String name, String key) {
        for (String version : text(name).split(topic == Topic.HL7 ? "(?=MSH)" : "\n", 0)) {
            settled(topic, version);
        }
        assertThat(driver.values(Topic.FHIR_APPOINTMENTS))
                .extracting(proposal -> proposal.get("status").asText())
                .containsExactly("proposed", "proposed");
        assertThat(driver.latest(Topic.FHIR_APPOINTMENTS)).containsOnlyKeys(key);
    }

    @Test
    void aCancellationGoesWhenTheBookingComesBackOnAnotherDay() {
        settled(Topic.FHIR, Feeds.appointment("a1", "booked", "2026-03-03T09:00:00Z"));
        settled(Topic.FHIR, Feeds.appointment("a1", "cancelled", "2026-03-03T09:00:00Z"));
        assertThat(driver.latest(Topic.FHIR_APPOINTMENTS).toString()).contains("cancelled");
        settled(Topic.FHIR, Feeds.appointment("a1", "booked", "2026-03-04T09:00:00Z"));
        assertThat(driver.latest(Topic.FHIR_APPOINTMENTS)).containsOnlyKeys("elm/dr-a-20260304T0800Z/a1");
    }

    @Test
    void aProposalNamesTheBookingAndFollowsItsVersion() {
        String booked = text("moved-hours-a.ndjson")
                .replaceFirst(
                        "\"identifier\": ?\\[",
                        Feeds.json("'identifier':[{'type':{'coding':[{'code':'MR'}]},'value':'Zyxwv'},"));
        assertThat(booked).contains(Feeds.SECRET);
        settled(Topic.FHIR, booked);
        JsonNode proposal = driver.latest(Topic.FHIR_APPOINTMENTS).get("elm/role7-20270121T0800Z/w1");
        assertThat(proposal.findValuesAsText("reference"))
                .containsExactly("Appointment/w1", "Appointment/w1/_history/4", "PractitionerRole/role7");
        assertThat(proposal.get("identifier").findValuesAsText("value"))
                .containsExactly("w1", "role7-20270121T0800Z", "9100");
        assertThat(Instant.parse(proposal.get("start").asText()))
                .isBetween("2027-01-21T15:15:00Z", "2027-01-21T15:45:00Z");

        settled(Topic.FHIR, booked.replace("\"4\"", "\"5\""));
        assertThat(driver.values(Topic.FHIR_APPOINTMENTS))
                .hasSize(2)
                .last()
                .asString()
                .contains("_history/5");
        assertThat(driver.values(Topic.HL7_REQUESTS)).isEmpty();
    }

    @Test
    void bookingsThatAreHoursApartStay() {
        settled(Topic.HL7, text("moved-hours-b.hl7"));
        assertThat(driver.latest(Topic.FHIR_APPOINTMENTS)
                        .get("elm/DRW-20270122T0800Z/W3")
                        .toString())
                .contains("T15:00:00Z", "DIARY");
        assertThat(driver.values(Topic.HL7_REQUESTS)).isEmpty();
    }

    @Test
    void eachMoveIsAskedForOnceAndItsEchoEndsTheMatter() {
        settled(Topic.HL7, crowded());
        Map<String, JsonNode> asked = driver.latest(Topic.HL7_REQUESTS);
        assertThat(asked).hasSameSizeAs(schedule().get("calls")).isNotEmpty();
        driver.restart(Feeds.office(""));
        settled(Topic.HL7, Feeds.message("SIU^S12", 0, "SCH 2=late^DIARY 8=R 11=^^^202603031500", "AIP 3=dr1"));
        assertThat(driver.values(Topic.HL7_REQUESTS)).hasSameSizeAs(asked.values());

        settled(
                Topic.HL7,
                asked.values().stream()
                        .map(request -> {
                            String[] fields =
                                    request.asText().lines().toList().get(1).split("\\|", -1);
                            return Feeds.message(
                                    "SIU^S13",
                                    1,
                                    "SCH 1=" + fields[1] + " 2=" + fields[2] + " 11=^^^" + fields[11].substring(0, 19));
                        })
                        .collect(Collectors.joining()));
        assertThat(schedule().get("calls")).isEmpty();
        assertThat(schedule().get("appointments")).hasSize(4);
        assertThat(driver.values(Topic.HL7_REQUESTS)).hasSameSizeAs(asked.values());
    }

    @Test
    void aMoveThatIsNoLongerWantedIsReplacedByTheBookedTime() {
        settled(Topic.HL7, crowded());
        String moved = schedule().at("/calls/0/id").asText();
        assertThat(driver.latest(Topic.HL7_REQUESTS).get("elm/" + moved).asText())
                .doesNotContain("|20260303090000");

        settled(
                Topic.HL7,
                Stream.of("a0", "a1", "a2")
                        .filter(id -> !id.equals(moved))
                        .map(id -> Feeds.message("SIU^S15", 1, "SCH 2=" + id + "^DIARY"))
                        .collect(Collectors.joining()));

        assertThat(schedule().get("calls")).isEmpty();
        assertThat(driver.latest(Topic.HL7_REQUESTS).get("elm/" + moved).asText())
                .contains("|20260303090000");
    }

    @Test
    void nobodyIsMovedWithinTheFreeze() {
        driver.restart(Feeds.office("'freezeHours':24"));
        settled(Topic.HL7, crowded());
        assertThat(schedule().get("calls")).isEmpty();
        assertThat(driver.values(Topic.SHIFTS).get(0).get("freezeAt").asText()).isEqualTo("2026-03-02T08:00:00Z");
        assertThat(driver.values(Topic.HL7_REQUESTS)).isEmpty();
    }

    @Test
    void attendanceWithNoTimesTeachesTheShowRateAlone() {
        driver.advance(Duration.ofDays(296));
        settled(Topic.HL7, text("only-no-shows-counted-a.hl7"));
        JsonNode estimate = driver.latest(Topic.CLINIC_ESTIMATES).get("elm/DRA/REVIEW");
        assertThat(estimate.get("showProbability").asDouble()).isBetween(0.89, 0.91);
        assertThat(List.of("completed", "attended", "noShows", "mean"))
                .map(field -> estimate.get(field).asInt())
                .containsExactly(0, 180, 20, 15);
        assertThat(driver.values(Topic.REJECTED)).isEmpty();
    }

    private static String crowded() {
        return IntStream.range(0, 3)
                .mapToObj(i -> Feeds.message(
                        "SIU^S12", 0, "SCH 2=a" + i + "^DIARY 8=R 9=20 10=min 11=^^^202603030900", "AIP 3=dr1"))
                .collect(Collectors.joining());
    }

    private JsonNode schedule() {
        return driver.latest(Topic.SCHEDULES).get("elm/dr1-20260303T0800Z");
    }

    private void settled(Topic topic, String record) {
        driver.send(topic, record);
        driver.settle();
    }

    private static String text(String sample) {
        return new String(Feeds.sample(sample), UTF_8);
    }
}
