package dev.headroom.services.backtest.evidence;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * A policy that promises a risk, and what it paid for that.
 *
 * @param leftOut the share of the work that it did not plan
 * @param prices rooms or money, for the same days or intervals as every other contender's
 */
public record Contender(String name, Promise promise, double leftOut, List<Price> prices) {
    /** The amount is NaN where there was no plan to price. */
    public record Price(long day, double amount) {}

    /** Its price over another's, where both have one; null if that is nowhere. */
    public @Nullable Interval priceOver(Contender other) {
        Map<Long, double[]> days = new TreeMap<>();
        for (int i = 0; i < prices.size(); i++) {
            double own = prices.get(i).amount();
            double theirs = other.prices.get(i).amount();
            if (!Double.isNaN(own + theirs)) {
                double[] sums = days.computeIfAbsent(prices.get(i).day(), day -> new double[2]);
                sums[0] += own;
                sums[1] += theirs;
            }
        }
        return days.isEmpty()
                ? null
                : new Bootstrap(days.size())
                        .ratio(
                                days.values().stream()
                                        .mapToDouble(sums -> sums[0])
                                        .toArray(),
                                days.values().stream()
                                        .mapToDouble(sums -> sums[1])
                                        .toArray());
    }

    boolean isClearlyCheaperThan(Contender other) {
        Interval ratio = priceOver(other);
        // Two solves of one plan differ in their last digits, and always the same way.
        return ratio != null && ratio.high() < 1 - 1e-6;
    }

    /** The earlier stands unless the later is cheaper. */
    static Contender cheaper(Contender earlier, Contender later) {
        Interval ratio = later.priceOver(earlier);
        return ratio != null && ratio.value() < 1 ? later : earlier;
    }
}
