package dev.headroom.services.connect;

import static org.assertj.core.api.Assertions.assertThat;

import ca.uhn.fhir.rest.api.EncodingEnum;
import ca.uhn.fhir.rest.api.MethodOutcome;
import ca.uhn.fhir.rest.client.api.IGenericClient;
import ca.uhn.fhir.rest.client.interceptor.SimpleRequestHeaderInterceptor;
import dev.headroom.services.testing.Api;
import dev.headroom.services.testing.RunningService;
import dev.headroom.services.testing.Samples;
import dev.headroom.services.testing.SharedService;
import java.net.http.HttpRequest.BodyPublishers;
import java.net.http.HttpResponse;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.Date;
import java.util.List;
import java.util.Set;
import org.hl7.fhir.r4.model.OperationOutcome;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;

@ExtendWith(SharedService.class)
class RestHookTest {
    private final RunningService service;
    private final Api api;

    RestHookTest(RunningService service) {
        this.service = service;
        api = service.api();
    }

    @Test
    void hapisPutsAndDeletesAndMedplumsDeleteChangeTheSchedule() {
        IGenericClient hapi = client("hooked");
        api.post(
                "/api/events/fhir",
                """
                {"resourceType": "Schedule", "id": "rota", "actor": [{"reference": "Practitioner/dr-a"}]}
                {"resourceType": "Slot", "id": "hour", "status": "free", "schedule": {"reference": "Schedule/rota"},
                 "start": "%s", "end": "%s"}""".formatted(Samples.TOMORROW, Samples.TOMORROW.plusSeconds(3600)),
                "X-Headroom-Clinic",
                "hooked");
        for (String id : List.of("w1", "w2", "w3")) {
            var booking = HapiFhirServer.booking("Appointment/" + id + "/_history/4");
            booking.getMeta().setLastUpdated(Date.from(Instant.now()));
            assertThat(diagnostics(hapi.update().resource(booking).execute())).isEqualTo("accepted");
        }
        awaitBooked("w1", "w2", "w3");

        hapi.delete().resourceById("Appointment", "w2").execute();
        awaitBooked("w1", "w3");

        assertThat(api.post(
                                "/api/events/fhir",
                                "{}",
                                "X-Medplum-Deleted-Resource",
                                "Appointment/w1",
                                "X-Headroom-Clinic",
                                "hooked")
                        .statusCode())
                .isEqualTo(200);
        awaitBooked("w3");
    }

    @Test
    void aResourceThatCannotBeUsedIsAnsweredWithTheReason() {
        MethodOutcome outcome = client("unhooked")
                .update()
                .resource(HapiFhirServer.booking("u1").setStatus(null))
                .execute();

        assertThat(diagnostics(outcome)).contains("status");
    }

    @Test
    void whatIsNoResourceOrNotTheNamedOneIsRefused() {
        assertThat(put("Appointment/a", "{\"resourceType\": \"Appointment\", \"id\": \"b\"}")
                        .body())
                .contains("the path names");
        assertThat(put("Appointment/a", "{\"resourceType\": \"Slot\"}").statusCode())
                .isEqualTo(400);
        assertThat(put("Appointment/a", "<Appointment/>").body()).contains("is XML");
        assertThat(api.post("/api/events/fhir", "").body()).contains("is empty", "payload");
        assertThat(api.post("/api/events/fhir", "{}", "X-Medplum-Deleted-Resource", "w1")
                        .body())
                .contains("X-Medplum-Deleted-Resource");
    }

    private HttpResponse<String> put(String path, String body) {
        return api.send(api.request("/api/events/fhir/" + path).PUT(BodyPublishers.ofString(body)));
    }

    private IGenericClient client(String clinic) {
        IGenericClient hapi = HapiFhirServer.R4.newRestfulGenericClient(service.url() + "/api/events/fhir");
        hapi.setEncoding(EncodingEnum.JSON);
        hapi.registerInterceptor(new SimpleRequestHeaderInterceptor("X-Headroom-Clinic", clinic));
        return hapi;
    }

    private static String diagnostics(MethodOutcome outcome) {
        return ((OperationOutcome) outcome.getOperationOutcome())
                .getIssueFirstRep()
                .getDiagnostics();
    }

    private void awaitBooked(String... ids) {
        String key = "hooked/dr-a-"
                + DateTimeFormatter.ofPattern("yyyyMMdd'T'HHmm'Z'").format(Samples.TOMORROW.atOffset(ZoneOffset.UTC));
        service.topic("headroom.clinic.schedules")
                .await(
                        key,
                        schedule -> Set.copyOf(schedule.get("appointments").findValuesAsText("id"))
                                .equals(Set.of(ids)));
    }
}
