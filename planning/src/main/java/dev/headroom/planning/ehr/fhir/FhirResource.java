package dev.headroom.planning.ehr.fhir;

import dev.headroom.model.InvalidInputException;
import dev.headroom.planning.ehr.Checks;
import dev.headroom.planning.ehr.Findings;
import dev.headroom.planning.ehr.Notice;
import dev.headroom.planning.ehr.Notice.State;
import dev.headroom.planning.ehr.Skip;
import dev.headroom.planning.ehr.Span;
import dev.headroom.planning.ehr.Subject;
import dev.headroom.planning.ehr.fhir.FhirReferences.Target;
import dev.headroom.planning.settings.PatientSettings;
import java.time.Instant;
import java.time.ZoneId;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Maps one Appointment, Encounter, Slot or Schedule. */
final class FhirResource {
    private static final Set<String> INPATIENT = Set.of("imp", "acute", "nonac", "inpatient");
    private static final Set<String> PERFORMERS = Set.of("PPRF", "ATND");
    private static final Set<String> BYSTANDERS =
            Set.of("REF", "REFB", "REFT", "ESC", "translator", "emergency", "CALLBCK");

    private final FhirNode resource;
    private final String id;
    private final FhirReferences references;
    private final @Nullable ZoneId zone;
    private final PatientSettings patients;
    private final Findings findings;

    FhirResource(
            FhirNode resource,
            String id,
            FhirReferences references,
            @Nullable ZoneId zone,
            PatientSettings patients,
            Findings findings) {
        this.patients = patients;
        this.resource = resource;
        this.id = id;
        this.references = references;
        this.zone = zone;
        this.findings = findings;
    }

    /** Null for one that is skipped. */
    @Nullable
    Notice notice(String kind) {
        return switch (kind) {
            case "Appointment" -> appointment();
            case "Encounter" -> encounter();
            case "Slot" -> slot();
            default -> schedule();
        };
    }

    static Notice deleted(Target target) {
        return switch (target.type()) {
            case "Appointment" ->
                new Notice.Appointment(target.id(), State.ENTERED_IN_ERROR, null, null, null, null, null, null);
            case "Encounter" -> new Notice.Encounter(target.id(), false, null, null, null, null);
            case "Slot" -> new Notice.Slot(target.id(), false, null, null);
            default -> new Notice.Schedule(target.id(), null);
        };
    }

    private @Nullable Notice appointment() {
        State state = switch (resource.get("status").word()) {
            case "booked", "pending", "arrived", "checked-in" -> State.BOOKED;
            case "fulfilled" -> State.FULFILLED;
            case "noshow" -> State.NO_SHOW;
            case "cancelled" -> State.CANCELLED;
            case "entered-in-error" -> State.ENTERED_IN_ERROR;
            case "proposed", "waitlist" -> State.UNBOOKED;
            default -> throw unknownStatus("booked, fulfilled, noshow or cancelled");
        };
        // Only a version that a server has stamped can be one that gives up an earlier booking.
        if (state == State.UNBOOKED && !resource.get("meta").exists()) {
            return skip(Skip.NOT_BOOKED);
        }
        Instant start = resource.get("start").time(zone);
        Instant end = endAfter(start, resource.get("end"));
        String provider = practitioner(resource.get("participant"), "actor");
        String slot = references.id(resource.get("slot").first(), resource, "Slot");
        if (state == State.BOOKED) {
            Checks.present(resource.get("start").path(), start);
            if (provider == null && slot == null) {
                return skip(Skip.NO_PROVIDER);
            }
        }
        Double minutes = Checks.first(
                Checks.bookedMinutes(resource.get("minutesDuration").json().asDouble()),
                Checks.bookedMinutes(start, end));
        String type = Checks.first(
                resource.get("appointmentType").code(),
                resource.get("serviceType").code());
        Subject subject = subject(
                () -> resource.get("participant").list().stream().map(participant -> participant.get("actor")), false);
        return new Notice.Appointment(id, state, provider, type, start, minutes, slot, null, subject, null);
    }

    private @Nullable Notice encounter() {
        boolean finished;
        switch (resource.get("status").word()) {
            case "finished" -> finished = true;
            case "cancelled", "entered-in-error" -> finished = false;
            case "in-progress" -> {
                return begun();
            }
            case "planned", "arrived", "triaged", "onleave", "unknown" -> {
                return skip(Skip.NOT_FINISHED);
            }
            default -> throw unknownStatus("finished, in-progress or cancelled");
        }
        String appointment = references.id(resource.get("appointment").first(), resource, "Appointment");
        String provider = practitioner(resource.get("participant"), "individual");
        String type = Checks.first(
                resource.get("type").code(), resource.get("serviceType").code());
        if (!finished) {
            return new Notice.Encounter(id, false, appointment, provider, type, null);
        }
        if (INPATIENT.contains(resource.get("class").first().get("code").word())) {
            return skip(Skip.STAY);
        }
        FhirNode period = consultation();
        Instant start = period.get("start").time(zone);
        Instant end = endAfter(start, period.get("end"));
        if (start == null || end == null || start.equals(end)) {
            return skip(Skip.NO_TIMES);
        }
        if (end.isAfter(start.plus(Checks.LONGEST_VISIT))) {
            return skip(Skip.STAY);
        }
        if (provider == null && appointment == null) {
            return skip(Skip.NO_PROVIDER);
        }
        return new Notice.Encounter(
                id,
                true,
                appointment,
                provider,
                type,
                new Span(start, end),
                subject(() -> Stream.of(resource.get("subject")), true));
    }

