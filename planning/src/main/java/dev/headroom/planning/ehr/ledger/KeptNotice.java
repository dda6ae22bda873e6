package dev.headroom.planning.ehr.ledger;

import static java.util.Objects.requireNonNull;

import dev.headroom.planning.ehr.Checks;
import dev.headroom.planning.ehr.Clues;
import dev.headroom.planning.ehr.Clues.Staffing;
import dev.headroom.planning.ehr.Notice;
import dev.headroom.planning.ehr.Notice.Appointment;
import dev.headroom.planning.ehr.Notice.Encounter;
import dev.headroom.planning.ehr.Notice.Partial;
import dev.headroom.planning.ehr.Notice.Partial.Phase;
import dev.headroom.planning.ehr.Span;
import dev.headroom.planning.ehr.Version;
import dev.headroom.planning.ehr.handle.BookingHandle;
import dev.headroom.planning.ehr.handle.Hl7Handle;
import dev.headroom.planning.ehr.terms.Standing;
import java.time.Instant;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What the versions of one notice add up to.
 *
 * @param parts the HL7 messages that still bear on a booking's status or staff, in their order; null where the latest tells both
 */
record KeptNotice(Notice notice, Version version, @Nullable List<Part> parts) {
    private static final int MOST_PARTS = 50;

    /** What one message said. A null is no change. */
    record Part(
            Version version,
            Notice.@Nullable State state,
            @Nullable Staffing staffing) {}

    static KeptNotice merged(@Nullable KeptNotice kept, Notice arrived, Version version, Clues clues) {
        boolean replaces = kept == null || version.replaces(kept.version);
        Version latest = kept == null || replaces ? version : kept.version;
        Notice before = kept == null ? null : kept.notice;
        Notice newer = before == null || replaces ? arrived : before;
        Notice older = replaces ? before : arrived;
        if (newer instanceof Encounter encounter) {
            return new KeptNotice(filled(encounter, (Encounter) older), latest, null);
        }
        if (newer instanceof Notice.Slot slot
                && slot.onlyBusy()
                && older instanceof Notice.Slot old
                && old.open()
                && !old.onlyBusy()) {
            return new KeptNotice(
                    new Notice.Slot(slot.id(), true, slot.schedule(), slot.span(), false, null), latest, null);
        }
        if (!(newer instanceof Appointment booking) || !(arrived instanceof Appointment news)) {
            return new KeptNotice(newer, latest, null);
        }
        boolean keepsState = clues.has(Clues.Trait.KEEPS_STATE);
        Appointment filled = older == null ? booking : filled(booking, (Appointment) older, keepsState && replaces);
        if (!(news.handle() instanceof Hl7Handle)) {
            return new KeptNotice(filled, latest, kept == null || replaces ? null : kept.parts);
        }
        List<Part> parts = new ArrayList<>();
        if (kept != null) {
            parts.addAll(kept.parts != null ? kept.parts : List.of(whole((Appointment) kept.notice, kept.version)));
        }
        int at = (int)
                parts.stream().filter(part -> version.replaces(part.version)).count();
        parts.add(
                at,
                new Part(
                        version,
                        keepsState ? null : news.state(),
                        Checks.first(clues.staffing(), whole(news, version).staffing)));
        return folded(filled, latest, parts);
    }

    private static Part whole(Appointment booking, Version version) {
        String provider = booking.provider();
        return new Part(
                version,
                booking.state(),
                provider == null
                        ? null
                        : new Staffing(true, List.of(new Clues.Member(provider, Standing.UNSTATED.rank())), List.of()));
    }

    /** Messages that add or remove one person may come in any order, so they are kept until one lists everybody. */
    private static KeptNotice folded(Appointment booking, Version version, List<Part> parts) {
        Part stating = null;
        List<Part> staffing = new ArrayList<>();
        Map<String, Integer> ranks = new LinkedHashMap<>();
        for (Part part : parts) {
            stating = part.state != null ? part : stating;
            if (part.staffing != null) {
                if (part.staffing.whole()) {
                    staffing.clear();
                    ranks.clear();
                }
                staffing.add(part);
                part.staffing.left().forEach(ranks::remove);
                part.staffing.joined().forEach(member -> ranks.put(member.id(), member.rank()));
            }
        }
        if (staffing.size() > MOST_PARTS) {
            staffing.remove(1);
        }
        Appointment result = booking.with(
                stating == null ? Notice.State.BOOKED : requireNonNull(stating.state),
                ranks.entrySet().stream()
                        .min(Map.Entry.comparingByValue())
                        .map(Map.Entry::getKey)
                        .orElse(null));
        Part status = stating;
        List<Part> needed = parts.stream()
                .distinct()
                .filter(part -> part.equals(status) || staffing.contains(part))
                .toList();
        return new KeptNotice(result, version, needed.equals(List.of(whole(result, version))) ? null : needed);
    }

    /** A cancellation or a no-show often carries little more than the id. */
    private static Appointment filled(Appointment newer, Appointment older, boolean keepsState) {
        BookingHandle handle = newer.handle();
        // A later change to an appointment that is under way repeats the news, at a later time.
        boolean begun = newer.begunAt() != null || keepsState || newer.state() == Notice.State.FULFILLED;
        return new Appointment(
                newer.id(),
                newer.state(),
                newer.provider() != null || newer.slot() != null ? newer.provider() : older.provider(),
                Checks.first(newer.type(), older.type()),
                Checks.first(newer.start(), older.start()),
                Checks.first(newer.minutes(), older.minutes()),
                Checks.first(newer.slot(), older.slot()),
                Checks.first(newer.encounter(), older.encounter()),
                Checks.first(newer.subject(), older.subject()),
                begun ? Checks.first(older.begunAt(), newer.begunAt()) : null,
                handle == null || older.handle() == null
                        ? Checks.first(handle, older.handle())
                        : handle.orElse(older.handle()));
    }

    /** A FHIR resource is whole, but in HL7 an empty field means no change. */
    private static Encounter filled(Encounter newer, @Nullable Encounter given) {
        if (newer.withdraws() || newer.ties() == null || newer.ties().number() == null) {
            return newer;
        }
        if (given != null && given.withdraws() && newer.inPhase(Phase.AMENDED)) {
            return given;
        }
        Encounter older = given == null || given.withdraws() ? newer : given;
        Span span = newer.span();
        Partial partial = newer.partial();
        if (partial != null && (partial.phase() == Phase.AMENDED || partial.phase() == Phase.ENDED)) {
            Instant start = Checks.first(partial.start(), older.start());
            Instant olderEnd = older.partial() == null
                    ? requireNonNull(older.span()).end()
                    : older.partial().end();
            Instant end = Checks.first(partial.end(), olderEnd);
            span = start != null && end != null && end.isAfter(start) && !end.isAfter(start.plus(Checks.LONGEST_VISIT))
                    ? new Span(start, end)
                    : null;
            Phase phase = older.tellsOfAttendance() || end != null ? Phase.ENDED : partial.phase();
            partial = span != null ? null : new Partial(phase, start, end);
        }
        return new Encounter(
                newer.id(),
                span != null,
                Checks.first(newer.appointment(), older.appointment()),
                Checks.first(newer.provider(), older.provider()),
                Checks.first(newer.type(), older.type()),
                span,
                Checks.first(newer.subject(), older.subject()),
                partial,
                newer.ties());
    }
}
