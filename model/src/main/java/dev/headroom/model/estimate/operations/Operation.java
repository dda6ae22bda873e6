package dev.headroom.model.estimate.operations;

import java.util.Comparator;

/** A completed operation. {@code day} numbers the calendar day on which it began. */
public record Operation(String provider, String type, long day, long startMillis, double minutes) {
    /** Time order. Operations that tie are equal, so nothing that follows it depends on arrival. */
    public static final Comparator<Operation> ORDER = Comparator.comparingLong(Operation::startMillis)
            .thenComparingDouble(Operation::minutes)
            .thenComparing(Operation::provider)
            .thenComparing(Operation::type);
}
