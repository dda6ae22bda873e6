package dev.headroom.model.estimate.calibration;

/**
 * The level of one side's quantile. It falls with each breach and rises with each hour that has none, so that the share
 * of hours breached tends to just under the risk, whatever the fits get wrong.
 *
 * @param balance the level before it is kept within its limits
 */
record SideLevel(double risk, double balance) {
    private static final double AIM = 0.95;
    private static final double GAIN_PER_DAY = 0.02;
    private static final double LEAST = 0.1;
    private static final double MOST = 1.5;

    static SideLevel first(double risk) {
        return new SideLevel(risk, AIM * risk);
    }

    /** A long calm earns no credit past the highest level, and a debt is forgiven past minus the risk. */
    SideLevel after(double hours, boolean breached) {
        double next = balance + GAIN_PER_DAY * hours / 24 * (AIM * risk - (breached ? 1 : 0));
        return new SideLevel(risk, Math.max(-risk, Math.min(MOST * risk, next)));
    }

    double level() {
        return Math.min(0.5, Math.max(LEAST * risk, balance));
    }
}
