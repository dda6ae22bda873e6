package dev.headroom.model.bounds.hull;

import dev.headroom.model.proof.GainEnvelope;
import dev.headroom.model.proof.Products;
import java.util.List;

/** What proves a bound with no optimisation. Where the least is taken, it speaks of the most of the negated values. */
public sealed interface Witness {
    record None() implements Witness {}

    /** The value that named distributions must pass to be chosen. */
    record Threshold(double value) implements Witness {}

    /** The values count in {@code unit}. */
    record Lifted(double unit, Products products) implements Witness {}

    /**
     * A solution of the program over a {@link Hull}.
     *
     * @param unit in which the values count
     * @param chances by column, under the worst distribution
     * @param multipliers by row
     * @param gains by group and pattern
     * @param envelopes by group, for the models of moments
     */
    @SuppressWarnings("ArrayRecordComponent") // never compared
    record Gains(double unit, double[] chances, double[] multipliers, double[][] gains, List<GainEnvelope> envelopes)
            implements Witness {}
}
