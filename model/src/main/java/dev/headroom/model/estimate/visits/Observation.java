package dev.headroom.model.estimate.visits;

import java.util.Comparator;
import java.util.List;

/**
 * What one booked visit showed.
 *
 * @param lengthMillis 0 for a no-show, or {@link #UNTIMED}
 * @param tags sorted
 */
public record Observation(String type, long startMillis, int lengthMillis, List<String> tags) {
    /** The length of a visit of which it is only known that the patient attended. */
    public static final int UNTIMED = -1;

    /** A longer pause between two visits is taken as the end of a shift. */
    private static final long LONGEST_PAUSE_MILLIS = 60 * 60_000;

    /** Time order. Observations that tie are equal, so nothing that follows this order depends on arrival. */
    public static final Comparator<Observation> ORDER = Comparator.comparingLong(Observation::startMillis)
            .thenComparingInt(Observation::lengthMillis)
            .thenComparing(Observation::type)
            .thenComparing(visit -> String.join("\0", visit.tags));

    public Observation(String type, long startMillis, int lengthMillis) {
        this(type, startMillis, lengthMillis, List.of());
    }

    /** Whether the patient came, and the length is known. */
    public boolean came() {
        return lengthMillis > 0;
    }

    public double minutes() {
        return Math.max(0, lengthMillis) / 60_000.0;
    }

    boolean opensAShiftAfter(Observation before) {
        return startMillis - before.startMillis - before.lengthMillis > LONGEST_PAUSE_MILLIS;
    }
}
