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

    static DurationShape of(double[] samples, double mean, double sd) {
        if (samples.length >= FEWEST_SAMPLES) {
            return new DurationShape(Arrays.stream(samples).sorted().toArray(), mean);
        }
        double sigma = Math.sqrt(Math.log1p(sd * sd / (mean * mean)));
        return new DurationShape(
                Arrays.stream(NORMAL)
                        .map(z -> mean * Math.exp(sigma * z - sigma * sigma / 2))
                        .toArray(),
                mean);
    }

    public double min() {
        return Math.min(sorted[0], mean);
    }

    public double max() {
        return Math.max(sorted[sorted.length - 1], mean);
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
