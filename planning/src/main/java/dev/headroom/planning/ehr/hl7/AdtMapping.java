package dev.headroom.planning.ehr.hl7;

import static java.util.Objects.requireNonNull;

import dev.headroom.model.InvalidInputException;
import dev.headroom.planning.ehr.Checks;
import dev.headroom.planning.ehr.Clues.Trait;
import dev.headroom.planning.ehr.Guess;
import dev.headroom.planning.ehr.Notice;
import dev.headroom.planning.ehr.Notice.Partial;
import dev.headroom.planning.ehr.Notice.Partial.Phase;
import dev.headroom.planning.ehr.Skip;
import dev.headroom.planning.ehr.Span;
import dev.headroom.planning.ehr.handle.GivenId;
import dev.headroom.planning.ehr.terms.PatientClasses;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads the patient administration messages that book, begin, end, correct or withdraw a visit. */
final class AdtMapping {
    private final Hl7Reading reading;
    private final Hl7Message message;
    private final List<GivenId> ids = new ArrayList<>();
    private final Set<Trait> traits = EnumSet.noneOf(Trait.class);

    AdtMapping(Hl7Reading reading) {
        this.reading = reading;
        message = reading.message;
    }

    void read(String trigger) {
        switch (trigger) {
            case "A05", "A14" -> preadmit();
            case "A27", "A38" -> cancelPreadmission(Set.of(Trait.PREADMISSION));
            case "A01", "A04" -> leniently(() -> update(true));
            case "A02", "A07", "A08", "A12", "A54", "A55" -> leniently(() -> update(false));
            case "A50" -> leniently(this::renumber);
            case "A03" -> discharge();
            case "A06" -> leniently(() -> notAConsultation(Objects.requireNonNullElse(objection(), Skip.STAY)));
            case "A11", "A23" -> {
                if (withdraw()) {
                    cancelPreadmission(Set.of(Trait.PREADMISSION, Trait.ONLY_IF_KNOWN));
                }
            }
            case "A13" -> withdraw();
            default -> reading.skip(Skip.OTHER_KIND);
        }
    }

    /** These messages have many uses, so one that names no visit is passed over. */
    private void leniently(Runnable read) {
        if (number() == null) {
            reading.skip(Skip.OTHER_KIND);
        } else {
            read.run();
        }
    }

    private @Nullable String number() {
        return Checks.first(message.id("PV1-19", "PV1-50"), reading.appointmentId());
    }

    private @Nullable Skip objection() {
        return PatientClasses.objection(message.names("PV1-2", 0), reading.mapping, reading.guesses);
    }

    private void preadmit() {
        Skip objection = objection();
        OffsetDateTime start = objection != null ? null : message.clockTime(reading.zone, "PV2-8", "PV1-44", "EVN-3");
        if (start == null) {
            reading.skip(Objects.requireNonNullElse(objection, Skip.NO_TIMES));
        } else if (reading.attending() == null) {
            reading.skip(Skip.NO_PROVIDER);
        } else {
            if (type() == null) {
                reading.guesses.add(Guess.NO_TYPE);
            }
            booking(Notice.State.BOOKED, start, Set.of(Trait.PREADMISSION));
        }
    }

    private void cancelPreadmission(Set<Trait> how) {
        leniently(() -> booking(Notice.State.CANCELLED, null, how));
    }

    private void booking(Notice.State state, @Nullable OffsetDateTime start, Set<Trait> how) {
        String number = Checks.present("PV1-19", number());
        reading.give(
                new Notice.Appointment(
                        number,
                        state,
                        reading.attending(),
                        type(),
                        start == null ? null : start.toInstant(),
                        null,
                        null,
                        number,
                        reading.subject("PV2-3"),
                        null,
                        reading.handle(start, null)),
                reading.ids(),
                how,
                null);
    }

    /** @param registers whether it reports an arrival, and so cannot correct a visit that has ended */
    private void update(boolean registers) {
        Skip objection = objection();
        if (objection != null) {
            notAConsultation(objection);
            return;
        }
        Instant start = message.time(reading.zone, "PV1-44");
        Instant end = message.time(reading.zone, "PV1-45");
        OffsetDateTime expected = registers || end != null ? null : message.clockTime(reading.zone, "PV2-8");
        if (expected != null) {
            booking(Notice.State.BOOKED, expected, Set.of(Trait.PREADMISSION, Trait.ONLY_IF_KNOWN, Trait.KEEPS_STATE));
        }
        if (start != null && end == null) {
            reading.skip(Skip.NOT_FINISHED);
            give(new Notice.Begun(requireNonNull(number()), reading.appointmentId(), reading.attending(), start, null));
        }
        if (message.isCleared("PV1-45")) {
            give(encounter(null, new Partial(Phase.OPEN, start, null)));
        } else if (start != null && end != null) {
            ended(start, end, Phase.AMENDED);
        } else if (!registers && (start != null || end != null || reading.attending() != null || type() != null)) {
            give(encounter(null, new Partial(Phase.AMENDED, start, end)));
        } else if (start == null && expected == null) {
            reading.skip(Skip.OTHER_KIND);
        }
    }

