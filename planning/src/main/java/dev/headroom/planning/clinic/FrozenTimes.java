package dev.headroom.planning.clinic;

import dev.headroom.planning.event.Booking;
import dev.headroom.planning.event.Shift;
import dev.headroom.planning.settings.ClinicSettings;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Turns published starts into pins, since people have been told them. */
public final class FrozenTimes {
    private FrozenTimes() {}

    /** The appointments as a new solve is to take them: those who have been called stay, and in a frozen shift everyone does. */
    public static List<Booking> standing(
            Shift shift, @Nullable PublishedSchedule published, boolean frozen, ClinicSettings settings) {
        List<Booking> listed = published != null && frozen ? pin(shift, published, settings) : shift.appointments();
        return CalledPatients.pin(shift, listed, published, settings);
    }

    /**
     * The shift's appointments, with as many published starts pinned as its hours, breaks, windows, pins and order allow.
     */
    public static List<Booking> pin(Shift shift, PublishedSchedule published, ClinicSettings settings) {

        Map<String, Instant> told = new HashMap<>();
        Map<String, Optional<Instant>> asked = shift.appointments().stream()
                .collect(Collectors.toMap(Booking::id, booking -> Optional.ofNullable(booking.toldStart())));
        // A new told time is later news than the published start.
        published.appointments().stream()
                .filter(slot -> slot.toldStart() == null
                        || Optional.of(slot.toldStart()).equals(asked.get(slot.id())))
                .forEach(slot -> told.put(slot.id(), slot.start()));
        List<Booking> pinned = new ArrayList<>();
        for (Booking booking : shift.appointments()) {
            Instant time = told.get(booking.id());
            boolean fits = time != null && ShiftModel.allows(shift, booking, time, settings);
            pinned.add(booking.pinnedStart() == null && fits ? booking.withPinnedStart(time) : booking);
        }
        if (shift.freeOrder()) {
            pinned.sort(Comparator.comparing(Booking::pinnedStart, Comparator.nullsLast(Comparator.naturalOrder())));
            return pinned;
        }
        if (shift.appointments().stream().anyMatch(Booking::hasWindow)) {
            return pinned;
        }
        List<Booking> result = new ArrayList<>(shift.appointments());
        heaviestRisingRun(shift.appointments(), pinned).forEach(i -> result.set(i, pinned.get(i)));
        return result;
    }

    /** The positions of the most pins that are in order. A pin of the shift's own outweighs all the others together. */
    private static List<Integer> heaviestRisingRun(List<Booking> booked, List<Booking> pinned) {
        int n = pinned.size();
        int[] weight = new int[n];
        int[] before = new int[n];
        int last = -1;
        for (int i = 0; i < n; i++) {
            Instant time = pinned.get(i).pinnedStart();
            if (time == null) {
                continue;
            }
            before[i] = -1;
            for (int j = 0; j < i; j++) {
                Instant earlier = pinned.get(j).pinnedStart();
                if (earlier != null && !earlier.isAfter(time) && weight[j] > weight[i]) {
                    weight[i] = weight[j];
                    before[i] = j;
                }
            }
            weight[i] += booked.get(i).pinnedStart() != null ? n : 1;
            last = last < 0 || weight[i] > weight[last] ? i : last;
        }
        List<Integer> run = new ArrayList<>();
        for (int i = last; i >= 0; i = before[i]) {
            run.add(i);
        }
        return run;
    }
}
