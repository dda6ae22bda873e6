package dev.headroom.model.bounds;

import dev.headroom.model.SolveStats;
import dev.headroom.model.Status;
import java.util.List;

/**
 * The largest expected optimum over all distributions with the known moments.
 *
 * @param objective no such distribution gives more
 * @param gap some such distribution comes within this fraction of it
 * @param persistency for each activity or pair, its chance of being in the optimum under that distribution
 */
public record Bound(Status status, double objective, double gap, List<Double> persistency, SolveStats solve) {
    public Bound {
        persistency = List.copyOf(persistency);
    }
}
