package dev.headroom.model.estimate.calibration;

/**
 * The level of one side's quantile. It falls with each breach and rises with each hour that has none, so that the share
 * of hours breached tends to just under the risk, whatever the fits get wrong.
 *
 * @param balance the level itself, where that is at its aim or above
 */
record SideLevel(double risk, double balance) {
    static final double USUAL_RISK = 0.05;

    private static final double AIM = 0.95;

    /** At the usual risk. It shrinks with the risk, or a single breach would swing a small level by much of itself. */
    private static final double GAIN_PER_DAY = 0.025;

    private static final double MOST = 2;

    static SideLevel first(double risk) {
        return new SideLevel(risk, AIM * risk);
    }

    /** Credit from a calm season is lost faster than it was earned, and a debt is forgiven past minus the risk. */
    SideLevel after(double hours, boolean breached) {
        double gain = GAIN_PER_DAY * Math.sqrt(risk / USUAL_RISK);
        double cost = breached ? Math.max(1, balance / risk) : 0;
        double next = balance + gain * hours / 24 * (AIM * risk - cost);
        return new SideLevel(risk, Math.max(-risk, Math.min(MOST * risk, next)));
    }

    /** Below its aim the level falls by factors, so that each further breach widens the band by about as much. */
    double level() {
        double aim = AIM * risk;
        double level = balance >= aim ? balance : aim * Math.exp(balance / aim - 1);
        return Math.min(0.5, level);
    }
}
