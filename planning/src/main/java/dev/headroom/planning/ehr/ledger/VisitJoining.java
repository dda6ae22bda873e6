package dev.headroom.planning.ehr.ledger;

import static java.util.Objects.requireNonNull;

import dev.headroom.planning.ehr.Checks;
import dev.headroom.planning.ehr.Notice;
import dev.headroom.planning.ehr.Notice.Appointment;
import dev.headroom.planning.ehr.Notice.Begun;
import dev.headroom.planning.ehr.Notice.Encounter;
import dev.headroom.planning.ehr.Span;
import dev.headroom.planning.ehr.Subject;
import dev.headroom.planning.event.Leads;
import dev.headroom.planning.event.Visit;
import java.time.Instant;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Makes one visit of an appointment and its encounter, under the appointment's id. An encounter
 * that was sent out alone is withdrawn once it is linked.
 */
final class VisitJoining {
    private static final String SENT = "visit";
    private static final String UNDER_WAY = "underWay";

    private record Sent(
            String provider,
            String type,
            Visit.Status status,
            Instant start,
            @Nullable Instant end,
            @Nullable Subject subject) {
        Sent withdrawn() {
            return new Sent(provider, type, Visit.Status.ENTERED_IN_ERROR, start, null, null);
        }
    }

    private record Stamped(Sent visit, Instant updatedAt) {}

    private final String clinic;
    private final LatestNotices notices;
    private final VisitLinks links;
    private final Memory memory;
    private final Outlet outlet;
    private final Instant now;

    VisitJoining(String clinic, LatestNotices notices, Memory memory, Outlet outlet, Instant now) {
        this.clinic = clinic;
        this.notices = notices;
        this.memory = memory;
        links = new VisitLinks(notices, memory);
        this.outlet = outlet;
        this.now = now;
    }

    /** Each version that goes out must be later than the last, even within a millisecond or after a clock is set back. */
    static Instant after(@Nullable Instant last, Instant now) {
        return last == null || now.isAfter(last) ? now : last.plusMillis(1);
    }

    void appointmentChanged(@Nullable Appointment before, Appointment appointment) {
        links.appointmentChanged(before, appointment).forEach(this::refresh);
    }

    void contactChanged(Notice.@Nullable Contact before, Notice.Contact contact) {
        links.contactChanged(before, contact).forEach(this::refresh);
    }

    boolean isLinked(Encounter encounter) {
        return links.appointmentOf(encounter) != null;
    }

    /** Sends what has changed for the appointment with this id, and for the encounter with it. */
    void refresh(String id) {
        Appointment appointment = notices.latest(Appointment.class, id);
        Encounter encounter = notices.latest(Encounter.class, id);
        Sent alone = encounter != null && !isLinked(encounter) ? completed(encounter, null) : null;
        // A FHIR server may number its Appointments and its Encounters alike.
        boolean idTaken = appointment != null || links.isNamedByAnEncounter(id);
        send("Encounter/" + id, idTaken ? alone : null);
        Sent outcome = idTaken ? outcome(id, appointment) : alone;
        send(id, outcome);
        // A visit under way matters only to a booked shift, and an outcome ends it with no word of its own.
        if (appointment != null && (outcome == null || outcome.status == Visit.Status.ATTENDED)) {
            Sent underWay = underWay(appointment);
            if (underWay != null || outcome == null) {
                send(UNDER_WAY, id, underWay);
            }
        }
    }

    private @Nullable Sent underWay(Appointment appointment) {
        Instant start = appointment.begunAt();
        for (Begun begun : links.contactsOf(Begun.class, appointment.id(), appointment)) {
            Encounter later = notices.latest(Encounter.class, begun.id());
            if (later == null || later.inPhase(Notice.Partial.Phase.OPEN)) {
                start = begun.start();
            }
        }
        return unmeasured(appointment, Visit.Status.IN_PROGRESS, start);
    }

