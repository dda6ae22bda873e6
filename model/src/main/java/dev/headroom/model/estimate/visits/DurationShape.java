package dev.headroom.model.estimate.visits;

import dev.headroom.model.uncertainty.RiskModel;
import java.util.Arrays;
import java.util.stream.IntStream;

/** A distribution of durations with a given mean: that of the kept samples or, when they are too few, a lognormal. */
public final class DurationShape {
    private static final int FEWEST_SAMPLES = 30;
    private static final int NORMAL_POINTS = 200;
    private static final double[] NORMAL = IntStream.range(0, NORMAL_POINTS)
            .mapToDouble(i -> new RiskModel.Gaussian().margin(1 - (i + 0.5) / NORMAL_POINTS))
            .toArray();

    private final double[] sorted;
    private final double mean;

    private DurationShape(double[] sorted, double mean) {
        this.sorted = sorted;
        this.mean = mean;
    }

    /** The logs of the samples are drawn together to {@code varianceShare} of their variance. */
    static DurationShape of(double[] samples, double varianceShare, double mean, double sd) {
        if (samples.length >= FEWEST_SAMPLES) {
            double power = Math.sqrt(varianceShare);
            double[] drawn = Arrays.stream(samples)
                    .map(sample -> Math.pow(sample, power))
                    .sorted()
                    .toArray();
            double scale = varianceShare == 1
                    ? 1
                    : mean * drawn.length / Arrays.stream(drawn).sum();
            return new DurationShape(
                    Arrays.stream(drawn).map(length -> scale * length).toArray(), mean);
        }
        return lognormal(mean, sd);
    }

    public static DurationShape lognormal(double mean, double sd) {
        double sigma = Math.sqrt(Math.log1p(sd * sd / (mean * mean)));
        return new DurationShape(
                Arrays.stream(NORMAL)
                        .map(z -> mean * Math.exp(sigma * z - sigma * sigma / 2))
                        .toArray(),
                mean);
    }

    /** The length that this share of visits stay within. */
    public double quantile(double share) {

        return sorted[(int) Math.round(share * (sorted.length - 1))];
    }

    /** The means of {@code count} equally likely slices, rising, scaled so that together they have the given mean. */
    public double[] slices(int count) {
        double[] slices = new double[count];
        double total = 0;
        // Sample i covers [i * count, (i + 1) * count) of a line on which slice k covers [k * n, (k + 1) * n).
        int n = sorted.length;
        for (int at = 0; at < n * count; ) {
            int next = Math.min((at / count + 1) * count, (at / n + 1) * n);
            double part = sorted[at / count] * (next - at) / n;
            slices[at / n] += part;
            total += part;
            at = next;
        }
        for (int k = 0; k < count; k++) {
            slices[k] *= mean * count / total;
        }
        return slices;
    }
}
