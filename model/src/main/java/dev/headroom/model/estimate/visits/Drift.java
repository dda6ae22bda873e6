package dev.headroom.model.estimate.visits;

/** Finds whether a provider's latest visits disagree with the long run. */
final class Drift {
    /** The short span sees a sharp change soon, and the long one sees a mild change at all. */
    private static final int[] SPANS = {15, 60};

    private static final double STANDARD_ERRORS = 3;

    private Drift() {}

    /**
     * The mean of the latest standard scores, shrunk as James and Stein do: 0 within three standard errors, and nearly
     * whole far beyond them.
     */
    static double of(double[] scores) {
        double drift = 0;
        for (int span : SPANS) {
            // A span that is most of the history is the long run itself.
            if (2 * span > scores.length) {
                break;
            }
            double sum = 0;
            for (int i = scores.length - span; i < scores.length; i++) {
                sum += scores[i];
            }
            double mean = sum / span;
            double noise = STANDARD_ERRORS * STANDARD_ERRORS / span;
            double shrunk = mean * mean > noise ? mean - noise / mean : 0;
            drift = Math.abs(shrunk) > Math.abs(drift) ? shrunk : drift;
        }
        return drift;
    }
}
