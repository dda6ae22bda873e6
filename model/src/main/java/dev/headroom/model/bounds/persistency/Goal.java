package dev.headroom.model.bounds.persistency;

import dev.headroom.model.bounds.UncertainItem;
import java.util.List;
import java.util.Objects;

/**
 * What a program does with the adjustments. It speaks of the most of the values, negated if need be.
 *
 * @param amount the budget, which may be infinite, or the target
 */
record Goal(Kind kind, double amount) {
    enum Kind {
        /** Minimises the bound plus the spending. */
        PRICED,
        /** Minimises the bound. */
        BUDGET,
        /** Minimises the spending. */
        TARGET
    }

    static final Goal PRICED = new Goal(Kind.PRICED, 0);

    static Goal budget(double most) {
        return new Goal(Kind.BUDGET, most);
    }

    /** The most of the item that can be bought. */
    double most(UncertainItem item) {
        UncertainItem.Adjustment offer = item.adjustment();
        return offer == null || (kind == Kind.BUDGET && amount == 0 && offer.cost() > 0)
                ? 0
                : Objects.requireNonNullElse(offer.max(), Double.POSITIVE_INFINITY);
    }

    boolean limitsSpending() {
        return kind == Kind.BUDGET && amount > 0 && Double.isFinite(amount);
    }

    static double price(UncertainItem item) {
        return item.adjustment() == null ? 0 : item.adjustment().cost();
    }

    /** A typical price, so that spending counts in this times the values' unit. */
    double typicalPrice(List<UncertainItem> items) {
        return kind == Kind.PRICED
                ? 1
                : items.stream()
                        .mapToDouble(Goal::price)
                        .filter(price -> price > 0)
                        .average()
                        .orElse(1);
    }
}
