package dev.headroom.model.bounds;

import dev.headroom.model.SolveStats;
import dev.headroom.model.Status;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * How much of each item to stock.
 *
 * @param objective the worst expected cost less revenue, so a profit is negative
 */
public record Order(
        Status status,
        @Nullable String message,
        double objective,
        double gap,
        List<Double> quantities,
        SolveStats solve) {
    public Order {
        quantities = List.copyOf(quantities);
    }
}
