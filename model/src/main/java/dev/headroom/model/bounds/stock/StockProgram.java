package dev.headroom.model.bounds.stock;

import dev.headroom.model.SolveStats;
import dev.headroom.model.Status;
import dev.headroom.model.bounds.Order;
import dev.headroom.model.bounds.Stock;
import dev.headroom.model.bounds.choices.Group;
import dev.headroom.model.bounds.choices.Spreads;
import dev.headroom.model.bounds.persistency.GroupCharge;
import dev.headroom.model.conic.Outcome;
import dev.headroom.model.conic.Solution;
import dev.headroom.model.conic.program.Affine;
import dev.headroom.model.conic.program.Program;
import dev.headroom.model.conic.program.ProgramBuilder;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;

/**
 * The conic program of a {@link Stock}. An item costs {@code (cost - salvage) * quantity + (salvage - price) * demand
 * + scarcity * max(demand - quantity, 0)}, and the last terms of a group are a maximum over which of its items run out.
 */
public final class StockProgram {
    /** A group has a row for each of its subsets. */
    private static final int LARGEST_GROUP = 12;

    /** With no negative demand, it has a matrix for each. */
    private static final int LARGEST_NONNEGATIVE_GROUP = 6;

    private final List<Stock.Item> items;
    private final ProgramBuilder builder = new ProgramBuilder();
    private final Affine[] quantities;
    private final double budget;
    /** The program counts money in this unit, and each item in that of its demand, so that its numbers are near 1. */
    private final double money;

    public StockProgram(Stock stock) {
        items = stock.items();
        budget = Objects.requireNonNullElse(stock.budget(), Double.POSITIVE_INFINITY);
        money = positiveOrOne(items.stream()
                .mapToDouble(item -> scarcity(item) * (item.sd() + item.mean() / 10))
                .average()
                .orElse(0));
        quantities = new Affine[items.size()];
        for (int j = 0; j < quantities.length; j++) {
            Stock.Item item = items.get(j);
            int units = builder.variable();
            builder.nonnegative(Affine.of(units));
            quantities[j] = Affine.of(Math.min(budget, positiveOrOne(item.mean() + item.sd())), units);
            builder.minimise(quantities[j]
                    .times((item.cost() - item.salvage()) / money)
                    .plus((item.salvage() - item.price()) * item.mean() / money));
            if (budget == 0) {
                builder.minimise(Affine.of(units));
            }
        }
        if (budget > 0 && Double.isFinite(budget)) {
            int unspent = builder.variable();
            Affine spent = Affine.of(unspent).plus(-1);
            Arrays.stream(quantities).forEach(quantity -> spent.plus(1 / budget, quantity));
            builder.zero(spent);
            builder.nonnegative(Affine.of(unspent));
        }
        // A lone item gets a name that no file can give a group.
        new Spreads(items.stream().mapToDouble(Stock.Item::sd).toArray(), stock.correlations())
                .groups(
                        j -> Objects.requireNonNullElse(items.get(j).group(), "\0" + j),
                        "items",
                        "in group",
                        stock.nonnegative() ? LARGEST_NONNEGATIVE_GROUP : LARGEST_GROUP)
                .forEach(group -> addShortages(group, stock.nonnegative()));
    }

    public Program build() {
        return builder.build();
    }

    public Order order(Solution solution, SolveStats stats) {
        if (solution.outcome() != Outcome.SOLVED) {
            return new Order(
                    Status.FAILED,
                    solution.outcome() == Outcome.OUT_OF_TIME
                            ? "time ran out before an order was found"
                            : "the solver made no progress; check that the items' demands and prices are of comparable sizes",
                    Double.NaN,
                    Double.NaN,
                    List.of(),
                    stats);
        }
        double[] ordered = Arrays.stream(quantities)
                .mapToDouble(quantity -> Math.max(0, solution.value(quantity)))
                .toArray();
        double total = Arrays.stream(ordered).sum();
        double shrink = total > budget ? budget / total : 1;
        return new Order(
                solution.gap() <= Status.OPTIMAL_GAP ? Status.OPTIMAL : Status.FEASIBLE,
                null,
                solution.objective() * money,
                solution.gap(),
                Arrays.stream(ordered).mapToObj(quantity -> quantity * shrink).toList(),
                stats);
    }

    /** The values are what each item's demand is worth when it runs out, and a pattern is 1 for those that do. */
    private void addShortages(Group group, boolean nonnegative) {
        int size = group.items().length;
        double[] weight = Arrays.stream(group.items())
                .mapToDouble(j -> scarcity(items.get(j)) / money)
                .toArray();
        double[][] factor = new double[size][];
        Arrays.setAll(
                factor,
                k -> Arrays.stream(group.factor()[k])
                        .map(entry -> weight[k] * entry)
                        .toArray());
        double[] mean = new double[size];
        Arrays.setAll(mean, k -> weight[k] * items.get(group.items()[k]).mean());
        List<double[]> runsOut = IntStream.range(0, 1 << size)
                .mapToObj(subset -> IntStream.range(0, size)
                        .mapToDouble(k -> (subset >> k) & 1)
                        .toArray())
                .toList();
        GroupCharge charge = GroupCharge.ofMoments(builder, factor, mean, runsOut, nonnegative);
        int top = builder.variable();
        builder.minimise(charge.charge().plus(1, top));
        for (int subset = 0; subset < runsOut.size(); subset++) {
            Affine row = charge.gain(subset).negated().plus(1, top);
            for (int k = 0; k < size; k++) {
                row.plus(weight[k] * runsOut.get(subset)[k], quantities[group.items()[k]]);
            }
            builder.nonnegative(row);
        }
    }

    private static double positiveOrOne(double value) {
        return value > 0 ? value : 1;
    }

    /** What one more unit is worth when demand exceeds the stock, over what it is worth when it does not. */
    private static double scarcity(Stock.Item item) {
        return item.price() - item.salvage() + item.shortage();
    }
}
