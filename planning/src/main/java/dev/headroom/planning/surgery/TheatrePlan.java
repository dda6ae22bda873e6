package dev.headroom.planning.surgery;

import dev.headroom.model.surgery.Allocation;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A checked allocation, and its rooms with an order and start times.
 *
 * @param allTimed false when the appointment solver gave no times for some room
 */
public record TheatrePlan(Allocation allocation, List<TimedRoom> rooms, boolean allTimed) {
    private static final String UNTIMED =
            "some rooms' starts are their cases' expected lengths end to end, as the appointment solver gave none in time";

    /** The allocation's message, and what else there is to say; null for nothing. */
    public @Nullable String message() {
        String all = Stream.of(allocation.message(), allTimed ? null : UNTIMED)
                .filter(Objects::nonNull)
                .collect(Collectors.joining("; "));
        return all.isEmpty() ? null : all;
    }
}
