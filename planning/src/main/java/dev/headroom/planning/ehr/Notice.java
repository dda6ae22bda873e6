package dev.headroom.planning.ehr;

import com.fasterxml.jackson.annotation.JsonSubTypes;
import com.fasterxml.jackson.annotation.JsonTypeInfo;
import dev.headroom.model.Require;
import dev.headroom.planning.codec.PatientKeys;
import java.time.Instant;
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
    @JsonSubTypes.Type(value = Notice.Schedule.class, name = "schedule")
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
        FULFILLED,
        NO_SHOW,
        CANCELLED,
        ENTERED_IN_ERROR,
        /** Back on a waiting list, or only proposed. */
        UNBOOKED;

        /** A shift keeps the appointments that have had their turn. */
        public boolean holdsAPlace() {
            return this == BOOKED || this == FULFILLED || this == NO_SHOW;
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
            @Nullable Instant begunAt)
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

        public Appointment(
                String id,
                State state,
                @Nullable String provider,
                @Nullable String type,
                @Nullable Instant start,
                @Nullable Double minutes,
                @Nullable String slot,
                @Nullable String encounter) {
            this(id, state, provider, type, start, minutes, slot, encounter, null, null);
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
                    begunAt);
        }

        /** A cancellation or a no-show often carries little more than the id. */
        public Appointment orElse(Appointment older) {
            return new Appointment(
                    id,
                    state,
                    provider != null || slot != null ? provider : older.provider,
                    Checks.first(type, older.type),
                    Checks.first(start, older.start),
                    Checks.first(minutes, older.minutes),
                    Checks.first(slot, older.slot),
                    Checks.first(encounter, older.encounter),
                    Checks.first(subject, older.subject),
                    // A later change to an appointment that is under way repeats the news, at a later time.
                    begunAt == null && state != State.FULFILLED ? null : Checks.first(older.begunAt, begunAt));
        }
    }

    /** A visit that took place; or, when not {@code finished}, the withdrawal of one, which needs no span. */
    record Encounter(
            String id,
            boolean finished,
            @Nullable String appointment,
            @Nullable String provider,
            @Nullable String type,
            @Nullable Span span,
            @Nullable Subject subject)
            implements Notice {
        public Encounter {
            Checks.ids(id, appointment, provider, type);
            if (finished) {
                Checks.present("span", span);
            }
        }

        public Encounter(
                String id,
                boolean finished,
                @Nullable String appointment,
                @Nullable String provider,
                @Nullable String type,
                @Nullable Span span) {
            this(id, finished, appointment, provider, type, span, null);
        }

        @Override
        public Notice keyed(String clinic, PatientKeys keys) {
            return new Encounter(id, finished, appointment, provider, type, span, Subject.keyed(subject, clinic, keys));
        }

        @Override
        public @Nullable Instant start() {
            return span == null ? null : span.start();
        }
    }

    /** An encounter that is under way. It is a kind of its own, so that one which comes late cannot undo the finished encounter. */
    record Begun(
            String id,
            @Nullable String appointment,
            @Nullable String provider,
            Instant start) implements Notice {
        public Begun {
            Checks.ids(id, appointment, provider);
            Checks.time("start", Checks.present("start", start));
        }
    }

    /** A stretch of a schedule's time, open or blocked. One that was deleted has no schedule or span. */
    record Slot(
            String id,
            boolean open,
            @Nullable String schedule,
            @Nullable Span span) implements Notice {
        public Slot {
            Checks.ids(id, schedule);
        }
    }

    /** Whose slots these are; nobody's when the schedule is not in use. */
    record Schedule(String id, @Nullable String provider) implements Notice {
        public Schedule {
            Checks.ids(id, provider);
        }
    }
}
