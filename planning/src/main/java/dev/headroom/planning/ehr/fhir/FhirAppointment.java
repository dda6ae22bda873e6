package dev.headroom.planning.ehr.fhir;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.headroom.planning.clinic.PublishedSchedule;
import java.time.Duration;
import java.util.UUID;
import java.util.regex.Pattern;

/** Writes a proposed time as an R4 Appointment. It names no patient: the EHR finds its booking by the identifier. */
public final class FhirAppointment {
    private static final Pattern FHIR_ID = Pattern.compile("[A-Za-z0-9.-]{1,64}");

    private FhirAppointment() {}

    public static ObjectNode of(String key, PublishedSchedule schedule, ProposedTime proposal) {
        ObjectNode appointment = JsonNodeFactory.instance
                .objectNode()
                .put("resourceType", "Appointment")
                .put("id", UUID.nameUUIDFromBytes(key.getBytes(UTF_8)).toString());
        appointment
                .putObject("meta")
                .put("versionId", Long.toString(schedule.header().revision()))
                .put("source", FhirMapping.OWN_SOURCE)
                .putArray("tag")
                .addObject()
                .put("system", FhirMapping.CLINIC_TAG)
                .put("code", schedule.clinic().strip().replaceAll("\\s+", " "));
        ArrayNode identifiers = appointment.putArray("identifier");
        identifiers.addObject().put("system", "urn:headroom:appointment").put("value", proposal.id());
        identifiers.addObject().put("system", "urn:headroom:shift").put("value", schedule.shift());
        appointment.put("status", proposal.withdrawn() ? "cancelled" : "proposed");
        appointment.putObject("appointmentType").put("text", proposal.type());
        appointment
                .put("start", proposal.start().toString())
                .put(
                        "end",
                        proposal.start()
                                .plus(Duration.ofMinutes(proposal.minutes()))
                                .toString())
                .put("minutesDuration", proposal.minutes())
                .put("comment", schedule.header().reason());
        ObjectNode participant = appointment.putArray("participant").addObject();
        ObjectNode actor = participant.putObject("actor");
        if (FHIR_ID.matcher(proposal.provider()).matches()) {
            actor.put("reference", "Practitioner/" + proposal.provider());
        } else {
            actor.put("type", "Practitioner").putObject("identifier").put("value", proposal.provider());
        }
        participant.put("required", "required").put("status", "needs-action");
        return appointment;
    }
}
