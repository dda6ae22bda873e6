package dev.headroom.planning.grid;

import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.stream.IntStream;

/** The range of the surplus, wind's error less the loads', that a plan is made for, in MW. */
public record SurplusBand(double low, double high) {
    private static final double WIDEST_MARGIN = 1e200;

    /** The mean surplus, less and plus this many standard deviations. */
    public static SurplusBand of(double[] signs, double[] mean, double[][] covariance, double margin) {
        // A vanishing risk has an infinite margin, which JSON cannot hold.
        double reach = Math.min(Math.max(0, margin), WIDEST_MARGIN) * sd(signs, covariance);
        return new SurplusBand(sum(signs, mean) - reach, sum(signs, mean) + reach);
    }

    /** By point, what its error adds to the surplus. */
    public static double[] signs(List<String> points, Collection<String> wind, Collection<String> loads) {
        return points.stream()
                .mapToDouble(point -> wind.contains(point) ? 1 : loads.contains(point) ? -1 : 0)
                .toArray();
    }

    public static double sum(double[] signs, double[] values) {
        return IntStream.range(0, signs.length)
                .mapToDouble(i -> signs[i] * values[i])
                .sum();
    }

    public static double sd(double[] signs, double[][] covariance) {
        return Math.sqrt(Math.max(
                0,
                sum(
                        signs,
                        Arrays.stream(covariance)
                                .mapToDouble(row -> sum(signs, row))
                                .toArray())));
    }
}
