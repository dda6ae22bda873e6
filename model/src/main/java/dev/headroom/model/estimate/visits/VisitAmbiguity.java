package dev.headroom.model.estimate.visits;

import dev.headroom.model.clinic.AppointmentModel;
import dev.headroom.model.uncertainty.Ambiguity;

/**
 * Sizes the ambiguity set: it tightens as the effective sample grows, and widens with drift, which is how many standard
 * deviations recent visits lie from the long run.
 */
final class VisitAmbiguity {
    /** The one-sided 95% point of the normal distribution. */
    private static final double Z = 1.645;

    /** The standard deviation of a squared standardised duration; consultations are skewed, with kurtosis near 5. */
    private static final double SPREAD_OF_SQUARES = 2;

    private static final double ROBUSTNESS_WHEN_NEW = 0.15;
    private static final double VISITS_TO_HALVE_IT = 20;
    private static final double ROBUSTNESS_PER_DRIFT = 0.25;
    private static final double MOST_ROBUSTNESS = 0.5;

    private VisitAmbiguity() {}

    static Ambiguity ambiguity(double visits, double drift) {
        double gamma1 = Z * Z / visits + drift * drift;
        return new Ambiguity(gamma1, 1 + gamma1 + Z * SPREAD_OF_SQUARES / Math.sqrt(visits));
    }

    static double robustness(double visits, double drift) {
        double forThinData = ROBUSTNESS_WHEN_NEW / (1 + visits / VISITS_TO_HALVE_IT);
        double forDrift = ROBUSTNESS_PER_DRIFT * Math.abs(drift);
        return Math.min(MOST_ROBUSTNESS, AppointmentModel.Balanced.DEFAULT_ROBUSTNESS + forThinData + forDrift);
    }
}
