package dev.headroom.planning.clinic;

import dev.headroom.planning.event.Booking;
import dev.headroom.planning.event.Shift;
import java.time.Instant;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** When people expect to be seen. */
public final class ToldTimes {
    private ToldTimes() {}

    /** By booking: its pin, or else its told time, or else its published start. One with none of these is left out. */
    public static Map<String, Instant> of(Shift shift, @Nullable PublishedSchedule schedule) {
        Map<String, Instant> times = new HashMap<>();
        if (schedule != null) {
            schedule.appointments().forEach(slot -> times.put(slot.id(), slot.start()));
        }
        for (Booking booking : shift.appointments()) {
            Instant given = booking.pinnedStart() != null ? booking.pinnedStart() : booking.toldStart();
            if (given != null) {
                times.put(booking.id(), given);
            }
        }
        return times;
    }
}
