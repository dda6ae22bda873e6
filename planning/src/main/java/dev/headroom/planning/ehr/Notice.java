package dev.headroom.planning.ehr;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonSubTypes;
import com.fasterxml.jackson.annotation.JsonTypeInfo;
import dev.headroom.model.InvalidInputException;
import dev.headroom.model.Require;
import dev.headroom.planning.codec.PatientKeys;
import dev.headroom.planning.ehr.handle.Actor;
import dev.headroom.planning.ehr.handle.BookingHandle;
import dev.headroom.planning.ehr.handle.BusinessId;
import dev.headroom.planning.ehr.handle.FhirHandle;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What one FHIR resource or HL7 message says that planning needs, and nothing else. A patient is only ever a {@link Subject},
 * so nothing downstream of the mappings can hold a name or an id of one.
 */
@JsonTypeInfo(use = JsonTypeInfo.Id.NAME, property = "kind")
@JsonSubTypes({
    @JsonSubTypes.Type(value = Notice.Appointment.class, name = "appointment"),
    @JsonSubTypes.Type(value = Notice.Encounter.class, name = "encounter"),
    @JsonSubTypes.Type(value = Notice.Begun.class, name = "begun"),
    @JsonSubTypes.Type(value = Notice.Slot.class, name = "slot"),
    @JsonSubTypes.Type(value = Notice.Schedule.class, name = "schedule"),
    @JsonSubTypes.Type(value = Notice.Role.class, name = "role")
})
public sealed interface Notice {
    String id();

    default @Nullable Instant start() {
        return null;
    }

    /** The notice with its patient as a keyed hash. */
    default Notice keyed(String clinic, PatientKeys keys) {
        return this;
    }

    enum State {
        BOOKED,
        /** The patient has come, and may not have been seen yet. */
        ARRIVED,
        FULFILLED,
        NO_SHOW,
        CANCELLED,
        ENTERED_IN_ERROR,
        /** Back on a waiting list, or only proposed. */
        UNBOOKED;

        /** A shift keeps the appointments that have had their turn. */
        public boolean holdsAPlace() {
            return this == BOOKED || this == ARRIVED || this == FULFILLED || this == NO_SHOW;
        }
    }

    /**
     * A booking, or what became of it.
     *
     * @param slot tells the provider, through its schedule, when the appointment names none
     * @param encounter the visit number by which HL7 will report the outcome
     * @param begunAt when the appointment itself was reported as under way
     */
    record Appointment(
            String id,
            State state,
            @Nullable String provider,
            @Nullable String type,
            @Nullable Instant start,
            @Nullable Double minutes,
            @Nullable String slot,
            @Nullable String encounter,
            @Nullable Subject subject,
            @Nullable Instant begunAt,
            @Nullable BookingHandle handle)
            implements Notice {
        public Appointment {
            Checks.ids(id, provider, type, slot, encounter);
            Checks.present("state", state);
            Checks.time("start", start);
            Checks.time("begunAt", begunAt);
            if (minutes != null) {
                Require.between("minutes", minutes, 1, (double) Checks.LONGEST_VISIT.toMinutes());
            }
        }

        public static Appointment deleted(String id) {
            return new Appointment(id, State.ENTERED_IN_ERROR, null, null, null, null, null, null, null, null, null);
        }

        @Override
        public Notice keyed(String clinic, PatientKeys keys) {
            return new Appointment(
                    id,
                    state,
                    provider,
                    type,
                    start,
                    minutes,
                    slot,
                    encounter,
                    Subject.keyed(subject, clinic, keys),
                    begunAt,
                    handle);
        }

        public Appointment with(String id, @Nullable String encounter) {
            return new Appointment(
                    id, state, provider, type, start, minutes, slot, encounter, subject, begunAt, handle);
        }

        public Appointment with(State state, @Nullable String provider) {
            return new Appointment(
                    id, state, provider, type, start, minutes, slot, encounter, subject, begunAt, handle);
        }

        /** What it may share with its encounter: a visit number, or business identifiers. */
        public List<String> keys() {
            Stream<String> shared = handle instanceof FhirHandle fhir
                    ? fhir.identifiers().stream().map(BusinessId::digest)
                    : Stream.of();
            return Stream.concat(Stream.ofNullable(encounter), shared).toList();
        }
    }

    /**
     * What an encounter may share with its booking.
     *
     * @param number HL7's visit number, which a course of visits has in common
     * @param links digests of FHIR's business identifiers
     */
    record Ties(
            @Nullable String number,
            @JsonInclude(JsonInclude.Include.NON_EMPTY) List<String> links) {
        public Ties {
            Checks.id("the visit number", number);
            links = links == null ? List.of() : List.copyOf(links);
            links.forEach(link -> Checks.id("links", link));
        }
    }

    /** News of an encounter. */
    sealed interface Contact extends Notice {
        @Nullable
        String appointment();

        @Nullable
        String provider();

        @Nullable
        Ties ties();

        /** The same news under other ids. */
        Contact with(String id, @Nullable String appointment, @Nullable String provider, @Nullable Ties ties);

