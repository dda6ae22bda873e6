package dev.headroom.planning.ehr.ledger;

import dev.headroom.planning.ehr.Guess;
import dev.headroom.planning.ehr.Notice;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;

/** Puts a practitioner in the place of a PractitionerRole, whether the role comes before or after what refers to it. */
final class RoleHolders {
    private static final String WAITING = "awaitingRole";
    private static final int PAGE = 25;

    /** The oldest pages are written over, for a feed may never send its roles. */
    private static final int PAGES = 400;

    private record Waiting(String kind, String id) {}

    private final Memory memory;
    private final LatestNotices notices;

    RoleHolders(Memory memory, LatestNotices notices) {
        this.memory = memory;
        this.notices = notices;
    }

    /** For a notice whose provider is a role. It keeps the role's id until that is known. */
    Notice resolve(Notice notice) {
        String role = providerOf(notice);
        Notice.Role known = notices.latest(Notice.Role.class, role);
        if (role != null && known == null) {
            long count = count(role);
            String page = Long.toString(count / PAGE % PAGES);
            List<Waiting> waiting =
                    new ArrayList<>(count % PAGE == 0 ? List.of() : memory.list(Waiting[].class, WAITING, role, page));
            waiting.add(new Waiting(LatestNotices.kind(notice.getClass()), notice.id()));
            memory.put(waiting, WAITING, role, page);
            memory.put(count + 1, WAITING, role);
        }
        return known == null ? notice : withProvider(notice, known.provider());
    }

    /** Tells of each notice that waited for this role, as it was and as it should now be. */
    void arrived(Notice.Role role, Outlet outlet, BiConsumer<KeptNotice, KeptNotice> change) {
        long count = count(role.id());
        if (count > (long) PAGE * PAGES) {
            outlet.guessed(Guess.LIMIT);
        }
        for (int page = 0; page < PAGES && (long) page * PAGE < count; page++) {
            for (Waiting waiting : memory.list(Waiting[].class, WAITING, role.id(), Integer.toString(page))) {
                KeptNotice kept = notices.kept(waiting.kind, waiting.id);
                if (kept != null && role.id().equals(providerOf(kept.notice()))) {
                    change.accept(
                            kept, new KeptNotice(withProvider(kept.notice(), role.provider()), kept.version(), null));
                }
            }
            memory.put(null, WAITING, role.id(), Integer.toString(page));
        }
        if (count > 0) {
            memory.put(null, WAITING, role.id());
        }
    }

    private long count(String role) {
        return Objects.requireNonNullElse(memory.get(Long.class, WAITING, role), 0L);
    }

    private static @Nullable String providerOf(Notice notice) {
        if (notice instanceof Notice.Appointment booking) {
            return booking.provider();
        }
        if (notice instanceof Notice.Contact contact) {
            return contact.provider();
        }
        return notice instanceof Notice.Schedule schedule ? schedule.provider() : null;
    }

    private static Notice withProvider(Notice notice, String provider) {
        if (notice instanceof Notice.Appointment booking) {
            return booking.with(booking.state(), provider);
        }
        if (notice instanceof Notice.Contact contact) {
            return contact.with(contact.id(), contact.appointment(), provider, contact.ties());
        }
        return notice instanceof Notice.Schedule schedule
                ? new Notice.Schedule(schedule.id(), provider, schedule.actor())
                : notice;
    }
}
