package dev.headroom.planning.ehr.ledger;

import dev.headroom.planning.ehr.Checks;
import dev.headroom.planning.ehr.Notice.Appointment;
import dev.headroom.planning.ehr.Notice.Begun;
import dev.headroom.planning.ehr.Notice.Encounter;
import dev.headroom.planning.ehr.Span;
import dev.headroom.planning.ehr.Subject;
import dev.headroom.planning.event.Visit;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Makes one visit of an appointment and its encounter, under the appointment's id. FHIR links them from the encounter,
 * and HL7 from the appointment, by a visit number. An encounter that was sent out alone is withdrawn once it is linked.
 */
final class VisitJoining {
    private static final String ENCOUNTERS_OF = "encountersOf";
    private static final String APPOINTMENTS_OF = "appointmentsOf";
    private static final String BEGUN_OF = "begunOf";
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
    private final Ledger ledger;
    private final Memory memory;
    private final Outlet outlet;
    private final Instant now;

    VisitJoining(String clinic, Ledger ledger, Memory memory, Outlet outlet, Instant now) {
        this.clinic = clinic;
        this.ledger = ledger;
        this.memory = memory;
        this.outlet = outlet;
        this.now = now;
    }

    /** Each version that goes out must be later than the last, even within a millisecond or after a clock is set back. */
    static Instant after(@Nullable Instant last, Instant now) {
        return last == null || now.isAfter(last) ? now : last.plusMillis(1);
    }

    void appointmentChanged(@Nullable Appointment before, Appointment appointment) {
        String oldNumber = before == null ? null : before.encounter();
        memory.reindex(APPOINTMENTS_OF, appointment.id(), oldNumber, appointment.encounter());
        refreshAll(Stream.concat(
                sharing(oldNumber), Stream.concat(sharing(appointment.encounter()), Stream.of(appointment.id()))));
    }

    void encounterChanged(@Nullable Encounter before, Encounter encounter) {
        String oldAppointment = before == null ? null : before.appointment();
        memory.reindex(ENCOUNTERS_OF, encounter.id(), oldAppointment, encounter.appointment());
        refreshAll(Stream.concat(sharing(encounter.id()), Stream.of(oldAppointment, encounter.appointment())));
    }

    void begunChanged(@Nullable Begun before, Begun begun) {
        String oldAppointment = before == null ? null : before.appointment();
        memory.reindex(BEGUN_OF, begun.id(), oldAppointment, begun.appointment());
        refreshAll(Stream.concat(sharing(begun.id()), Stream.of(oldAppointment, begun.appointment())));
    }

    /** Sends what has changed for the appointment with this id, and for the encounter with it. */
    void refresh(String id) {
        Appointment appointment = ledger.latest(Appointment.class, id);
        Encounter encounter = ledger.latest(Encounter.class, id);
        Sent alone = encounter != null && appointmentOf(encounter) == null ? completed(encounter, null) : null;
        List<String> linked = new ArrayList<>(memory.ids(ENCOUNTERS_OF, id));
        // A FHIR server may number its Appointments and its Encounters alike.
        boolean idTaken = appointment != null || !linked.isEmpty();
        send("Encounter/" + id, idTaken ? alone : null);
        linked.add(id);
        if (appointment != null && appointment.encounter() != null) {
            linked.add(appointment.encounter());
        }
        Sent outcome = idTaken ? outcome(id, appointment, linked) : alone;
        send(id, outcome);
        // A visit under way matters only to a booked shift, and an outcome ends it with no word of its own.
        if (appointment != null && outcome == null) {
            send(UNDER_WAY, id, underWay(appointment));
        }
    }

    private @Nullable Sent underWay(Appointment appointment) {
        Instant start = appointment.begunAt();
        List<String> encounters = new ArrayList<>(memory.ids(BEGUN_OF, appointment.id()));
        encounters.add(appointment.id());
        Stream.ofNullable(appointment.encounter()).forEach(encounters::add);
        for (String id : new TreeSet<>(encounters)) {
            Begun begun = ledger.latest(Begun.class, id);
            if (begun != null
                    && ledger.latest(Encounter.class, id) == null
                    && appointment
                            .id()
                            .equals(appointmentOf(id, begun.appointment(), begun.provider(), begun.start()))) {
                start = begun.start();
            }
        }
        String provider = ledger.providerOf(appointment);
        return start == null || provider == null
                ? null
                : new Sent(
                        provider,
                        Objects.requireNonNullElse(appointment.type(), Checks.ANY_TYPE),
                        Visit.Status.IN_PROGRESS,
                        start,
                        null,
                        null);
    }

