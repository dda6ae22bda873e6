package dev.headroom.services.backtest.evidence;

import dev.headroom.services.backtest.report.Figures;

/** A figure with its 95% confidence interval. */
public record Interval(double value, double low, double high) {
    /** This ratio in words. */
    public String moreOrLess() {
        String range = high < 1
                ? Figures.rough(100 * (1 - high)) + "% to " + Figures.moreOrLess(low)
                : low > 1 && Double.isFinite(high)
                        ? Figures.rough(100 * (low - 1)) + "% to " + Figures.moreOrLess(high)
                        : Figures.moreOrLess(low) + " to " + Figures.moreOrLess(high);
        return Figures.moreOrLess(value) + " (95% interval: " + range + ")";
    }
}
