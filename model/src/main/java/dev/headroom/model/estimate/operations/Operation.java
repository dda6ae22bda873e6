package dev.headroom.model.estimate.operations;

import java.util.Comparator;
import java.util.Objects;
import java.util.SplittableRandom;

/** A completed operation. {@code day} numbers the calendar day on which it began. */
public record Operation(String provider, String type, long day, long startMillis, double minutes) {
    /** Time order. Operations that tie are equal, so nothing that follows it depends on arrival. */
    static final Comparator<Operation> ORDER = Comparator.comparingLong(Operation::startMillis)
            .thenComparingLong(Operation::lot)
            .thenComparingDouble(Operation::minutes)
            .thenComparing(Operation::provider)
            .thenComparing(Operation::type);

    /**
     * A number that is as good as drawn at random. A team starts many cases at once, and in order of length the longest
     * would pass for the latest pace, and be dealt into one room.
     */
    long lot() {
        return new SplittableRandom(Objects.hash(type, startMillis, minutes)).nextLong();
    }
}
