package dev.headroom.planning.ehr.fhir;

import static java.util.Objects.requireNonNull;

import dev.headroom.planning.ehr.Checks;
import dev.headroom.planning.ehr.Clues;
import dev.headroom.planning.ehr.Guess;
import dev.headroom.planning.ehr.Notice;
import dev.headroom.planning.ehr.Notice.State;
import dev.headroom.planning.ehr.Skip;
import dev.headroom.planning.ehr.Span;
import dev.headroom.planning.ehr.fhir.FhirReferences.Target;
import dev.headroom.planning.ehr.handle.FhirHandle;
import dev.headroom.planning.ehr.terms.BlockedTime;
import dev.headroom.planning.ehr.terms.StatusWords;
import dev.headroom.planning.settings.StatusMeaning;
import java.time.Instant;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Maps one Appointment, Slot, Schedule or PractitionerRole. */
final class FhirResource {
    private final FhirReading reading;
    private final FhirNode resource;

    FhirResource(FhirReading reading) {
        this.reading = reading;
        resource = reading.resource;
    }

    void read(String kind) {
        switch (kind) {
            case "Appointment" -> appointment();
            case "Encounter" -> new FhirEncounter(reading).read();
            case "Slot" -> slot();
            case "Schedule" -> schedule();
            default -> role();
        }
        reading.finish();
    }

    static Notice deleted(Target target) {
        return switch (target.type()) {
            case "Appointment" -> Notice.Appointment.deleted(target.id());
            case "Encounter" -> Notice.Encounter.withdrawal(target.id());
            case "Slot" -> Notice.Slot.deleted(target.id());
            default -> new Notice.Schedule(target.id(), null, null);
        };
    }

    private void appointment() {
        FhirNode status = resource.get("status");
        StatusMeaning meaning = StatusWords.meaning(
                List.of(status.text()), reading.mapping.fhir().statuses());
        if (meaning == null) {
            throw status.fault(
                    "is missing or is not a FHIR status; send one such as booked, fulfilled, noshow or cancelled, or give its meaning in ehrMapping.fhir.statuses");
        }
        State state = StatusWords.state(meaning);
        Instant start = resource.get("start").time(reading.zone);
        // Where proposed counts as booked, a request that has no time yet is still no booking.
        if (start == null && state == State.BOOKED && status.word().matches("proposed|waitlist")) {
            state = State.UNBOOKED;
        }
        if (state == State.UNBOOKED) {
            reading.skip(Skip.NOT_BOOKED);
            // Only a version that a server has stamped can be one that gives up an earlier booking.
            if (!resource.get("meta").exists()) {
                return;
            }
        }
        Target performer = reading.provider();
        String provider = reading.named(performer);
        String slot = reading.linked(resource.get("slot").first(), "Slot");
        String type = reading.type("appointmentType");
        boolean expected = state == State.BOOKED || state == State.ARRIVED;
        if (expected) {
            Checks.present(resource.get("start").path(), start);
        }
        if (provider == null
                && slot == null
                && state.holdsAPlace()
                && (expected || resource.get("participant").exists())) {
            reading.skip(Skip.NO_PROVIDER);
            if (expected) {
                reading.traits.add(Clues.Trait.ONLY_IF_KNOWN);
            }
        } else if (type == null && start != null && state.holdsAPlace()) {
            reading.guesses.add(Guess.NO_TYPE);
        }
        if (resource.get("recurrenceTemplate").exists()) {
            reading.guesses.add(Guess.REPEATS);
        }
        FhirHandle handle = new FhirHandle(
                resource.get("id").id(),
                resource.get("meta").get("versionId").id(),
                reading.identifiers(),
                performer == null || performer.type().isEmpty() ? null : performer.actor());
        reading.give(new Notice.Appointment(
                reading.id, state, provider, type, start, minutes(start), slot, null, reading.subject(), null, handle));
    }

    private @Nullable Double minutes(@Nullable Instant start) {
        FhirNode stated = resource.get("minutesDuration");
        Instant end = resource.get("end").timeFrom(start, reading.zone);
        Double minutes = Checks.first(Checks.bookedMinutes(stated.json().asDouble()), Checks.bookedMinutes(start, end));
        if (minutes == null && (stated.exists() || end != null)) {
            reading.guesses.add(Guess.DURATION);
        }
        return minutes;
    }

    private void slot() {
        String status = resource.get("status").word();
        if (status.equals("entered-in-error")) {
            reading.give(Notice.Slot.deleted(reading.id));
            return;
        }
        if (!status.matches("free|busy|busy-tentative|busy-unavailable")) {
            throw resource.get("status")
                    .fault("is missing or is not a FHIR status; send one such as free, busy or busy-unavailable");
        }
        Instant start = Checks.present(
                resource.get("start").path(), resource.get("start").time(reading.zone));
        Instant end =
                Checks.present(resource.get("end").path(), resource.get("end").timeFrom(start, reading.zone));
        String schedule =
                Checks.present(resource.get("schedule").path(), reading.linked(resource.get("schedule"), "Schedule"));
        reading.give(
                status.equals("busy-unavailable")
                        ? BlockedTime.slot(
                                reading.id,
                                schedule,
                                start,
                                new Notice.Block(List.of(), end, false, null),
                                reading.guesses)
                        : new Notice.Slot(
                                reading.id, true, schedule, new Span(start, end), !status.equals("free"), null));
    }

    /** A room's or a service's schedule makes it the provider of the appointments that name no practitioner. */
    private void schedule() {
        if (!resource.get("active").json().asBoolean(true)) {
            reading.give(new Notice.Schedule(reading.id, null, null));
            return;
        }
        Target owner = resource.get("actor").list().stream()
                .map(reading::target)
                .filter(actor -> actor != null
                        && (actor.isPractitioner() || actor.type().matches("Person|Location|HealthcareService|Device")))
                .min(Comparator.comparing(actor -> !actor.isPractitioner()))
                .orElse(null);
        if (owner == null) {
            reading.skip(Skip.NO_PROVIDER);
        } else {
            reading.give(new Notice.Schedule(reading.id, reading.named(owner), owner.actor()));
        }
    }

    private void role() {
        String practitioner = reading.linked(resource.get("practitioner"), "Practitioner");
        if (practitioner == null) {
            reading.skip(Skip.OTHER_KIND);
        } else {
            reading.give(new Notice.Role(
                    reading.id, requireNonNull(reading.named(new Target("Practitioner", practitioner, null)))));
        }
    }
}
