package dev.headroom.services.backtest.evidence;

import dev.headroom.services.backtest.report.Figures;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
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

    /** Its price against another's, as so much more or less; empty if they have no plan in common. */
    public Optional<String> priceInWords(Contender other) {
        int days = sharedDays(other).size();
        return Optional.ofNullable(priceOver(other))
                .map(ratio -> days >= Bootstrap.FEWEST_TO_JUDGE
                        ? ratio.moreOrLess()
                        : Figures.moreOrLess(ratio.value()) + ", on too few days to rule out chance");
    }

    private @Nullable Interval priceOver(Contender other) {
        Collection<double[]> days = sharedDays(other);
        return days.isEmpty()
                ? null
                : new Bootstrap(days.size())
                        .ratio(
                                days.stream().mapToDouble(sums -> sums[0]).toArray(),
                                days.stream().mapToDouble(sums -> sums[1]).toArray());
    }

    /** Each day's two sums, over the intervals in which both have a price. */
    private Collection<double[]> sharedDays(Contender other) {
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
        return days.values();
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