    private void refreshAll(Stream<@Nullable String> ids) {
        ids.filter(Objects::nonNull).distinct().toList().forEach(this::refresh);
    }

    /** A visit number, and the appointments that expect it. */
    private Stream<String> sharing(@Nullable String number) {
        return number == null
                ? Stream.of()
                : Stream.concat(Stream.of(number), memory.ids(APPOINTMENTS_OF, number).stream());
    }

    private @Nullable String appointmentOf(Encounter encounter) {
        return appointmentOf(encounter.id(), encounter.appointment(), encounter.provider(), encounter.start());
    }

    /** A course of treatment can share one visit number, and then the nearest appointment is meant. */
    private @Nullable String appointmentOf(
            String encounter, @Nullable String named, @Nullable String provider, @Nullable Instant start) {
        if (named != null || start == null) {
            return named;
        }
        return memory.ids(APPOINTMENTS_OF, encounter).stream()
                .min(Comparator.comparing((String id) -> distance(id, start)).thenComparing(Comparator.naturalOrder()))
                .orElseGet(() -> isNamesake(encounter, provider, start) ? encounter : null);
    }

    /** Some systems number a visit as they numbered its booking. Others number both from 1, so more must agree. */
    private boolean isNamesake(String encounter, @Nullable String provider, Instant start) {
        Appointment appointment = ledger.latest(Appointment.class, encounter);
        return appointment != null
                && distance(encounter, start).compareTo(Checks.LONGEST_VISIT) < 0
                && (provider == null || provider.equals(ledger.providerOf(appointment)));
    }

    private Duration distance(String appointmentId, Instant time) {
        Appointment appointment = ledger.latest(Appointment.class, appointmentId);
        Instant start = appointment == null ? null : appointment.start();
        return Duration.between(start == null ? Instant.EPOCH : start, time).abs();
    }

    /** A finished encounter proves that the patient came, whatever the appointment says. Of several, the longest counts. */
    private @Nullable Sent outcome(String id, @Nullable Appointment appointment, List<String> encounters) {
        Sent longest = null;
        Duration length = Duration.ZERO;
        for (String encounterId : new TreeSet<>(encounters)) {
            Encounter encounter = ledger.latest(Encounter.class, encounterId);
            if (encounter != null
                    && encounter.span() != null
                    && encounter.span().length().compareTo(length) > 0
                    && id.equals(appointmentOf(encounter))) {
                longest = completed(encounter, appointment);
                length = encounter.span().length();
            }
        }
        return longest != null || appointment == null ? longest : missed(appointment);
    }

    /** The type is the appointment's, because that is what tomorrow's bookings will be looked up by. */
    private @Nullable Sent completed(Encounter encounter, @Nullable Appointment appointment) {
        Span span = encounter.span();
        String provider =
                Checks.first(encounter.provider(), appointment == null ? null : ledger.providerOf(appointment));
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

    /** A fulfilled appointment has only its booked times, which say nothing of how long it took. */
    private @Nullable Sent missed(Appointment appointment) {
        Visit.Status status = switch (appointment.state()) {
            case NO_SHOW -> Visit.Status.NO_SHOW;
            case CANCELLED -> Visit.Status.CANCELLED;
            case ENTERED_IN_ERROR -> Visit.Status.ENTERED_IN_ERROR;
            case BOOKED, FULFILLED, UNBOOKED -> null;
        };
        String provider = ledger.providerOf(appointment);
        return status == null || provider == null || appointment.start() == null
                ? null
                : new Sent(
                        provider,
                        Objects.requireNonNullElse(appointment.type(), Checks.ANY_TYPE),
                        status,
                        appointment.start(),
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