    /** A finished encounter proves that the patient came, whatever the appointment says. Of several, the longest counts. */
    private @Nullable Sent outcome(String id, @Nullable Appointment appointment) {
        List<Encounter> encounters = links.contactsOf(Encounter.class, id, appointment);
        Sent longest = encounters.stream()
                .filter(Encounter::finished)
                .max(Comparator.comparing(
                        encounter -> requireNonNull(encounter.span()).length()))
                .map(encounter -> completed(encounter, appointment))
                .orElse(null);
        if (longest != null || appointment == null) {
            return longest;
        }
        // Some systems close an empty encounter for a patient who never came, so one with no length outranks nothing.
        Visit.Status status = switch (appointment.state()) {
            case NO_SHOW -> Visit.Status.NO_SHOW;
            case CANCELLED -> Visit.Status.CANCELLED;
            case ENTERED_IN_ERROR -> Visit.Status.ENTERED_IN_ERROR;
            case ARRIVED, FULFILLED -> Visit.Status.ATTENDED;
            case BOOKED -> encounters.stream().anyMatch(Encounter::tellsOfAttendance) ? Visit.Status.ATTENDED : null;
            case UNBOOKED -> null;
        };
        Instant start = appointment.start();
        boolean tooSoon = status == Visit.Status.ATTENDED && start != null && start.isAfter(now.plus(Leads.OF_OUTCOME));
        return status == null || tooSoon ? null : unmeasured(appointment, status, start);
    }

    /** The type is the appointment's, because that is what tomorrow's bookings will be looked up by. */
    private @Nullable Sent completed(Encounter encounter, @Nullable Appointment appointment) {
        Span span = encounter.span();
        String provider =
                Checks.first(encounter.provider(), appointment == null ? null : notices.providerOf(appointment));
        String type = Checks.first(appointment == null ? null : appointment.type(), encounter.type());
        return !encounter.finished() || span == null || provider == null
                ? null
                : new Sent(
                        provider,
                        Objects.requireNonNullElse(type, Checks.ANY_TYPE),
                        Visit.Status.COMPLETED,
                        span.start(),
                        span.end(),
                        subject(encounter, appointment));
    }

    /** A booking's tags are what was known at booking, so an encounter's count only where there was no booking. */
    private static @Nullable Subject subject(Encounter encounter, @Nullable Appointment appointment) {
        if (appointment == null || encounter.subject() == null) {
            return appointment == null ? encounter.subject() : appointment.subject();
        }
        Subject booked = Subject.orNobody(appointment.subject());
        return new Subject(Checks.first(booked.patient(), encounter.subject().patient()), booked.tags());
    }

    /** An appointment has only its booked times, which say nothing of how long it took. */
    private @Nullable Sent unmeasured(Appointment appointment, Visit.Status status, @Nullable Instant start) {
        String provider = start == null ? null : notices.providerOf(appointment);
        return provider == null || start == null
                ? null
                : new Sent(
                        provider,
                        Objects.requireNonNullElse(appointment.type(), Checks.ANY_TYPE),
                        status,
                        start,
                        null,
                        null);
    }

    private void send(String id, @Nullable Sent wanted) {
        send(SENT, id, wanted);
    }

    /** What is sent of a visit under way is remembered apart from its outcome, as the stream keeps them apart. */
    private void send(String kind, String id, @Nullable Sent wanted) {
        Stamped last = memory.get(Stamped.class, kind, id);
        Sent visit = wanted == null && last != null ? last.visit.withdrawn() : wanted;
        if (visit != null && (last == null || !last.visit.equals(visit))) {
            Stamped other = memory.get(Stamped.class, kind.equals(SENT) ? UNDER_WAY : SENT, id);
            Instant updatedAt =
                    after(other == null ? null : other.updatedAt, after(last == null ? null : last.updatedAt, now));
            memory.put(new Stamped(visit, updatedAt), kind, id);
            Subject subject = Subject.orNobody(visit.subject);
            outlet.visit(new Visit(
                    id,
                    clinic,
                    visit.provider,
                    visit.type,
                    visit.status,
                    visit.start,
                    visit.end,
                    subject.patient(),
                    subject.tags(),
                    updatedAt));
        }
    }
}