    /** Nothing is learned from it, so it counts as skipped even where it tells of a shift's progress. */
    private @Nullable Notice begun() {
        findings.skipped(Skip.NOT_FINISHED);
        Instant start = resource.get("statusHistory").list().stream()
                .filter(step -> step.get("status").word().equals("in-progress"))
                .map(step -> step.get("period").get("start").time(zone))
                .filter(Objects::nonNull)
                .max(Comparator.naturalOrder())
                .orElse(resource.get("period").get("start").time(zone));
        if (start == null
                || INPATIENT.contains(resource.get("class").first().get("code").word())) {
            return null;
        }
        return new Notice.Begun(
                id,
                references.id(resource.get("appointment").first(), resource, "Appointment"),
                practitioner(resource.get("participant"), "individual"),
                start);
    }

    /** A reference that does not tell its kind is to the patient only in a field that is {@code forPatients}. */
    private @Nullable Subject subject(Supplier<Stream<FhirNode>> people, boolean forPatients) {
        return Subject.of(
                patients,
                () -> people.get()
                        .map(person -> references.target(person, resource))
                        .filter(target -> target != null
                                && (target.type().equals("Patient")
                                        || (forPatients && target.type().isEmpty())))
                        .map(Target::id)
                        .findFirst()
                        .orElse(null),
                () -> resource.get("reasonCode").list().stream().map(FhirNode::code));
    }

    /** An encounter's period may begin in the waiting room; its history, when it has one, tells when the work did. */
    private FhirNode consultation() {
        List<FhirNode> inProgress = resource.get("statusHistory").list().stream()
                .filter(step -> step.get("status").word().equals("in-progress"))
                .map(step -> step.get("period"))
                .toList();
        boolean clear = inProgress.size() == 1
                && inProgress.get(0).get("start").time(zone) != null
                && inProgress.get(0).get("end").time(zone) != null;
        return clear ? inProgress.get(0) : resource.get("period");
    }

    private Notice slot() {
        boolean open = switch (resource.get("status").word()) {
            case "free", "busy", "busy-tentative" -> true;
            case "busy-unavailable", "entered-in-error" -> false;
            default -> throw unknownStatus("free, busy or busy-unavailable");
        };
        if (resource.get("status").word().equals("entered-in-error")) {
            return deleted(new Target("Slot", id));
        }
        FhirNode schedule = resource.get("schedule");
        Instant start = Checks.present(
                resource.get("start").path(), resource.get("start").time(zone));
        Instant end = Checks.present(resource.get("end").path(), endAfter(start, resource.get("end")));
        // Leave is often one blocked slot of many days.
        Instant latest = start.plus(Span.LONGEST);
        return new Notice.Slot(
                id,
                open,
                Checks.present(schedule.path(), references.id(schedule, resource, "Schedule")),
                new Span(start, !open && end.isAfter(latest) ? latest : end));
    }

    /** A room's or a service's schedule makes it the provider of the appointments that name no practitioner. */
    private @Nullable Notice schedule() {
        if (!resource.get("active").json().asBoolean(true)) {
            return new Notice.Schedule(id, null);
        }
        Target provider = resource.get("actor").list().stream()
                .map(actor -> references.target(actor, resource))
                .filter(actor -> actor != null
                        && (actor.isPractitioner() || actor.type().matches("Location|HealthcareService|Device")))
                .min(Comparator.comparing(actor -> !actor.isPractitioner()))
                .orElse(null);
        if (provider == null) {
            return skip(Skip.NO_PROVIDER);
        }
        return new Notice.Schedule(
                id, provider.isPractitioner() ? provider.id() : provider.type() + "/" + provider.id());
    }

    /** The performer if one is marked, or else the first practitioner who takes part. */
    private @Nullable String practitioner(FhirNode participants, String field) {
        String first = null;
        for (FhirNode participant : participants.list()) {
            Target target = references.target(participant.get(field), resource);
            String role = participant
                    .get("type")
                    .first()
                    .get("coding")
                    .first()
                    .get("code")
                    .text();
            boolean absent = participant.get("status").word().equals("declined")
                    || participant.get("required").word().equals("information-only");
            if (target == null || absent || BYSTANDERS.contains(role)) {
                continue;
            }
            // A reference of unknown kind could be to the patient, unless its role says otherwise.
            if (PERFORMERS.contains(role)
                    && (target.isPractitioner() || target.type().isEmpty())) {
                return Checks.id(participant.path(), target.id());
            }
            if (first == null && target.isPractitioner()) {
                first = Checks.id(participant.path(), target.id());
            }
        }
        return first;
    }

    private @Nullable Instant endAfter(@Nullable Instant start, FhirNode field) {
        Instant end = field.time(zone);
        if (start != null && end != null && end.isBefore(start)) {
            throw field.fault("is before the start; check both times");
        }
        return end;
    }

    private InvalidInputException unknownStatus(String examples) {
        return resource.get("status").fault("is missing or is not an R4 status; send one such as " + examples);
    }

    private @Nullable Notice skip(Skip reason) {
        findings.skipped(reason);
        return null;
    }
}
