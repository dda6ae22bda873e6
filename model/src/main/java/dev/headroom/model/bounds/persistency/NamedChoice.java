package dev.headroom.model.bounds.persistency;

import dev.headroom.model.Status;
import dev.headroom.model.bounds.UncertainItem;
import dev.headroom.model.bounds.hull.Finding;
import dev.headroom.model.bounds.hull.Witness;
import dev.headroom.model.uncertainty.RiskModel;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Objects;

/**
 * The choice of some items whose distributions are named. Under the worst coupling an item is chosen when its value
 * passes a threshold, and the threshold is where those chances sum to the count.
 */
final class NamedChoice {
    private static final RiskModel NORMAL = new RiskModel.Gaussian();
    private static final double ROOT_THREE = Math.sqrt(3);

    /** No distribution here has a chance that counts so many standard deviations out. */
    private static final double FAR = 50;

    private NamedChoice() {}

    static Finding of(List<UncertainItem> items, int count) {
        double low = items.stream()
                .mapToDouble(item -> mean(item) - FAR * sd(item))
                .min()
                .orElseThrow();
        double high = items.stream()
                .mapToDouble(item -> mean(item) + FAR * sd(item))
                .max()
                .orElseThrow();
        low = Math.nextDown(low);
        for (int step = 0; step < 200 && low < (low + high) / 2 && (low + high) / 2 < high; step++) {
            double middle = (low + high) / 2;
            if (chosen(items, middle) >= count) {
                low = middle;
            } else {
                high = middle;
            }
        }
        // Items that do not vary can tie at the threshold, and share what is left of the count.
        double jump = chosen(items, low) - chosen(items, high);
        double share = jump > 0 ? (count - chosen(items, high)) / jump : 0;
        List<Double> persistency = new ArrayList<>();
        double bound = count * low;
        for (UncertainItem item : items) {
            persistency.add(share * chanceAbove(item, low) + (1 - share) * chanceAbove(item, high));
            bound += excessOver(item, low);
        }
        return new Finding(
                Status.OPTIMAL,
                null,
                bound,
                0,
                bound,
                persistency,
                Collections.nCopies(items.size(), 0.0),
                new Witness.Threshold(low));
    }

    private static double chosen(List<UncertainItem> items, double threshold) {
        return items.stream().mapToDouble(item -> chanceAbove(item, threshold)).sum();
    }

    private static double chanceAbove(UncertainItem item, double threshold) {
        double z = (threshold - mean(item)) / sd(item);
        if (!(Math.abs(z) < FAR)) {
            return mean(item) > threshold ? 1 : 0;
        }
        return switch (Objects.requireNonNull(item.distribution())) {
            case NORMAL -> NORMAL.risk(z);
            case UNIFORM -> Math.max(0, Math.min(1, (1 - z / ROOT_THREE) / 2));
            case EXPONENTIAL -> Math.min(1, Math.exp(-1 - z));
        };
    }

    /** {@code E max(value - threshold, 0)}. */
    private static double excessOver(UncertainItem item, double threshold) {
        double z = (threshold - mean(item)) / sd(item);
        double chance = chanceAbove(item, threshold);
        if (chance == 0 || chance == 1) {
            return chance * (mean(item) - threshold);
        }
        return sd(item)
                * switch (Objects.requireNonNull(item.distribution())) {
                    case NORMAL -> Math.exp(-z * z / 2) / Math.sqrt(2 * Math.PI) - z * chance;
                    case UNIFORM -> ROOT_THREE * chance * chance;
                    case EXPONENTIAL -> chance;
                };
    }

    private static double mean(UncertainItem item) {
        return Objects.requireNonNull(item.mean());
    }

    private static double sd(UncertainItem item) {
        return Objects.requireNonNull(item.sd());
    }
}
