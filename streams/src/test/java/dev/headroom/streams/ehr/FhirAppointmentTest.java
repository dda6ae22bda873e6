package dev.headroom.streams.ehr;

import static org.assertj.core.api.Assertions.assertThat;

import ca.uhn.fhir.context.FhirContext;
import ca.uhn.fhir.context.support.DefaultProfileValidationSupport;
import ca.uhn.fhir.validation.FhirValidator;
import ca.uhn.fhir.validation.ResultSeverityEnum;
import ca.uhn.fhir.validation.SingleValidationMessage;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.headroom.planning.ehr.Feeds;
import dev.headroom.planning.event.Booking;
import dev.headroom.planning.event.Shift;
import dev.headroom.planning.event.Topic;
import dev.headroom.streams.Driver;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import org.hl7.fhir.common.hapi.validation.support.CommonCodeSystemsTerminologyService;
import org.hl7.fhir.common.hapi.validation.support.InMemoryTerminologyServerValidationSupport;
import org.hl7.fhir.common.hapi.validation.support.ValidationSupportChain;
import org.hl7.fhir.common.hapi.validation.validator.FhirInstanceValidator;
import org.junit.jupiter.api.Test;

class FhirAppointmentTest {
    @Test
    void everyProposalIsAValidR4AppointmentAtTheScheduledTime() {
        FhirValidator validator = validator();
        try (Driver driver = new Driver()) {
            Instant start = Driver.START.plus(Duration.ofDays(1));
            List<Booking> bookings = List.of(Booking.of("a1", "new"), Booking.of("second & last / é", "follow up"));
            driver.send(Topic.SHIFTS, Shift.of("am", "north wing", "dr-a", start, start.plusSeconds(2400), bookings));
            driver.send(
                    Topic.SHIFTS, Shift.of("pm", "north wing", "Dr. Ölz", start, start.plusSeconds(2400), bookings));
            driver.settle();
            assertThat(driver.latest(Topic.FHIR_APPOINTMENTS).values().stream()
                            .map(proposal -> proposal.path("start").asText()))
                    .containsExactlyElementsOf(driver.latest(Topic.SCHEDULES).values().stream()
                            .flatMap(schedule -> schedule.path("appointments").findValuesAsText("start").stream())
                            .toList());
            driver.send(
                    Topic.SHIFTS,
                    Shift.of("am", "north wing", "dr-a", start, start.plusSeconds(2400), bookings.subList(0, 1)));
            driver.settle();

            driver.restart(Feeds.office(""));
            driver.send(Topic.FHIR, Feeds.sample("moved-hours-a.ndjson"));
            driver.send(Topic.HL7, Feeds.sample("moved-hours-b.hl7"));
            driver.settle();

            List<JsonNode> proposals = driver.values(Topic.FHIR_APPOINTMENTS);
            assertThat(proposals)
                    .extracting(proposal -> proposal.path("status").asText())
                    .contains("proposed", "cancelled");
            proposals.forEach(
                    proposal -> assertThat(errors(validator, proposal)).isEmpty());
            assertThat(errors(validator, proposals.get(0).<ObjectNode>deepCopy().without("end")))
                    .anyMatch(error -> error.contains("app-2"));
        }
    }

    /** The definitions come from a jar and codes are checked in memory, so nothing is fetched. */
    private static FhirValidator validator() {
        FhirContext context = FhirContext.forR4();
        return context.newValidator()
                .registerValidatorModule(new FhirInstanceValidator(new ValidationSupportChain(
                        new DefaultProfileValidationSupport(context),
                        new InMemoryTerminologyServerValidationSupport(context),
                        new CommonCodeSystemsTerminologyService(context))));
    }

    private static List<String> errors(FhirValidator validator, JsonNode resource) {
        return validator.validateWithResult(resource.toString()).getMessages().stream()
                .filter(message -> message.getSeverity() == ResultSeverityEnum.ERROR
                        || message.getSeverity() == ResultSeverityEnum.FATAL)
                .map(SingleValidationMessage::getMessage)
                .toList();
    }
}
