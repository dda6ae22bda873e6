package dev.headroom.streams.ehr;

import static dev.headroom.planning.ehr.Feeds.BERLIN_MORNINGS;
import static dev.headroom.planning.ehr.Feeds.SECRET;
import static dev.headroom.planning.ehr.Feeds.appointment;
import static dev.headroom.planning.ehr.Feeds.bundle;
import static dev.headroom.planning.ehr.Feeds.discharge;
import static dev.headroom.planning.ehr.Feeds.encounter;
import static dev.headroom.planning.ehr.Feeds.header;
import static dev.headroom.planning.ehr.Feeds.json;
import static dev.headroom.planning.ehr.Feeds.schedule;
import static dev.headroom.planning.ehr.Feeds.siu;
import static dev.headroom.planning.ehr.Feeds.slot;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.headroom.planning.event.Topic;
import dev.headroom.planning.settings.Configured;
import dev.headroom.streams.Driver;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

class EhrTopologyTest {
    private static final String SHIFT = "/dr-a-20260303T0700Z";

    private final Driver driver = new Driver(Configured.settings(BERLIN_MORNINGS));

    @AfterEach
    void noPatientDetailIsStoredOrSent() {
        try (driver) {
            assertThat(driver.stored().values().stream().flatMap(List::stream))
                    .noneMatch(entry ->
                            (new String(entry.key, ISO_8859_1) + new String(entry.value, ISO_8859_1)).contains(SECRET));
            assertThat(Stream.of(Topic.values())
                            .map(topic -> driver.latest(topic).toString()))
                    .noneMatch(text -> text.contains(SECRET));
            assertThat(driver.meters().getMeters())
                    .noneMatch(meter -> meter.getId().toString().contains(SECRET));
        }
    }

    @Test
    void aFhirFeedAloneYieldsSchedulesFromItsOwnHistory() {
        for (int i = 0; i < 30; i++) {
            Instant start = Driver.START.minus(Duration.ofDays(1 + i));
            driver.send(
                    Topic.FHIR,
                    encounter(
                            "e" + i,
                            "old" + i,
                            "finished",
                            start.toString(),
                            start.plusSeconds(60L * (8 + i % 5)).toString()));
            driver.send(Topic.FHIR, appointment("old" + i, "fulfilled", start.toString()));
        }
        driver.send(
                Topic.FHIR,
                bundle(
                        appointment("a2", "booked", "2026-03-03T13:20:00Z"),
                        appointment("a1", "booked", "2026-03-03T13:00:00Z"),
                        slot("s1", "busy", "2026-03-03T13:00:00Z", 20),
                        slot("s2", "busy", "2026-03-03T13:20:00Z", 20),
                        schedule()));

        JsonNode schedule = driver.await(
                Topic.SCHEDULES,
                "main/dr-a-20260303T1300Z",
                plan -> plan.path("appointments").size() == 2);
        driver.settle();

        assertThat(schedule.path("appointments").findValuesAsText("id")).containsExactly("a1", "a2");
        assertThat(schedule.at("/appointments/0/expectedMinutes").asDouble()).isBetween(9.0, 12.0);
        assertThat(driver.latest(Topic.CLINIC_ESTIMATES).values().stream()
                        .mapToInt(estimate -> estimate.path("completed").asInt())
                        .sum())
                .isEqualTo(30);
        assertThat(driver.values(Topic.REJECTED)).isEmpty();
    }

    @Test
    void anHl7FeedAloneYieldsSchedulesThatFollowMovesAndCancellations() {
        driver.send(
                Topic.HL7,
                siu("S12", "202603010900", "a1", "202603030800") + siu("S12", "202603010900", "a2", "202603030820"));
        driver.await(Topic.SCHEDULES, "north" + SHIFT, plan -> ids(plan).equals(List.of("a1", "a2")));

        driver.send(Topic.HL7, siu("S13", "202603011000", "a1", "202603040800"));
        driver.await(Topic.SCHEDULES, "north" + SHIFT, plan -> ids(plan).equals(List.of("a2")));
        driver.await(
                Topic.SCHEDULES, "north/dr-a-20260304T0700Z", plan -> ids(plan).equals(List.of("a1")));
        assertThat(proposals()).containsExactly("a2 proposed", "a1 proposed");

        driver.send(Topic.HL7, siu("S15", "202603011100", "a2", "202603030820"));
        driver.await(
                Topic.SCHEDULES,
                "north" + SHIFT,
                plan -> plan.path("status").asText().equals("cancelled"));
        assertThat(proposals()).containsExactly("a2 cancelled", "a1 proposed");

        driver.advance(Duration.ofDays(40));
        driver.until(() -> proposals().isEmpty());
    }

