package dev.headroom.planning.ehr;

import dev.headroom.model.InvalidInputException;
import java.time.Duration;
import java.time.Instant;

/** From a start up to, but not including, an end at most a day later. */
public record Span(Instant start, Instant end) {
    public static final Duration LONGEST = Duration.ofHours(25);

    public Span {
        Checks.time("start", start);
        Checks.time("end", end);
        if (!end.isAfter(start) || end.isAfter(start.plus(LONGEST))) {
            throw new InvalidInputException("end", "is not in the day after the start; check both times");
        }
    }

    public boolean contains(Instant time) {
        return !time.isBefore(start) && time.isBefore(end);
    }

    public Duration length() {
        return Duration.between(start, end);
    }
}
