package dev.headroom.services.backtest.report;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.DoubleStream;

/** Finds the values that an axis should cover, so that a few far ones do not flatten the rest. */
final class Outliers {
    /** An axis is cut only where that at least halves it. */
    private static final double WORTH_A_CUT = 2;

    private static final double FENCE_IN_QUARTILE_RANGES = 3;

    private Outliers() {}

    /** The bars' ends, but for those of up to a third of them that are over twice as long as {@code kept} and the rest. */
    static DoubleStream ordinaryBars(List<Chart.Bar> bars, double kept) {
        List<Chart.Bar> longestFirst = bars.stream()
                .filter(bar -> Double.isFinite(bar.value()))
                .sorted(Comparator.comparingDouble(Chart.Bar::value).reversed())
                .toList();
        for (int cut = longestFirst.size() / 3; cut > 0; cut--) {
            List<Chart.Bar> rest = longestFirst.subList(cut, longestFirst.size());
            double reach = ends(rest, kept).max().orElse(0);
            if (reach > 0 && longestFirst.get(cut - 1).value() > WORTH_A_CUT * reach) {
                // The room to spare keeps a cut bar visibly the longest.
                return DoubleStream.concat(ends(rest, kept), DoubleStream.of(1.15 * reach));
            }
        }
        return ends(longestFirst, kept);
    }

    /** The values inside Tukey's outer fences, or all of them if little would be gained. */
    static DoubleStream ordinaryPoints(DoubleStream values) {
        double[] all = values.filter(Double::isFinite).sorted().toArray();
        if (all.length == 0) {
            return DoubleStream.empty();
        }
        double lower = all[all.length / 4];
        double upper = all[all.length - 1 - all.length / 4];
        double fence = FENCE_IN_QUARTILE_RANGES * (upper - lower);
        double[] inside = Arrays.stream(all)
                .filter(value -> value >= lower - fence && value <= upper + fence)
                .toArray();
        double span = inside[inside.length - 1] - inside[0];
        return Arrays.stream(span > 0 && all[all.length - 1] - all[0] > WORTH_A_CUT * span ? inside : all);
    }

    private static DoubleStream ends(List<Chart.Bar> bars, double kept) {
        return DoubleStream.concat(
                        DoubleStream.of(0, kept),
                        bars.stream().flatMapToDouble(bar -> DoubleStream.of(bar.value(), bar.low(), bar.high())))
                .filter(Double::isFinite);
    }
}