    @Test
    void bookingsAlreadyReceivedFollowNewWorkingHoursAfterARestart() {
        driver.send(Topic.HL7, siu("S12", "202603010900", "a1", "202603031500"));
        driver.send(Topic.FHIR, appointment("a2", "booked", "2026-03-03T14:00:00Z"));
        assertThat(driver.values(Topic.SHIFTS)).isEmpty();

        driver.restart(Configured.settings(BERLIN_MORNINGS.replace("09:30", "16:00")));
        driver.await(Topic.SCHEDULES, "north" + SHIFT, plan -> ids(plan).equals(List.of("a1")));
        driver.await(Topic.SCHEDULES, "main" + SHIFT, plan -> ids(plan).equals(List.of("a2")));
    }

    @Test
    void whatIsRememberedOfAFeedIsForgottenInTheEnd() {
        driver.send(Topic.HL7, discharge("n1", "O", "202603020900", "202603020912"));
        driver.advance(Duration.ofDays(700));
        assertThat(driver.stored().get("ehr-notices")).isNotEmpty();
        driver.advance(Duration.ofDays(31));
        assertThat(driver.stored().get("ehr-notices")).isEmpty();
    }

    @Test
    void ourOwnProposalsFedBackChangeNothing() {
        driver.send(Topic.FHIR, appointment("a1", "booked", "2026-03-03T07:30:00Z"));
        driver.settle();
        driver.send(Topic.FHIR, driver.values(Topic.FHIR_APPOINTMENTS).get(0));
        driver.settle();
        assertThat(driver.values(Topic.SHIFTS)).hasSize(1);
        assertThat(driver.meters()
                        .counter("headroom.ehr.skipped", "reason", "not_booked")
                        .count())
                .isEqualTo(1);
    }

    @Test
    void aNoShowCanBeCorrectedAndACancellationIsNone() {
        String start = "2026-03-02T08:00:00Z";
        driver.send(
                Topic.FHIR,
                bundle(
                        appointment("a1", "noshow", start),
                        appointment("a2", "noshow", start),
                        appointment("a3", "noshow", start)));
        driver.await(
                Topic.CLINIC_ESTIMATES,
                "main/dr-a/FOLLOWUP",
                estimate -> estimate.path("noShows").asInt() == 3);

        driver.send(Topic.FHIR, appointment("a1", "cancelled", start));
        driver.send(Topic.FHIR, appointment("a2", "fulfilled", start));
        driver.send(Topic.FHIR, encounter("e3", "a3", "finished", start, "2026-03-02T08:12:00Z"));
        JsonNode corrected = driver.await(
                Topic.CLINIC_ESTIMATES,
                "main/dr-a/FOLLOWUP",
                estimate -> estimate.path("completed").asInt() == 1);
        assertThat(corrected.path("noShows").asInt()).isZero();
    }

    @Test
    void skipsAreCountedAndRejectionsHoldOnlyAPositionAndAReason() {
        driver.send(Topic.FHIR, json("{'resourceType':'Patient','name':[{'family':'Zyxwv'}]}"));
        driver.send(Topic.HL7, header("ORU^R01", "202603010900") + "PID|1||Zyxwv\r");
        driver.send(Topic.FHIR, "{Zyxwv");
        driver.send(Topic.HL7, "PID|1||Zyxwv");
        driver.send(
                Topic.HL7, siu("S12", "202603010900", "a1", SECRET) + siu("S12", "202603010900", "a2", "202603031500"));
        driver.send(Topic.EHR, json("{'format':1,'clinic':'c','notice':{'kind':'Zyxwv'}}"));

        assertThat(driver.values(Topic.REJECTED))
                .hasSize(4)
                .allMatch(rejection -> rejection.has("offset") && rejection.has("reason") && !rejection.has("payload"));
        assertThat(driver.meters()
                        .counter("headroom.ehr.skipped", "reason", "other_kind")
                        .count())
                .isEqualTo(2);
        assertThat(driver.meters().counter("headroom.ehr.unplaced.bookings").count())
                .isEqualTo(1);
    }

    private List<String> proposals() {
        return driver.latest(Topic.FHIR_APPOINTMENTS).values().stream()
                .map(proposal -> proposal.at("/identifier/0/value").asText() + " "
                        + proposal.path("status").asText())
                .toList();
    }

    private static List<String> ids(JsonNode schedule) {
        return schedule.path("appointments").findValuesAsText("id");
    }
}
