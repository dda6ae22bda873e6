package dev.headroom.planning.offers;

import java.time.Instant;
import java.util.Comparator;

/**
 * A time that a patient could be given.
 *
 * @param addedCost what the booking adds to the shift's expected waiting and overtime, once the shift has filled
 * @param expectedWait the patient's own, likewise
 * @param restsOnDefaults the provider has completed no visit of the type
 */
public record Offer(
        String shift,
        String provider,
        Instant start,
        double addedCost,
        double expectedWait,
        double expectedMinutes,
        boolean restsOnDefaults) {
    public static final Comparator<Offer> BEST_FIRST = Comparator.comparingDouble(Offer::addedCost)
            .thenComparing(Offer::start)
            .thenComparing(Offer::provider)
            .thenComparing(Offer::shift);
}
