package dev.headroom.model.bounds;

import dev.headroom.model.InvalidInputException;
import dev.headroom.model.Require;
import dev.headroom.model.uncertainty.Correlation;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Items to order before their demand is seen.
 *
 * @param budget the most units that may be ordered in all; null for no limit
 * @param correlations by position in {@code items}; those between groups are ignored
 * @param options what is given beyond these
 */
public record Stock(List<Item> items, @Nullable Double budget, List<Correlation> correlations, Options options) {
    private static final int MOST_ITEMS = 2000;

    /**
     * One item, with the mean and standard deviation of its demand. Each unit is bought at {@code cost}, and is sold at
     * {@code price} or else cleared at {@code salvage}; each unit of unmet demand costs {@code shortage}.
     *
     * @param group items whose covariances are known; null for an item on its own
     */
    public record Item(
            @Nullable String group,
            double mean,
            double sd,
            double cost,
            double price,
            double salvage,
            double shortage) {
        public Item {
            Require.nonnegative("mean", mean);
            Require.nonnegative("sd", sd);
            Require.nonnegative("cost", cost);
            Require.nonnegative("price", price);
            Require.finite("salvage", salvage);
            Require.nonnegative("shortage", shortage);
            if (salvage > price + shortage) {
                throw new InvalidInputException(
                        "salvage", salvage, "give at most price + shortage, or no unit would be sold");
            }
        }
    }

    /** The problem's further fields. Set and read them through the problem. */
    public static final class Options {
        private static final Options NONE = new Options();
        private static final Options NONNEGATIVE = new Options();

        private Options() {}

        @Override
        public String toString() {
            return "Options[nonnegative=" + (this == NONNEGATIVE) + "]";
        }
    }

    public Stock(List<Item> items, @Nullable Double budget, List<Correlation> correlations) {
        this(items, budget, correlations, Options.NONE);
    }

    public Stock {
        items = List.copyOf(items);
        correlations = List.copyOf(correlations);
        Require.count("items", items.size(), 1, MOST_ITEMS);
        Correlation.check(correlations, items.size());
        if (budget != null) {
            Require.nonnegative("budget", budget);
        }
        for (int j = 0; budget == null && j < items.size(); j++) {
            if (items.get(j).salvage() >= items.get(j).cost()) {
                throw new InvalidInputException(
                        "items[" + j + "].salvage",
                        items.get(j).salvage(),
                        "give less than cost, or a budget, or no order is too large");
            }
        }
    }

    /** Rules out negative demand, and takes the covariances as upper limits. */
    public Stock withNonnegative(boolean nonnegative) {
        return new Stock(items, budget, correlations, nonnegative ? Options.NONNEGATIVE : Options.NONE);
    }

    public boolean nonnegative() {
        return options == Options.NONNEGATIVE;
    }
}
