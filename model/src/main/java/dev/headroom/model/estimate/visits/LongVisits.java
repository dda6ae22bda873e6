package dev.headroom.model.estimate.visits;

import org.jspecify.annotations.Nullable;

/**
 * The completed visits that are set aside for lasting {@code fromMinutes} or longer.
 *
 * @param latest null unless one is among the provider's recent visits
 */
public record LongVisits(
        long count, double fromMinutes, @Nullable Observation latest) {
    public static final LongVisits NONE = new LongVisits(0, Double.POSITIVE_INFINITY, null);
}
