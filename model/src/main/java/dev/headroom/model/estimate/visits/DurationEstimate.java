package dev.headroom.model.estimate.visits;

import dev.headroom.model.estimate.patients.Tilt;
import dev.headroom.model.uncertainty.Ambiguity;

/**
 * How long one provider takes over one type of visit, in minutes, and how often people come to it.
 *
 * @param completed and {@code noShows}: exact, unweighted counts of this provider's own visits
 * @param effectiveVisits how many equally weighted visits the mean is worth, the priors included
 * @param effectiveBookings the same for the show rate
 * @param drift how many standard deviations the provider's latest visits lie above the long run; 0 within noise
 * @param restsOnDefaults whether the provider has completed no visit of the type that is believed
 */
public record DurationEstimate(
        long completed,
        long noShows,
        double mean,
        double sd,
        double showProbability,
        double effectiveVisits,
        double effectiveBookings,
        double drift,
        boolean restsOnDefaults,
        LongVisits setAside) {

    /** With a long history standard errors are tiny, and a move this small is still worth no solve. */
    private static final double LEAST_MOVE = 0.002;

    /** The estimate for one booking of the type. */
    public DurationEstimate tilted(Tilt tilt) {
        double own = mean * tilt.factor();
        return tilt.equals(Tilt.NONE)
                ? this
                : new DurationEstimate(
                        completed,
                        noShows,
                        own,
                        own * tilt.variation(sd / mean),
                        showProbability,
                        effectiveVisits,
                        effectiveBookings,
                        drift,
                        restsOnDefaults,
                        setAside);
    }

    public double meanStandardError() {
        return sd / Math.sqrt(effectiveVisits);
    }

    /** With a half success and a half failure added, so that a perfect record is not taken for certainty. */
    public double showProbabilityStandardError() {
        double shows = (showProbability * effectiveBookings + 0.5) / (effectiveBookings + 1);
        return Math.sqrt(shows * (1 - shows) / effectiveBookings);
    }

    /** The mean at the provider's latest pace. */
    public double recentMean() {
        return Math.max(mean + drift * sd, mean / 10);
    }

    public Ambiguity ambiguity() {
        return VisitAmbiguity.ambiguity(effectiveVisits, drift);
    }

    public double robustness() {
        return VisitAmbiguity.robustness(effectiveVisits, drift);
    }

    /** Whether the mean or the spread lies more than that many standard errors from an earlier one. */
    public boolean differsFrom(double earlierMean, double earlierSd, double standardErrors) {
        double limit = standardErrors * Math.max(meanStandardError(), LEAST_MOVE * mean);
        return Math.abs(mean - earlierMean) > limit || Math.abs(sd - earlierSd) > limit;
    }
}
