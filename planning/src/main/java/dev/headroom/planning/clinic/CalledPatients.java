package dev.headroom.planning.clinic;

import dev.headroom.planning.event.Booking;
import dev.headroom.planning.event.Shift;
import dev.headroom.planning.settings.ClinicSettings;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Those whose told time changed while a call was due. They are not moved again, or each round of calls would bring the next. */
public final class CalledPatients {
    private CalledPatients() {}

    /** The bookings, with each such patient pinned at the new told time if the shift allows it. */
    public static List<Booking> pin(
            Shift shift, List<Booking> listed, @Nullable PublishedSchedule published, ClinicSettings settings) {
        Set<String> called = ids(shift, published);

        return listed.stream()
                .map(booking -> {
                    Instant told = booking.toldStart();
                    boolean stays = told != null
                            && called.contains(booking.id())
                            && booking.pinnedStart() == null
                            && ShiftModel.allows(shift, booking, told, settings);
                    return stays ? booking.withPinnedStart(told) : booking;
                })
                .toList();
    }

    static Set<String> ids(Shift shift, @Nullable PublishedSchedule published) {
        Map<String, Instant> told = new HashMap<>();
        shift.appointments().stream()
                .filter(booking -> booking.toldStart() != null)
                .forEach(booking -> told.put(booking.id(), booking.toldStart()));
        return Stream.ofNullable(published)
                .flatMap(schedule -> schedule.appointments().stream())
                .filter(slot -> told.containsKey(slot.id()) && slot.toldStart() != null)
                .filter(slot -> slot.called()
                        || (!slot.start().equals(slot.toldStart())
                                && !Objects.equals(slot.toldStart(), told.get(slot.id()))))
                .map(PublishedSchedule.Slot::id)
                .collect(Collectors.toSet());
    }
}
