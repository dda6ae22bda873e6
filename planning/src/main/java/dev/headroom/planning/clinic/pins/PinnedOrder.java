package dev.headroom.planning.clinic.pins;

import dev.headroom.planning.event.Booking;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Puts a pinned appointment in its turn. Left where it was listed, it would drag those before or after it along. */
public final class PinnedOrder {
    private PinnedOrder() {}

    /**
     * The list with {@code pinned} among those whose {@code times} lie around its pin, and otherwise as near to {@code listedAt} as can be.
     */
    public static List<Booking> insert(List<Booking> others, Booking pinned, int listedAt, Map<String, Instant> times) {
        Instant pin = Objects.requireNonNull(pinned.pinnedStart());
        int amongTimes = nearest(listedAt, others, pin, other -> times.get(other.id()));
        // Told times may be listed in any order, but pins must rise.
        int amongPins = nearest(amongTimes, others, pin, Booking::pinnedStart);
        List<Booking> all = new ArrayList<>(others);
        all.add(amongPins, pinned);
        return all;
    }

    private static int nearest(
            int wanted, List<Booking> others, Instant pin, Function<Booking, @Nullable Instant> timeOf) {
        int first = 0;
        int last = others.size();
        for (int i = 0; i < others.size(); i++) {
            Instant time = timeOf.apply(others.get(i));
            if (time != null && time.isBefore(pin)) {
                first = i + 1;
            } else if (time != null && time.isAfter(pin)) {
                last = Math.min(last, i);
            }
        }
        return Math.max(first, Math.min(wanted, last));
    }
}
