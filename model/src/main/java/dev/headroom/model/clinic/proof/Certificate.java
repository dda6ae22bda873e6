package dev.headroom.model.clinic.proof;

import java.util.List;
import java.util.Set;

/**
 * The dual variables from which a schedule's bounds can be recomputed with no optimisation. Any values give valid
 * bounds; the solver's give the tightest. They follow the order in which people are seen.
 *
 * @param timeUnit minutes in one unit of time
 * @param priceUnit the cost per minute that counts as 1
 * @param pinned the places whose starts were given or had windows, which the floor relies on
 */
public record Certificate(
        double timeUnit, double priceUnit, Multipliers cost, List<Quadratic> finish, Floor floor, Set<Integer> pinned) {
    /** The covariance model takes a price below this many units as none. */
    public static final double LEAST_PRICE = 1e-12;

    public static final Certificate NONE = new Certificate(1, 1, Multipliers.NONE, List.of(), Floor.NONE, Set.of());
}
