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
        double timeUnit,
        double priceUnit,
        List<Quadratic> cost,
        List<Quadratic> finish,
        Prices prices,
        Floor floor,
        Set<Integer> pinned) {
    public static final Certificate NONE =
            new Certificate(1, 1, List.of(), List.of(), Prices.NONE, Floor.NONE, Set.of());
}
