package dev.headroom.model.estimate.visits;

/** The completed visits that are set aside for lasting {@code fromMinutes} or longer. */
public record LongVisits(long count, double fromMinutes) {
    public static final LongVisits NONE = new LongVisits(0, Double.POSITIVE_INFINITY);
}
