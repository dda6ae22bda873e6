package dev.headroom.planning.ehr.fhir;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.headroom.planning.ehr.handle.Actor;
import dev.headroom.planning.ehr.handle.BookingHandle;
import dev.headroom.planning.ehr.handle.BusinessId;
import dev.headroom.planning.ehr.handle.FhirHandle;
import dev.headroom.planning.ehr.handle.GivenId;
import dev.headroom.planning.ehr.handle.Hl7Handle;
import java.time.Duration;
import java.util.Objects;
import java.util.UUID;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Writes a proposed time as an R4 Appointment. It names no patient: the EHR finds its booking by the reference or an identifier. */
public final class FhirAppointment {
    private static final Pattern FHIR_ID = Pattern.compile("[A-Za-z0-9.-]{1,64}");

    private FhirAppointment() {}

    /** The revision of a schedule that a proposal comes from. */
    public record Provenance(String clinic, String shift, long revision, String reason) {}

    /** The handle is null for a booking that no EHR has told of. */
    public static ObjectNode of(
            String key, Provenance schedule, ProposedTime proposal, @Nullable BookingHandle handle) {
        ObjectNode appointment = JsonNodeFactory.instance
                .objectNode()
                .put("resourceType", "Appointment")
                .put("id", UUID.nameUUIDFromBytes(key.getBytes(UTF_8)).toString());
        appointment
                .putObject("meta")
                .put("versionId", Long.toString(schedule.revision()))
                .put("source", FhirMapping.OWN_SOURCE)
                .putArray("tag")
                .addObject()
                .put("system", FhirMapping.CLINIC_TAG)
                .put("code", schedule.clinic().strip().replaceAll("\\s+", " "));
        ArrayNode identifiers = appointment.putArray("identifier");
        identifiers.addObject().put("system", "urn:headroom:appointment").put("value", proposal.id());
        identifiers.addObject().put("system", "urn:headroom:shift").put("value", schedule.shift());
        if (handle instanceof FhirHandle fhir) {
            refer(appointment, identifiers, fhir);
        } else if (handle instanceof Hl7Handle hl7) {
            Stream.of(hl7.filler(), hl7.placer())
                    .filter(Objects::nonNull)
                    .forEach(id -> write(id, identifiers.addObject()));
        }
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
                .put("comment", schedule.reason());
        ObjectNode participant = appointment.putArray("participant").addObject();
        Actor own = handle instanceof FhirHandle fhir ? fhir.actor() : null;
        write(own != null ? own : new Actor("Practitioner", proposal.provider(), null), participant.putObject("actor"));
        participant.put("required", "required").put("status", "needs-action");
        return appointment;
    }

    /** The proposal keeps an id of its own: put in the booking's place, it would wipe out the patient. */
    private static void refer(ObjectNode appointment, ArrayNode identifiers, FhirHandle handle) {
        handle.identifiers().forEach(identifier -> write(identifier, identifiers.addObject()));
        if (handle.id() != null) {
            String url = "Appointment/" + handle.id();
            ArrayNode references = appointment.putArray("supportingInformation");
            references.addObject().put("reference", url);
            if (handle.version() != null) {
                references.addObject().put("reference", url + "/_history/" + handle.version());
            }
        }
    }

    private static void write(Actor actor, ObjectNode reference) {
        if (actor.identifier() == null && FHIR_ID.matcher(actor.id()).matches()) {
            reference.put("reference", actor.type() + "/" + actor.id());
        } else {
            write(
                    Objects.requireNonNullElse(actor.identifier(), new BusinessId(null, actor.id())),
                    reference.put("type", actor.type()).putObject("identifier"));
        }
    }

    private static void write(BusinessId id, ObjectNode identifier) {
        if (id.system() != null) {
            identifier.put("system", id.system());
        }
        identifier.put("value", id.value());
    }

    private static void write(GivenId id, ObjectNode identifier) {
        identifier
                .putObject("type")
                .putArray("coding")
                .addObject()
                .put("system", "http://terminology.hl7.org/CodeSystem/v2-0203")
                .put("code", id.issuer() == GivenId.Issuer.FILLER ? "FILL" : "PLAC");
        identifier.put("value", id.value());
        if (!id.authority().isEmpty()) {
            identifier.putObject("assigner").put("display", id.authority());
        }
    }
}