    /** The visit keeps the id that it had, and is known by the new number too. */
    private void renumber() {
        Stream.ofNullable(reading.visitNumber("MRG-5")).forEach(ids::add);
        give(encounter(
                null,
                new Partial(
                        Phase.AMENDED, message.time(reading.zone, "PV1-44"), message.time(reading.zone, "PV1-45"))));
    }

    private void discharge() {
        if (message.count("PV1") == 0) {
            throw new InvalidInputException(
                    "PV1", "is missing; send it, and end every segment with CR, CRLF or LF alike");
        }
        Skip objection = objection();
        if (objection != null) {
            notAConsultation(objection);
            return;
        }
        Instant start = message.time(reading.zone, "PV1-44");
        Instant end = message.time(reading.zone, "PV1-45", "EVN-6");
        if (start != null && end != null) {
            ended(start, end, Phase.ENDED);
        } else {
            reading.skip(Skip.NO_TIMES);
            if (number() != null) {
                give(encounter(null, new Partial(Phase.ENDED, start, end)));
            }
        }
    }

    private void ended(Instant start, Instant end, Phase phase) {
        if (end.isBefore(start)) {
            throw new InvalidInputException("PV1-45", "is before PV1-44; check both times");
        }
        if (end.equals(start) || end.isAfter(start.plus(Checks.LONGEST_VISIT))) {
            reading.skip(end.equals(start) ? Skip.NO_TIMES : Skip.STAY);
            if (number() != null) {
                give(encounter(null, new Partial(Phase.UNTIMED, start, null)));
            }
        } else if (phase == Phase.AMENDED) {
            give(encounter(null, new Partial(phase, start, end)));
        } else {
            give(encounter(new Span(start, end), null));
        }
    }

    /** It may have been learned from under the class that it had. */
    private void notAConsultation(Skip reason) {
        reading.skip(reason);
        if (number() != null) {
            traits.add(Trait.ONLY_IF_KNOWN);
            give(new Notice.Encounter(
                    requireNonNull(number()),
                    false,
                    reading.appointmentId(),
                    null,
                    null,
                    null,
                    null,
                    new Partial(Phase.UNTIMED, startIfReadable(), null),
                    null));
        }
    }

    private boolean withdraw() {
        String number = message.id("PV1-19", "PV1-50");
        if (number == null) {
            reading.skip(Skip.OTHER_KIND);
            return false;
        }
        Instant start = startIfReadable();
        // The span only tells which visit of a course is meant.
        give(new Notice.Encounter(
                number,
                false,
                null,
                null,
                null,
                start == null ? null : new Span(start, start.plusSeconds(1)),
                null,
                null,
                null));
        return true;
    }

    /** For a message that is of use without it. */
    private @Nullable Instant startIfReadable() {
        try {
            return message.time(reading.zone, "PV1-44");
        } catch (InvalidInputException unreadable) {
            return null;
        }
    }

    private Notice.Encounter encounter(@Nullable Span span, @Nullable Partial partial) {
        return new Notice.Encounter(
                Checks.present("PV1-19", number()),
                span != null,
                reading.appointmentId(),
                reading.attending(),
                type(),
                span,
                reading.subject("PV2-3"),
                partial,
                null);
    }

    private @Nullable String type() {
        return Checks.first(reading.own(reading.mapping.hl7().type()), message.id("PV1-10", "PV1-4"));
    }

    private void give(Notice.Contact contact) {
        if (message.text("PV1-2").regionMatches(true, 0, "R", 0, 1)) {
            traits.add(Trait.RECURRING);
        }
        reading.give(
                contact.with(
                        contact.id(),
                        contact.appointment(),
                        contact.provider(),
                        new Notice.Ties(contact.id(), List.of())),
                Stream.concat(ids.stream(), reading.ids().stream()).toList(),
                traits,
                null);
    }
}
