package dev.headroom.services.clinic;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.headroom.planning.ehr.ledger.ShiftGathering;
import dev.headroom.services.broker.PatientSecret;
import dev.headroom.services.testing.Api;
import dev.headroom.services.testing.KafkaTopic;
import dev.headroom.services.testing.RunningService;
import dev.headroom.services.testing.Samples;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalTime;
import java.time.ZoneOffset;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Offers, templates and progress, through a real broker and over HTTP. */
class BookingDayTest {
    private static final Instant LAST_MONTH = Samples.THIS_HOUR.minus(Duration.ofDays(30));

    @TempDir
    Path folder;

    private static String json(String singleQuoted) {
        return singleQuoted.replace('\'', '"');
    }

    private static JsonNode offers(Api api, String more) {
        return KafkaTopic.json(api.post(
                        "/api/offers",
                        json("{'clinic': 'c', 'type': 'consultation', 'from': '%s', 'to': '%s'%s}"
                                .formatted(Samples.TOMORROW, Samples.TOMORROW.plus(Duration.ofHours(20)), more)))
                .body());
    }

    private static JsonNode awaitOffers(Api api, String more, Predicate<JsonNode> wanted) {
        return await().atMost(KafkaTopic.PATIENCE)
                .until(() -> offers(api, more).path("offers"), offers -> !offers.isEmpty() && wanted.test(offers));
    }

    @Test
    void aPatientIsOfferedATimeBookedAndFollowedAndIsStillKnownAfterARestart() {
        Predicate<JsonNode> knownAsSlow =
                offers -> offers.at("/0/expectedMinutes").asDouble() > 15
                        && !offers.at("/0/restsOnDefaults").asBoolean();
        try (RunningService service = RunningService.start(folder)) {
            Api api = service.api();
            api.post(
                    "/api/events/visits",
                    IntStream.range(0, 100)
                            .mapToObj(i -> Samples.visit(
                                            "c",
                                            "v" + i,
                                            LAST_MONTH.plusSeconds(7200L * i),
                                            i % 20 == 0 ? 1500 : 400 + 100L * (i % 5))
                                    .put("patient", i % 20 == 0 ? "Zyxwv" : "k" + i)
                                    .toString())
                            .collect(Collectors.joining("\n")));
            ObjectNode shift = Samples.shift("c", "s", 8).put("maxMove", 0);
            shift.putArray("appointments");
            api.post("/api/events/shifts", shift.toString());

            JsonNode first = awaitOffers(api, ", 'patient': 'Zyxwv'", knownAsSlow);
            assertThat(first.findValues("addedCost"))
                    .extracting(JsonNode::asDouble)
                    .hasSizeGreaterThan(3)
                    .isSorted();
            assertThat(offers(api, ", 'patient': 'a stranger'")
                            .at("/offers/0/expectedMinutes")
                            .asDouble())
                    .isLessThan(12);

            String start = first.at("/0/start").asText();
            shift.withArray("appointments")
                    .addObject()
                    .put("id", "a")
                    .put("type", "consultation")
                    .put("patient", "Zyxwv")
                    .put("toldStart", start);
            api.post("/api/events/shifts", shift.toString());
            JsonNode schedule = service.topic("headroom.clinic.schedules").await("c/s", plan -> plan.has("calls"));
            assertThat(schedule.at("/appointments/0/start").asText()).isEqualTo(start);
            awaitOffers(
                    api,
                    ", 'limit': 100",
                    offers -> !offers.findValuesAsText("start").contains(start));

            assertThat(api.get("/api/progress/c/s").statusCode()).isEqualTo(404);
            api.post(
                    "/api/events/visits",
                    Samples.visit("c", "a", Instant.parse(start), 1)
                            .put("status", "in-progress")
                            .toString());
            assertThat(api.await("/api/progress/c/s", 200).get("inProgress").asText())
                    .isEqualTo("a");

            JsonNode template =
                    KafkaTopic.json(api.post("/api/templates", json("{'clinic': 'c', 'provider': 'p', 'minutes': 120}"))
                            .body());
            assertThat(template.get("booked").asInt()).isEqualTo(10);
            assertThat(offers(api, ", 'provder': 'p'").get("message").asText()).contains("provder", "provider");
            assertThat(offers(api, ", 'provider': 'nobody'").get("message").asText())
                    .contains("no shift is known");
        }
        try (RunningService service = RunningService.start(folder)) {
            awaitOffers(service.api(), ", 'patient': 'Zyxwv'", knownAsSlow);
            assertThat(service.topic("headroom.secrets").records()).hasSize(1);
            assertThat(PatientSecret.secret(json("{'format': 1, 'patientSecret': 's'}")))
                    .as("as first stored")
                    .hasValue("s");
            assertThat(service.topic("headroom-clinics-repartition").records().toString()
                            + service.topic("headroom.clinic.offer-state").records())
                    .doesNotContain("Zyxwv");
        }
    }

    @Test
    void anEhrsHoursAreOfferedBeforeAnyoneHasBookedThem() {
        LocalTime opening = LocalTime.ofInstant(Samples.TOMORROW, ZoneOffset.UTC);
        String hours = "[{days: [mon, tue, wed, thu, fri, sat, sun], start: '%s', end: '%s'}]"
                .formatted(opening, opening.plusHours(1));
        try (RunningService service =
                RunningService.start(folder, "ehrClinic: c\nclinicDefaults: {providerHours: {dr-b: " + hours + "}}")) {
            service.api().post("/api/events/fhir", json("""
                    {'resourceType': 'Schedule', 'id': 'rota', 'actor': [{'reference': 'Practitioner/dr-a'}]}
                    {'resourceType': 'Slot', 'id': 's', 'status': 'free', 'schedule': {'reference': 'Schedule/rota'}, 'start': '%s', 'end': '%s'}
                    """.formatted(
                            Samples.TOMORROW, Samples.TOMORROW.plusSeconds(3600))));

            JsonNode offers = awaitOffers(
                    service.api(),
                    "",
                    found -> found.findValuesAsText("provider").contains("dr-a"));

            assertThat(Set.copyOf(offers.findValuesAsText("shift")))
                    .containsOnly(
                            ShiftGathering.shiftId("dr-a", Samples.TOMORROW),
                            ShiftGathering.shiftId("dr-b", Samples.TOMORROW));
        }
    }
}
