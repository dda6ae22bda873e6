package dev.headroom.services.backtest.evidence;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/**
 * Percentile-bootstrap confidence intervals. Whole shifts are resampled, because the waits within one rise and fall
 * together. Every figure uses the same resamples, so a ratio of two policies is a paired comparison.
 */
public final class Bootstrap {
    /** With fewer shifts or days than this, the intervals are too narrow to advise on. */
    public static final int FEWEST_TO_JUDGE = 20;

    private static final int RESAMPLES = 1000;
    private static final int TAIL = RESAMPLES / 40;

    private record Observation(int shift, double value) {}

    /** How many times each resample holds each shift. */
    private final int[][] resamples;

    private final int[] original;

    public Bootstrap(int shifts) {
        SplittableRandom random = new SplittableRandom(1);
        resamples = new int[RESAMPLES][shifts];
        for (int[] counts : resamples) {
            random.ints(shifts, 0, shifts).forEach(shift -> counts[shift]++);
        }
        original = new int[shifts];
        Arrays.fill(original, 1);
    }

    /** The mean of all the values, which are given shift by shift. */
    public Interval mean(List<double[]> values) {
        return ratio(
                values.stream().mapToDouble(shift -> Arrays.stream(shift).sum()).toArray(),
                values.stream().mapToDouble(shift -> shift.length).toArray());
    }

    /** Resampling cannot tell how rare something is that never happened, or always did, so those get the binomial limit. */
    public static Interval share(double[] happened, double[] trials) {
        Interval resampled = new Bootstrap(trials.length).ratio(happened, trials);
        double edge = Math.pow(0.025, 1 / Arrays.stream(trials).sum());
        return resampled.value() == 0
                ? new Interval(0, 0, 1 - edge)
                : resampled.value() == 1 ? new Interval(1, edge, 1) : resampled;
    }

    /** One total over another, each given shift by shift. Nothing over nothing counts as 1. */
    public Interval ratio(double[] numerator, double[] denominator) {
        return interval(counts -> {
            double above = total(numerator, counts);
            double below = total(denominator, counts);
            return above == below ? 1 : above / below;
        });
    }

    /** The least value that at least {@code share} of all the values do not exceed. */
    public Interval quantile(List<double[]> values, double share) {
        List<Observation> ascending = IntStream.range(0, values.size())
                .boxed()
                .flatMap(shift -> Arrays.stream(values.get(shift)).mapToObj(value -> new Observation(shift, value)))
                .sorted(Comparator.comparingDouble(Observation::value))
                .toList();
        double[] sizes = values.stream().mapToDouble(shift -> shift.length).toArray();
        return interval(counts -> {
            double wanted = share * total(sizes, counts);
            int seen = 0;
            for (Observation observation : ascending) {
                seen += counts[observation.shift];
                if (seen >= wanted) {
                    return observation.value;
                }
            }
            return Double.NaN;
        });
    }

    private Interval interval(ToDoubleFunction<int[]> statistic) {
        double[] ascending =
                Arrays.stream(resamples).mapToDouble(statistic).sorted().toArray();
        return new Interval(statistic.applyAsDouble(original), ascending[TAIL], ascending[RESAMPLES - 1 - TAIL]);
    }

    private static double total(double[] values, int[] counts) {
        double total = 0;
        for (int shift = 0; shift < counts.length; shift++) {
            total += counts[shift] * values[shift];
        }
        return total;
    }
}
