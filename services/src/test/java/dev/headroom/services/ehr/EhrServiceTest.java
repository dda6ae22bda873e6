package dev.headroom.services.ehr;

import static dev.headroom.services.testing.Samples.TOMORROW;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.headroom.services.testing.KafkaTopic;
import dev.headroom.services.testing.RunningService;
import dev.headroom.services.testing.SharedService;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;

@ExtendWith(SharedService.class)
class EhrServiceTest {
    private static final String PATIENT = "Zyxwv";

    private final RunningService service;
    private final KafkaTopic schedules;
    private final KafkaTopic proposals;

    EhrServiceTest(RunningService service) {
        this.service = service;
        schedules = service.topic("headroom.clinic.schedules");
        proposals = service.topic("headroom.clinic.fhir-appointments");
    }

    @Test
    void aFhirFeedAloneYieldsAScheduleThatFollowsItsBookings() {
        KafkaTopic fhir = service.topic("headroom.clinic.fhir");
        fhir.send(appointment("f1", "booked", 0), appointment("f2", "booked", 20), appointment("f3", "booked", 40));
        fhir.send(hourOfWork("fhir"));
        String shift = shiftKey("fhir");
        assertThat(ids(schedules.await(shift, schedule -> ids(schedule).size() == 3)))
                .containsExactly("f1", "f2", "f3");

        fhir.send(appointment("f2", "cancelled", 20));
        JsonNode revised = schedules.await(shift, schedule -> ids(schedule).equals(List.of("f1", "f3")));
        proposals.await(shift + "/f2", left -> left.get("status").asText().equals("cancelled"));
        proposals.await(shift + "/f3", kept -> kept.get("start").equals(revised.at("/appointments/1/start")));
        assertNoPatientDetail();
    }

    @Test
    void hl7BookingsFillTheProvidersHoursAndFollowAMove() {
        KafkaTopic hl7 = service.topic("headroom.clinic.hl7");
        service.topic("headroom.clinic.fhir").send(hourOfWork("hl7"));
        hl7.send(siu("S12", "h1", 0), siu("S12", "h2", 20));
        schedules.await(shiftKey("hl7"), schedule -> ids(schedule).equals(List.of("h1", "h2")));

        hl7.send(siu("S13", "h1", 40));
        schedules.await(shiftKey("hl7"), schedule -> ids(schedule).equals(List.of("h2", "h1")));
        assertNoPatientDetail();
    }

    private void assertNoPatientDetail() {
        for (KafkaTopic topic : List.of(schedules, proposals, service.topic("headroom.clinic.shifts"))) {
            assertThat(topic.records()).isNotEmpty().noneMatch(r -> r.toString().contains(PATIENT));
        }
    }

    private static List<String> ids(JsonNode schedule) {
        return schedule.path("appointments").findValuesAsText("id");
    }

    private static String shiftKey(String clinic) {
        return clinic + "/dr-a-" + utc("yyyyMMdd'T'HHmm'Z'", TOMORROW);
    }

    private static String hourOfWork(String clinic) {
        return """
                {"resourceType": "Bundle", "type": "collection",
                 "meta": {"tag": [{"system": "urn:headroom:clinic", "code": "%s"}]},
                 "entry": [
                  {"resource": {"resourceType": "Slot", "id": "hour", "status": "busy",
                    "schedule": {"reference": "Schedule/rota"}, "start": "%s", "end": "%s"}},
                  {"resource": {"resourceType": "Schedule", "id": "rota",
                    "actor": [{"reference": "Practitioner/dr-a"}]}}]}
                """.formatted(clinic, TOMORROW, minute(60));
    }

    private static String appointment(String id, String status, int minute) {
        return """
                {"resourceType": "Appointment", "id": "%s", "status": "%s", "start": "%s", "minutesDuration": 20,
                 "meta": {"tag": [{"system": "urn:headroom:clinic", "code": "fhir"}]},
                 "participant": [{"actor": {"reference": "Patient/%s"}}, {"actor": {"reference": "Practitioner/dr-a"}}]}
                """.formatted(id, status, minute(minute), PATIENT);
    }

    private static String siu(String trigger, String id, int minute) {
        String time = "yyyyMMddHHmmss.SSSZ";
        return String.join(
                "\r",
                "MSH|^~\\&|EHR|hl7|HEADROOM||" + utc(time, Instant.now()) + "||SIU^" + trigger + "|1|P|2.5.1",
                "SCH||" + id + "|||||FOLLOWUP|Normal|20|min|^^^" + utc(time, minute(minute)),
                "PID|1||1||" + PATIENT,
                "RGS|1",
                "AIP|1||dr-a");
    }

    private static Instant minute(int minute) {
        return TOMORROW.plusSeconds(60L * minute);
    }

    private static String utc(String pattern, Instant time) {
        return DateTimeFormatter.ofPattern(pattern).format(time.atOffset(ZoneOffset.UTC));
    }
}
