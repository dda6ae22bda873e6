package dev.headroom.streams.settings;

import dev.headroom.model.InvalidInputException;
import dev.headroom.model.Require;
import java.time.DayOfWeek;
import java.time.LocalTime;
import java.util.Set;

/** A weekly shift on the clinic's own clock. One that ends before it starts runs past midnight. */
public record WorkingHours(Set<DayOfWeek> days, LocalTime start, LocalTime end) {
    public WorkingHours {
        days = Set.copyOf(days);
        Require.count("days", days.size(), 1, 7);
        if (start.equals(end)) {
            throw new InvalidInputException("end", end, "give a time other than the start");
        }
    }
}
