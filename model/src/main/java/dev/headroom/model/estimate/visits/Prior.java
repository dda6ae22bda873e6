package dev.headroom.model.estimate.visits;

/**
 * What is assumed of a visit before anything is known.
 *
 * @param variation the standard deviation as a fraction of the mean
 */
public record Prior(double minutes, double variation, double showProbability) {

    /** The evidence, with this prior counted as {@code strength} more visits. The spread is carried over as a ratio. */
    Prior updated(Summary evidence, double strength) {
        double mean = blend(evidence.mean(), evidence.visits(), minutes, strength);
        double assumed = variation * mean * variation * mean;
        double variance = blend(evidence.variance(), Math.max(0, evidence.visits() - 1), assumed, strength);
        // A yes or no says less than a duration does, so the prior holds out for longer.
        double shows = blend(1 - evidence.missRate(), evidence.bookings(), showProbability, 2 * strength);
        return new Prior(mean, Math.sqrt(variance) / mean, Math.min(1, shows));
    }

    private static double blend(double seen, double count, double assumed, double strength) {
        return assumed + (seen - assumed) * count / (count + strength);
    }
}
