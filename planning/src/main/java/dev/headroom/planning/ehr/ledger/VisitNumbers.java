package dev.headroom.planning.ehr.ledger;

import dev.headroom.planning.ehr.Checks;
import dev.headroom.planning.ehr.Clues;
import dev.headroom.planning.ehr.Clues.Trait;
import dev.headroom.planning.ehr.Guess;
import dev.headroom.planning.ehr.Notice;
import dev.headroom.planning.ehr.Notice.Appointment;
import dev.headroom.planning.ehr.Notice.Encounter;
import dev.headroom.planning.ehr.handle.GivenId;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What stands under one HL7 visit number: the visits of a course of treatment, and the bookings that ADT makes for them. */
final class VisitNumbers {
    private static final String SITTINGS = "sittings";

    /** Two visits of a course may share a day, but not an hour. */
    private static final Duration SAME_SITTING = Duration.ofHours(1);

    private record Sitting(
            String id, @Nullable String alternate, @Nullable Instant start) {}

    private final Memory memory;
    private final LatestNotices notices;
    private final Outlet outlet;

    VisitNumbers(Memory memory, LatestNotices notices, Outlet outlet) {
        this.memory = memory;
        this.notices = notices;
        this.outlet = outlet;
    }

    /** The id of the visit that a message means. The first has the number itself. */
    String sitting(String number, Notice.Contact news, Clues clues) {
        List<Sitting> known = new ArrayList<>(memory.list(Sitting[].class, SITTINGS, number));
        Notice.Contact only = known.isEmpty() ? notices.contact(number) : null;
        if (only != null) {
            known.add(new Sitting(number, null, only.start()));
        }
        Sitting old = same(number, known, news, clues);
        String id = old != null ? old.id : known.isEmpty() ? number : newId(number, known, news, clues);
        boolean timed = news instanceof Encounter encounter
                && (encounter.finished()
                        || (encounter.partial() != null && encounter.partial().end() != null));
        Sitting now = old == null
                ? new Sitting(id, clues.alternate(), news.start())
                : new Sitting(
                        id,
                        Checks.first(old.alternate, clues.alternate()),
                        timed ? Checks.first(news.start(), old.start) : old.start);
        known.remove(old);
        known.add(now);
        // A visit that is alone under its number tells all this itself.
        if (!now.equals(old) && !clues.has(Trait.ONLY_IF_KNOWN) && (known.size() > 1 || now.alternate != null)) {
            memory.put(known, SITTINGS, number);
        }
        return id;
    }

    /** The id of the booking that ADT means; null where SIU reports on it, since that says more. */
    @Nullable
    String preadmission(String number, Appointment news, Clues clues) {
        List<Appointment> booked = memory.ids(VisitLinks.APPOINTMENTS_OF, number).stream()
                .map(id -> notices.latest(Appointment.class, id))
                .filter(Objects::nonNull)
                .toList();
        Appointment own = booked.stream()
                .filter(IdClaims::isPreadmission)
                .max(Comparator.comparing(booking -> Objects.requireNonNullElse(booking.start(), Instant.MIN)))
                .orElse(null);
        Instant start = news.start();
        if (own != null) {
            Encounter held = notices.latest(Encounter.class, number);
            boolean next = start != null
                    && own.start() != null
                    && !clues.has(Trait.ONLY_IF_KNOWN)
                    && held != null
                    && held.finished()
                    && start.isAfter(own.start().plus(Checks.LONGEST_VISIT));
            return start != null && next ? Checks.qualified(number, "." + ShiftGathering.day(start)) : own.id();
        }
        if (clues.has(Trait.ONLY_IF_KNOWN)) {
            return null;
        }
        Appointment namesake = notices.latest(Appointment.class, number);
        if (!booked.isEmpty() || (namesake != null && LatestNotices.near(namesake.start(), start))) {
            outlet.guessed(Guess.PREADMISSION);
            return null;
        }
        return namesake == null ? number : Checks.qualified(number, "^" + GivenId.Issuer.VISIT);
    }

    private @Nullable Sitting same(String number, List<Sitting> known, Notice.Contact news, Clues clues) {
        String alternate = clues.alternate();
        Instant start = news.start();
        List<Sitting> possible = known.stream()
                .filter(sitting ->
                        alternate == null || sitting.alternate == null || alternate.equals(sitting.alternate))
                .toList();
        if (start == null || possible.isEmpty()) {
            return possible.stream()
                    .max(Comparator.comparing(
                                    (Sitting sitting) -> alternate != null && alternate.equals(sitting.alternate))
                            .thenComparing(sitting -> Objects.requireNonNullElse(sitting.start, Instant.MIN)))
                    .orElse(null);
        }
        Sitting nearest = Collections.min(
                possible, Comparator.comparing(sitting -> LatestNotices.distance(sitting.start, start)));
        if (nearest.start == null
                || LatestNotices.distance(nearest.start, start).compareTo(SAME_SITTING) < 0) {
            return nearest;
        }
        boolean course = clues.has(Trait.RECURRING)
                || memory.ids(VisitLinks.APPOINTMENTS_OF, number).size() > 1;
        boolean ends = news instanceof Encounter encounter && encounter.finished();
        if (LatestNotices.near(nearest.start, start)) {
            boolean second =
                    course && ends && notices.contact(nearest.id) instanceof Encounter first && first.finished();
            return second ? null : nearest;
        }
        // On another day it is another visit, unless it corrects the date of the only one that it could mean.
        boolean corrects = news instanceof Encounter encounter
                && !ends
                && (encounter.partial() == null || encounter.partial().end() != null);
        boolean named = alternate != null && alternate.equals(nearest.alternate);
        return possible.size() == 1 && !course && (corrects || named) ? nearest : null;
    }

    private static String newId(String number, List<Sitting> known, Notice.Contact news, Clues clues) {
        Instant start = Objects.requireNonNullElse(news.start(), Instant.EPOCH);
        return Stream.of(clues.alternate(), ShiftGathering.day(start))
                .filter(Objects::nonNull)
                .map(suffix -> Checks.qualified(number, "." + suffix))
                .filter(id -> known.stream().noneMatch(sitting -> sitting.id.equals(id)))
                .findFirst()
                .orElse(Checks.qualified(number, "." + start));
    }
}
