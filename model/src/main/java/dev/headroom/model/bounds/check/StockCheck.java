package dev.headroom.model.bounds.check;

import dev.headroom.model.Status;
import dev.headroom.model.bounds.Order;
import dev.headroom.model.bounds.Stock;
import java.util.List;
import java.util.Objects;
import java.util.Optional;

/**
 * Costs an order by Scarf's formulas, with or without negative demand, which are exact for an item on its own. Knowing a group's covariances can only lower
 * the worst case, and never below the cost at the mean demand, so a group's cost is held between those two.
 */
public final class StockCheck {
    private static final double TOLERANCE = 1e-5;

    private final boolean nonnegative;

    private StockCheck(boolean nonnegative) {
        this.nonnegative = nonnegative;
    }

    public static Optional<String> fault(Stock stock, Order order) {
        return new StockCheck(stock.nonnegative()).orderFault(stock, order);
    }

    private Optional<String> orderFault(Stock stock, Order order) {
        List<Stock.Item> items = stock.items();
        List<Double> quantities = order.quantities();
        double budget = Objects.requireNonNullElse(stock.budget(), Double.POSITIVE_INFINITY);
        if (quantities.size() != items.size()
                || !quantities.stream().allMatch(units -> units >= 0)
                || quantities.stream().mapToDouble(units -> units).sum() > budget * (1 + 1e-9)) {
            return Optional.of("the quantities do not give each item 0 or more within the budget");
        }
        double least = 0;
        double most = 0;
        double slack = Double.MIN_NORMAL;
        for (int j = 0; j < items.size(); j++) {
            Stock.Item item = items.get(j);
            least += cost(item, quantities.get(j), item.group() == null ? item.sd() : 0);
            most += cost(item, quantities.get(j), item.sd());
            slack += TOLERANCE
                    * (item.price() + item.shortage() + item.cost() + Math.abs(item.salvage()))
                    * (item.mean() + item.sd() + quantities.get(j) + 1e-3);
        }
        if (!(order.objective() >= least - slack && order.objective() <= most + slack + order.gap() * Math.abs(most))) {
            return Optional.of(
                    "the order is said to cost " + order.objective() + " but must cost from " + least + " to " + most);
        }
        double rival = rivalCost(items, budget);
        return order.status() == Status.OPTIMAL
                        && !(order.gap() <= Status.OPTIMAL_GAP && order.objective() <= rival + slack)
                ? Optional.of("the order is called optimal at " + order.objective() + ", but its gap is " + order.gap()
                        + " and another costs " + rival)
                : Optional.empty();
    }

    private double cost(Stock.Item item, double units, double sd) {
        double shortBy = (item.mean() - units + Math.hypot(sd, item.mean() - units)) / 2;
        double square = item.mean() * item.mean();
        if (nonnegative && 2 * item.mean() * units < square + sd * sd) {
            shortBy = item.mean() - units * square / (square + sd * sd);
        }
        return item.cost() * units
                - item.price() * (item.mean() - shortBy)
                - item.salvage() * (units - item.mean() + shortBy)
                + item.shortage() * shortBy;
    }

    /** The best order for items on their own: a surcharge on every unit is bisected until the budget holds. */
    private double rivalCost(List<Stock.Item> items, double budget) {
        double low = 0;
        double high = 1
                + items.stream()
                        .mapToDouble(item -> item.price() + item.shortage())
                        .max()
                        .orElse(0);
        for (int step = 0; step < 100; step++) {
            double surcharge = (low + high) / 2;
            if (items.stream().mapToDouble(item -> bestUnits(item, surcharge)).sum() > budget) {
                low = surcharge;
            } else {
                high = surcharge;
            }
        }
        double cost = 0;
        double affordable = high;
        double left = budget
                - items.stream()
                        .mapToDouble(item -> bestUnits(item, affordable))
                        .sum();
        for (Stock.Item item : items) {
            // What the budget leaves goes to the items whose quantity jumps at that surcharge.
            double more = low > 0 ? Math.min(left, bestUnits(item, low) - bestUnits(item, high)) : 0;
            left -= more;
            cost += cost(item, bestUnits(item, high) + more, item.sd());
        }
        return cost;
    }

    private double bestUnits(Stock.Item item, double surcharge) {
        double under = item.price() + item.shortage() - item.cost() - surcharge;
        double over = item.cost() + surcharge - item.salvage();
        if (under <= 0 || over <= 0) {
            return under <= 0 ? 0 : Double.POSITIVE_INFINITY;
        }
        if (nonnegative && under * item.mean() * item.mean() <= over * item.sd() * item.sd()) {
            return 0;
        }
        return Math.max(0, item.mean() + item.sd() / 2 * (Math.sqrt(under / over) - Math.sqrt(over / under)));
    }
}
