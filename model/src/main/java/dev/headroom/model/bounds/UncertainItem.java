package dev.headroom.model.bounds;

import dev.headroom.model.InvalidInputException;
import dev.headroom.model.Require;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One item of a {@link PersistencyProblem}. Each model reads the fields that it needs. */
public final class UncertainItem {
    /** An item of which nothing is given yet. */
    public static final UncertainItem BLANK = new UncertainItem();

    /** A distribution that a mean and a standard deviation fix. */
    public enum Distribution {
        NORMAL,
        UNIFORM,
        /** Shifted, so that it starts one standard deviation below its mean. */
        EXPONENTIAL
    }

    /**
     * Units that can be bought before the values are seen. Each lowers the item's value where the most is taken, and
     * raises it where the least is.
     *
     * @param max null for no limit
     */
    public record Adjustment(double cost, @Nullable Double max) {
        public Adjustment {
            Require.nonnegative("cost", cost);
            if (max != null) {
                Require.nonnegative("max", max);
            }
        }
    }

    private @Nullable Double mean;
    private @Nullable Double sd;
    private @Nullable Distribution distribution;
    private List<Double> samples = List.of();
    private List<Double> weights = List.of();
    private @Nullable String group;
    private @Nullable Adjustment adjustment;

    private UncertainItem() {}

    public static UncertainItem of(double mean, double sd) {
        return BLANK.withMoments(mean, sd);
    }

    public UncertainItem withMoments(@Nullable Double mean, @Nullable Double sd) {
        UncertainItem item = copy();
        item.mean = mean == null ? null : Require.finite("mean", mean);
        item.sd = sd == null ? null : Require.nonnegative("sd", sd);
        return item;
    }

    public UncertainItem withDistribution(@Nullable Distribution distribution) {
        UncertainItem item = copy();
        item.distribution = distribution;
        return item;
    }

    /** The weights are relative. With none, the samples are equally likely. */
    public UncertainItem withSamples(List<Double> samples, List<Double> weights) {
        samples.forEach(sample -> Require.finite("samples", sample));
        if (!weights.isEmpty()) {
            Require.count("weights", weights.size(), samples.size(), samples.size());
            if (weights.stream()
                            .mapToDouble(weight -> Require.nonnegative("weights", weight))
                            .sum()
                    == 0) {
                throw new InvalidInputException("weights", "are all 0; give some sample a weight above 0");
            }
        }
        UncertainItem item = copy();
        item.samples = List.copyOf(samples);
        item.weights = weights.isEmpty() ? Collections.nCopies(samples.size(), 1.0) : List.copyOf(weights);
        return item;
    }

    /** Null leaves the item on its own. */
    public UncertainItem withGroup(@Nullable String group) {
        UncertainItem item = copy();
        item.group = group;
        return item;
    }

    public UncertainItem withAdjustment(@Nullable Adjustment adjustment) {
        UncertainItem item = copy();
        item.adjustment = adjustment;
        return item;
    }

    public @Nullable Double mean() {
        return mean;
    }

    public @Nullable Double sd() {
        return sd;
    }

    public @Nullable Distribution distribution() {
        return distribution;
    }

    public List<Double> samples() {
        return samples;
    }

    /** One for each sample. */
    public List<Double> weights() {
        return weights;
    }

    public @Nullable String group() {
        return group;
    }

    public @Nullable Adjustment adjustment() {
        return adjustment;
    }

    private UncertainItem copy() {
        UncertainItem item = new UncertainItem();
        item.mean = mean;
        item.sd = sd;
        item.distribution = distribution;
        item.samples = samples;
        item.weights = weights;
        item.group = group;
        item.adjustment = adjustment;
        return item;
    }
}
