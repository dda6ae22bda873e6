package dev.headroom.services.backtest.evidence;

import dev.headroom.services.backtest.report.Figures;

/** A figure with its 95% confidence interval. */
public record Interval(double value, double low, double high) {
    /** This ratio in words. */
    public String moreOrLess() {
        return Figures.moreOrLess(value) + " (95% interval: " + Figures.moreOrLess(low) + " to "
                + Figures.moreOrLess(high) + ")";
    }
}