        /** The visit number or, with none, the id. */
        default String series() {
            Ties ties = ties();
            return ties == null || ties.number() == null ? id() : ties.number();
        }

        default List<String> keys() {
            Ties ties = ties();
            return Stream.concat(Stream.of(series()), ties == null ? Stream.of() : ties.links().stream())
                    .toList();
        }
    }

    /** What is known of an encounter that gives no length. */
    record Partial(
            Phase phase, @Nullable Instant start, @Nullable Instant end) {
        public enum Phase {
            /** It is planned or under way, so it takes back an earlier version that had finished. */
            OPEN,
            /** The patient came, but it is no consultation or its times are of no use. */
            UNTIMED,
            /** It has ended, and an earlier message may have the times that this lacks. */
            ENDED,
            /** It corrects what it states, and leaves the rest. */
            AMENDED
        }

        public Partial {
            Checks.present("phase", phase);
            Checks.time("start", start);
            Checks.time("end", end);
        }
    }

    /** A visit that took place. When not {@code finished} it is {@code partial}, or else the withdrawal of one. */
    record Encounter(
            String id,
            boolean finished,
            @Nullable String appointment,
            @Nullable String provider,
            @Nullable String type,
            @Nullable Span span,
            @Nullable Subject subject,
            @Nullable Partial partial,
            @Nullable Ties ties)
            implements Contact {
        public Encounter {
            Checks.ids(id, appointment, provider, type);
            if (finished) {
                Checks.present("span", span);
            }
        }

        public static Encounter withdrawal(String id) {
            return new Encounter(id, false, null, null, null, null, null, null, null);
        }

        @Override
        public Notice keyed(String clinic, PatientKeys keys) {
            return new Encounter(
                    id,
                    finished,
                    appointment,
                    provider,
                    type,
                    span,
                    Subject.keyed(subject, clinic, keys),
                    partial,
                    ties);
        }

        @Override
        public Encounter with(String id, @Nullable String appointment, @Nullable String provider, @Nullable Ties ties) {
            return new Encounter(id, finished, appointment, provider, type, span, subject, partial, ties);
        }

        @Override
        public @Nullable Instant start() {
            if (span != null) {
                return span.start();
            }
            return partial == null ? null : partial.start();
        }

        public boolean inPhase(Partial.Phase phase) {
            return partial != null && partial.phase() == phase;
        }

        public boolean withdraws() {
            return !finished && partial == null;
        }

        public boolean tellsOfAttendance() {
            return finished || inPhase(Partial.Phase.UNTIMED) || inPhase(Partial.Phase.ENDED);
        }
    }

    /** An encounter that is under way. It is a kind of its own, so that one which comes late cannot undo the finished encounter. */
    record Begun(
            String id,
            @Nullable String appointment,
            @Nullable String provider,
            Instant start,
            @Nullable Ties ties) implements Contact {
        public Begun {
            Checks.ids(id, appointment, provider);
            Checks.time("start", Checks.present("start", start));
        }

        @Override
        public Begun with(String id, @Nullable String appointment, @Nullable String provider, @Nullable Ties ties) {
            return new Begun(id, appointment, provider, start, ties);
        }
    }

    /**
     * Time that is blocked.
     *
     * @param providers whose it is, where no schedule tells
     * @param until its end, where that lies beyond the slot's span
     * @param lifted whether this opens time that blocks from before {@code statedAt} had closed
     */
    record Block(
            List<String> providers,
            @Nullable Instant until,
            boolean lifted,
            @Nullable Instant statedAt) {
        public static final Duration LONGEST = Duration.ofDays(400);

        public Block {
            providers = List.copyOf(providers);
            providers.forEach(provider -> Checks.id("providers", provider));
            Checks.time("until", until);
        }
    }

    /**
     * A stretch of a schedule's time, open or blocked. One that was deleted has no schedule or span.
     *
     * @param onlyBusy no version of it has been free, so it may be no more than the trace of a booking
     */
    record Slot(
            String id,
            boolean open,
            @Nullable String schedule,
            @Nullable Span span,
            @JsonInclude(JsonInclude.Include.NON_DEFAULT) boolean onlyBusy,
            @Nullable Block block)
            implements Notice {
        public Slot {
            Checks.ids(id, schedule);
            if (span != null
                    && block != null
                    && block.until() != null
                    && block.until().isAfter(span.start().plus(Block.LONGEST))) {
                throw new InvalidInputException("until", "is too far from the start; block a shorter time");
            }
        }

        public static Slot deleted(String id) {
            return new Slot(id, false, null, null, false, null);
        }
    }

    /** Whose slots these are; nobody's when the schedule is not in use. */
    record Schedule(
            String id, @Nullable String provider, @Nullable Actor actor) implements Notice {
        public Schedule {
            Checks.ids(id, provider);
        }
    }

    /** The practitioner who has a PractitionerRole. */
    record Role(String id, String provider) implements Notice {
        public Role {
            Checks.ids(id, Checks.present("provider", provider));
        }
    }
}
