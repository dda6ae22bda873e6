package dev.headroom.model.estimate.errors;

/**
 * What history says of one point's error.
 *
 * @param recentWeight relative to the other points', so that one which has dropped out says little about today
 * @param recentMeanSquare about the long-run mean
 */
record PointEstimate(
        String point,
        int intervals,
        double effectiveCount,
        double mean,
        double variance,
        double recentEffectiveCount,
        double recentWeight,
        double recentMeanSquare) {
    static final int ENOUGH_INTERVALS = 24;

    /** A long history that has all but faded, with a few new intervals on top, is a short one. */
    private static final double ENOUGH_EFFECTIVE = 8;

    boolean enough() {
        return intervals >= ENOUGH_INTERVALS && effectiveCount >= ENOUGH_EFFECTIVE;
    }
}
