package dev.headroom.model.estimate.calibration;

import java.time.Instant;
import java.util.Map;

/**
 * One interval that has ended. A point counts only where it has both a forecast and an error, and both are finite.
 * Nobody may change the maps.
 *
 * @param errors actual less forecast, in MW, for the points whose readings are believed
 */
public record PastErrors(Instant start, Instant end, Map<String, Double> forecast, Map<String, Double> errors) {
    public PastErrors {
        if (!end.isAfter(start)) {
            throw new IllegalArgumentException("An interval must end after " + start + ", not at " + end);
        }
    }
}
