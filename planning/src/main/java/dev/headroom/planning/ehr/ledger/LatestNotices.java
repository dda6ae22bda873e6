package dev.headroom.planning.ehr.ledger;

import dev.headroom.planning.codec.Keys;
import dev.headroom.planning.ehr.Checks;
import dev.headroom.planning.ehr.Notice;
import dev.headroom.planning.ehr.Notice.Appointment;
import dev.headroom.planning.ehr.handle.FhirHandle;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The latest version of each notice of one clinic. Nothing else may change them while it is in use. */
public final class LatestNotices {
    private static final int MOST_AT_HAND = 64;

    private final Memory memory;

    /** One event asks for the same few many times, and parsing them is most of its cost. */
    private final Map<String, Optional<KeptNotice>> atHand = new HashMap<>();

    public LatestNotices(Memory memory) {
        this.memory = memory;
    }

    /** A booking with its provider and actor, even where only its slot tells them. */
    public @Nullable Appointment booking(String id) {
        Appointment booking = latest(Appointment.class, id);
        Notice.Schedule owner = booking == null || booking.provider() != null
                ? null
                : scheduleOf(latest(Notice.Slot.class, booking.slot()));
        if (booking == null || owner == null) {
            return booking;
        }
        return new Appointment(
                id,
                booking.state(),
                owner.provider(),
                booking.type(),
                booking.start(),
                booking.minutes(),
                booking.slot(),
                booking.encounter(),
                booking.subject(),
                booking.begunAt(),
                booking.handle() instanceof FhirHandle fhir ? fhir.withActor(owner.actor()) : booking.handle());
    }

    <N extends Notice> @Nullable N latest(Class<N> type, @Nullable String id) {
        KeptNotice kept = id == null ? null : kept(kind(type), id);
        return kept == null ? null : type.cast(kept.notice());
    }

    /** What is known of an encounter, finished or not. */
    Notice.@Nullable Contact contact(String id) {
        Notice.Contact encounter = latest(Notice.Encounter.class, id);
        return encounter != null ? encounter : latest(Notice.Begun.class, id);
    }

    @Nullable
    KeptNotice kept(String kind, String id) {
        if (atHand.size() > MOST_AT_HAND) {
            atHand.clear();
        }
        return atHand.computeIfAbsent(
                        Keys.of(kind, id), key -> Optional.ofNullable(memory.get(KeptNotice.class, kind, id)))
                .orElse(null);
    }

    void put(KeptNotice kept) {
        String kind = kind(kept.notice().getClass());
        memory.put(kept, kind, kept.notice().id());
        atHand.put(Keys.of(kind, kept.notice().id()), Optional.of(kept));
    }

    /** The one that the appointment names, or else the owner of its slot. */
    @Nullable
    String providerOf(Appointment appointment) {
        Notice.Schedule owner =
                appointment.provider() != null ? null : scheduleOf(latest(Notice.Slot.class, appointment.slot()));
        return owner == null ? appointment.provider() : owner.provider();
    }

    List<String> providersOf(Notice.Slot slot) {
        Notice.Schedule owner = scheduleOf(slot);
        if (owner != null) {
            return Stream.ofNullable(owner.provider()).toList();
        }
        return slot.block() == null ? List.of() : slot.block().providers();
    }

    /** Part of every stored key: renaming a kind of notice would lose what is stored of it. */
    static String kind(Class<? extends Notice> type) {
        return type.getSimpleName();
    }

    /** How far a start lies from a time; further than any real one where either is unknown. */
    static Duration distance(@Nullable Instant start, @Nullable Instant time) {
        return start == null || time == null
                ? ChronoUnit.ERAS.getDuration()
                : Duration.between(start, time).abs();
    }

    /** Whether two times can belong to one visit. */
    static boolean near(@Nullable Instant start, @Nullable Instant time) {
        return distance(start, time).compareTo(Checks.LONGEST_VISIT) < 0;
    }

    private Notice.@Nullable Schedule scheduleOf(Notice.@Nullable Slot slot) {
        return slot == null ? null : latest(Notice.Schedule.class, slot.schedule());
    }
}
