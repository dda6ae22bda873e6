package dev.headroom.model.estimate.visits;

import java.util.Comparator;

/**
 * What one booked visit showed.
 *
 * @param lengthMillis 0 for a no-show
 */
public record Observation(String type, long startMillis, int lengthMillis) {
    /** Time order. Observations that tie are equal, so nothing that follows this order depends on arrival. */
    public static final Comparator<Observation> ORDER = Comparator.comparingLong(Observation::startMillis)
            .thenComparingInt(Observation::lengthMillis)
            .thenComparing(Observation::type);

    public boolean came() {
        return lengthMillis > 0;
    }

    public double minutes() {
        return lengthMillis / 60_000.0;
    }
}
