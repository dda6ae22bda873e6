package dev.headroom.planning.ehr.ledger;

import dev.headroom.planning.ehr.Checks;
import dev.headroom.planning.ehr.Clues;
import dev.headroom.planning.ehr.Clues.Trait;
import dev.headroom.planning.ehr.EhrEvent;
import dev.headroom.planning.ehr.Guess;
import dev.headroom.planning.ehr.Notice;
import dev.headroom.planning.ehr.Notice.Appointment;
import dev.headroom.planning.ehr.Notice.Encounter;
import dev.headroom.planning.ehr.Notice.Slot;
import dev.headroom.planning.ehr.Span;
import dev.headroom.planning.ehr.Version;
import dev.headroom.planning.event.Stamp;
import dev.headroom.planning.settings.ClinicSettings;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Keeps the latest version of each notice of one clinic. Visits and shifts are worked out from those alone, so they do
 * not depend on the order of arrival.
 */
public final class Ledger {
    /** HL7's blocks have the ids of appointments, which a FHIR Slot could have too. */
    private static final String BLOCK = "SCH/";

    private final LatestNotices notices;
    private final Outlet outlet;
    private final IdClaims claims;
    private final VisitNumbers numbers;
    private final RoleHolders roles;
    private final VisitJoining visits;
    private final Calendar calendar;
    private final ShiftGathering shifts;

    /** @param since shifts that ended before it are not worth gathering */
    public Ledger(String clinic, ClinicSettings settings, Memory memory, Outlet outlet, Instant now, Instant since) {
        this.outlet = outlet;
        notices = new LatestNotices(memory);
        claims = new IdClaims(memory, notices, outlet);
        numbers = new VisitNumbers(memory, notices, outlet);
        roles = new RoleHolders(memory, notices);
        visits = new VisitJoining(clinic, notices, memory, outlet, now);
        shifts = new ShiftGathering(clinic, settings, memory, outlet, now, since);
        calendar = new Calendar(notices, memory, shifts);
    }

    public void regather(String provider, String day) {
        shifts.regather(provider, day);
    }

    /** Returns the notice as it now stands, or null if the event is about nothing that is kept. */
    public @Nullable Notice apply(EhrEvent event, Stamp received) {
        Clues clues = event.clues();
        Version version = event.version(received);
        Notice news =
                identified(clues.has(Trait.BY_ROLE) ? roles.resolve(event.notice()) : event.notice(), clues, version);
        if (news == null) {
            return null;
        }
        KeptNotice kept = notices.kept(LatestNotices.kind(news.getClass()), news.id());
        if (kept == null && needsAnEarlierVersion(news, clues)) {
            return null;
        }
        KeptNotice next = KeptNotice.merged(
                kept,
                news,
                event.isUndatedDeletion() ? version.justAfter(kept == null ? null : kept.version()) : version,
                clues);
        replace(kept, next);
        return next.notice();
    }

    /** Whether it gives no visit and no place in a shift for want of a field. */
    public boolean isIncomplete(Notice notice) {
        if (notice instanceof Appointment booking) {
            return booking.state() != Notice.State.UNBOOKED
                    && (booking.start() == null || notices.providerOf(booking) == null);
        }
        return notice instanceof Encounter encounter
                && encounter.finished()
                && encounter.provider() == null
                && !visits.isLinked(encounter);
    }

    LatestNotices notices() {
        return notices;
    }

    /** The notice under the ids by which it is kept. */
    private @Nullable Notice identified(Notice notice, Clues clues, Version version) {
        if (notice instanceof Notice.Contact contact
                && contact.ties() != null
                && contact.ties().number() != null) {
            String number = Objects.requireNonNullElse(claims.visit(clues), contact.id());
            return contact.with(
                    numbers.sitting(number, contact, clues),
                    claims.booking(clues, null, version),
                    contact.provider(),
                    new Notice.Ties(number, List.of()));
        }
        if (notice instanceof Slot slot
                && slot.schedule() == null
                && (slot.block() != null || !clues.ids().isEmpty())) {
            String id = Objects.requireNonNullElse(claims.booking(clues, null, version), slot.id());
            return new Slot(Checks.qualified(BLOCK, id), false, null, slot.span(), false, slot.block());
        }
        if (!(notice instanceof Appointment given)) {
            return notice;
        }
        Appointment news = given.with(given.id(), Checks.first(claims.visit(clues), given.encounter()));
        if (clues.has(Trait.PREADMISSION)) {
            String id = numbers.preadmission(Objects.requireNonNullElse(news.encounter(), news.id()), news, clues);
            return id == null ? null : news.with(id, news.encounter());
        }
        String id = claims.booking(clues, news, version);
        return id == null ? news : orItsBlock(news.with(id, news.encounter()), clues, version);
    }

    /** Senders cancel and move a block as they do a booking. */
    private Notice orItsBlock(Appointment news, Clues clues, Version version) {
        String id = Checks.qualified(BLOCK, news.id());
        KeptNotice kept = notices.kept(LatestNotices.kind(Slot.class), id);
        if (kept == null
                || !(kept.notice() instanceof Slot slot)
                || slot.span() == null
                || news.state() == Notice.State.UNBOOKED
                || clues.has(Trait.NEW_BOOKING)) {
            return news;
        }
        if (clues.has(Trait.KEEPS_STATE)) {
            Instant start = news.start();
            Duration length =
                    news.minutes() == null ? slot.span().length() : Duration.ofSeconds(Math.round(60 * news.minutes()));
            boolean moves =
                    start != null && slot.block() != null && slot.block().until() == null;
            return start != null && moves
                    ? new Slot(id, false, null, new Span(start, start.plus(length)), false, slot.block())
                    : slot;
        }
        if (!news.state().holdsAPlace()) {
            return Slot.deleted(id);
        }
        replace(kept, KeptNotice.merged(kept, Slot.deleted(id), version, Clues.NONE));
        return news;
    }

    /** Most updates are of visits that teach nothing, such as a ward's, and are not worth keeping. */
    private boolean needsAnEarlierVersion(Notice news, Clues clues) {
        if (news instanceof Encounter encounter) {
            Notice.Partial partial = encounter.partial();
            return clues.has(Trait.ONLY_IF_KNOWN)
                    ? notices.contact(news.id()) == null
                    : partial != null && partial.phase() == Notice.Partial.Phase.AMENDED && partial.end() == null;
        }
        return clues.has(Trait.ONLY_IF_KNOWN);
    }

    private void replace(@Nullable KeptNotice kept, KeptNotice next) {
        if (!next.equals(kept)) {
            notices.put(next);
        }
        Notice before = kept == null ? null : kept.notice();
        Notice notice = next.notice();
        if (notice.equals(before)) {
            return;
        }
        if (notice instanceof Appointment appointment) {
            calendar.appointmentChanged((Appointment) before, appointment);
            visits.appointmentChanged((Appointment) before, appointment);
        } else if (notice instanceof Notice.Contact contact) {
            if (before instanceof Encounter old
                    && old.finished()
                    && notice instanceof Encounter now
                    && now.inPhase(Notice.Partial.Phase.ENDED)) {
                outlet.guessed(Guess.DURATION);
            }
            visits.contactChanged((Notice.Contact) before, contact);
        } else if (notice instanceof Slot slot) {
            calendar.slotChanged((Slot) before, slot).forEach(visits::refresh);
        } else if (notice instanceof Notice.Schedule schedule) {
            calendar.scheduleChanged((Notice.Schedule) before, schedule).forEach(visits::refresh);
        } else if (notice instanceof Notice.Role role) {
            roles.arrived(role, outlet, this::replace);
        }
    }
}
