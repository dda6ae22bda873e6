package dev.headroom.model.bounds.check;

import dev.headroom.model.bounds.PersistencyProblem;
import dev.headroom.model.bounds.Structure;
import dev.headroom.model.bounds.UncertainItem;
import dev.headroom.model.bounds.check.PersistencyCheck.Proved;
import dev.headroom.model.uncertainty.RiskModel;
import java.util.Objects;

/** Recomputes both sides of a choice among named distributions from one formula: what an item's best outcomes are worth. */
final class NamedCheck {
    private NamedCheck() {}

    static Proved proved(PersistencyProblem problem, double threshold, double[] persistency) {
        double ceiling = ((Structure.Choice) problem.structure()).count() * threshold;
        double attained = 0;
        double size = 0;
        for (int j = 0; j < persistency.length; j++) {
            UncertainItem item = problem.items().get(j);
            attained += best(item, persistency[j]);
            size += (Math.abs(best(item, 1)) + Objects.requireNonNull(item.sd())) / persistency.length;
            // Less the threshold for each, the worth is concave in the share of outcomes taken.
            double low = 0;
            double high = 1;
            for (int step = 0; step < 60; step++) {
                double left = (2 * low + high) / 3;
                double right = (low + 2 * high) / 3;
                if (best(item, left) - threshold * left < best(item, right) - threshold * right) {
                    low = left;
                } else {
                    high = right;
                }
            }
            ceiling += best(item, low) - threshold * low;
        }
        return new Proved(ceiling, attained, size);
    }

    /** The expected value over the item's highest outcomes, times their share. */
    private static double best(UncertainItem item, double share) {
        double tail = Math.min(share, 1 - share);
        double above = tail < 1e-300
                ? 0
                : switch (Objects.requireNonNull(item.distribution())) {
                    case NORMAL ->
                        Math.exp(-Math.pow(new RiskModel.Gaussian().margin(tail), 2) / 2) / Math.sqrt(2 * Math.PI);
                    case UNIFORM -> Math.sqrt(3) * share * (1 - share);
                    case EXPONENTIAL -> -share * Math.log(share);
                };
        return Objects.requireNonNull(item.mean()) * share + Objects.requireNonNull(item.sd()) * above;
    }
}
