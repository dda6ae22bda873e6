package dev.headroom.planning.ehr.ledger;

import dev.headroom.planning.ehr.Notice;
import dev.headroom.planning.ehr.Version;
import dev.headroom.planning.settings.ClinicSettings;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * Keeps the latest version of each notice of one clinic. Visits and shifts are worked out from those alone, so they do
 * not depend on the order of arrival.
 */
public final class Ledger {
    private record Kept(Notice notice, Version version) {}

    private final Memory memory;
    private final VisitJoining visits;
    private final Calendar calendar;
    private final ShiftGathering shifts;

    /** @param since shifts that ended before it are not worth gathering */
    public Ledger(String clinic, ClinicSettings settings, Memory memory, Outlet outlet, Instant now, Instant since) {
        this.memory = memory;
        visits = new VisitJoining(clinic, this, memory, outlet, now);
        shifts = new ShiftGathering(clinic, settings, memory, outlet, now, since);
        calendar = new Calendar(this, memory, shifts);
    }

    public void regather(String provider, String day) {
        shifts.regather(provider, day);
    }

    public void apply(Notice notice, Version version) {
        String kind = kind(notice.getClass());
        Kept kept = memory.get(Kept.class, kind, notice.id());
        Notice before = kept == null ? null : kept.notice;
        Kept next = kept == null ? new Kept(notice, version) : merged(kept, new Kept(notice, version));
        if (!next.equals(kept)) {
            memory.put(next, kind, notice.id());
        }
        if (next.notice.equals(before)) {
            return;
        }
        if (next.notice instanceof Notice.Appointment appointment) {
            calendar.appointmentChanged((Notice.Appointment) before, appointment);
            visits.appointmentChanged((Notice.Appointment) before, appointment);
        } else if (next.notice instanceof Notice.Encounter encounter) {
            visits.encounterChanged((Notice.Encounter) before, encounter);
        } else if (next.notice instanceof Notice.Begun begun) {
            visits.begunChanged((Notice.Begun) before, begun);
        } else if (next.notice instanceof Notice.Slot slot) {
            calendar.slotChanged((Notice.Slot) before, slot).forEach(visits::refresh);
        } else if (next.notice instanceof Notice.Schedule schedule) {
            calendar.scheduleChanged((Notice.Schedule) before, schedule).forEach(visits::refresh);
        }
    }

    <N extends Notice> @Nullable N latest(Class<N> type, @Nullable String id) {
        Kept kept = id == null ? null : memory.get(Kept.class, kind(type), id);
        return kept == null ? null : type.cast(kept.notice);
    }

    /** The one that the appointment names, or else the owner of its slot. */
    @Nullable
    String providerOf(Notice.Appointment appointment) {
        if (appointment.provider() != null) {
            return appointment.provider();
        }
        Notice.Slot slot = latest(Notice.Slot.class, appointment.slot());
        return slot == null ? null : providerOf(slot);
    }

    @Nullable
    String providerOf(Notice.Slot slot) {
        Notice.Schedule schedule = latest(Notice.Schedule.class, slot.schedule());
        return schedule == null ? null : schedule.provider();
    }

    private static Kept merged(Kept kept, Kept arrived) {
        boolean replaces = arrived.version.replaces(kept.version);
        Kept newer = replaces ? arrived : kept;
        Kept older = replaces ? kept : arrived;
        return newer.notice instanceof Notice.Appointment latest
                ? new Kept(latest.orElse((Notice.Appointment) older.notice), newer.version)
                : newer;
    }

    /** Part of every stored key: renaming a kind of notice would lose what is stored of it. */
    private static String kind(Class<? extends Notice> type) {
        return type.getSimpleName();
    }
}
