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
 */
public record Stock(List<Item> items, @Nullable Double budget, List<Correlation> correlations) {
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
}
