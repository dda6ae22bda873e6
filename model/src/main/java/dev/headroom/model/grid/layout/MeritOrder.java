package dev.headroom.model.grid.layout;

import dev.headroom.model.grid.network.Cost;
import dev.headroom.model.grid.network.Generator;
import java.util.Arrays;

/** The cheapest outputs when lines and reserves are ignored. The lines that they overload seed a cold solve. */
public final class MeritOrder {
    private static final double HIGHEST_PRICE = 1e6;
    private static final double LARGEST_MW = 1e6;
    private static final int HALVINGS = 36;

    private MeritOrder() {}

    public static Setpoints of(Island island) {
        double[] below = outputs(island, -HIGHEST_PRICE);
        double[] above = outputs(island, HIGHEST_PRICE);
        double low = -HIGHEST_PRICE;
        double high = HIGHEST_PRICE;
        for (int step = 0; step < HALVINGS && below.length > 0; step++) {
            double price = (low + high) / 2;
            double[] outputs = outputs(island, price);
            if (sum(outputs) < island.neededMw()) {
                low = price;
                below = outputs;
            } else {
                high = price;
                above = outputs;
            }
        }
        // The units at the margin split what is left.
        double span = sum(above) - sum(below);
        double part = span > 0 ? Math.max(0, Math.min(1, (island.neededMw() - sum(below)) / span)) : 0;
        for (int i = 0; i < below.length; i++) {
            below[i] += part * (above[i] - below[i]);
        }
        return new Setpoints(island, below, island.sharesByRange(), new double[island.loads.size()]);
    }

    private static double[] outputs(Island island, double price) {
        double[] outputs = new double[island.units.size()];
        Arrays.setAll(outputs, i -> output(island.units.get(i).generator(), price));
        return outputs;
    }

    private static double output(Generator generator, double price) {
        double mw = Math.max(-LARGEST_MW, Math.min(LARGEST_MW, wanted(generator.cost(), price)));
        return Math.max(generator.minMw(), Math.min(generator.maxMw(), mw));
    }

    /** Where the marginal cost passes the price; pieces are in rising order of slope. */
    private static double wanted(Cost cost, double price) {
        Cost.Piece before = null;
        for (Cost.Piece piece : cost.pieces()) {
            if (cost.quadratic() > 0) {
                return (price - piece.slope()) / (2 * cost.quadratic());
            }
            if (piece.slope() >= price) {
                return before == null
                        ? -LARGEST_MW
                        : (before.intercept() - piece.intercept()) / (piece.slope() - before.slope());
            }
            before = piece;
        }
        return LARGEST_MW;
    }

    private static double sum(double[] values) {
        double sum = 0;
        for (double value : values) {
            sum += value;
        }
        return sum;
    }
}
