package dev.headroom.services.backtest.grid.policy;

/**
 * How a plan fared at the values that were measured.
 *
 * @param cost per hour: the replayed generation and the plan's priced reserves, with no penalties
 */
public record Replayed(double cost, double unservedMw, double excessMw, double curtailedMw) {
    private static final double NOTICED_MW = 0.1;

    public boolean isShort() {
        return unservedMw > NOTICED_MW;
    }

    public boolean isOver() {
        return excessMw > NOTICED_MW;
    }
}
