package dev.headroom.model.surgery.search;

import dev.headroom.model.Status;
import java.util.Arrays;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;

/** The best allocation so far, and the bound at which a part of the search cannot beat it. */
public final class Incumbent {
    private static final double RELATIVE_GAP = Status.OPTIMAL_GAP / 10;

    private final IndexedRoomProblem indexed;
    /** Every price is a multiple of this, so a better allocation is better by this at least; 0 when there is none. */
    private final double step;
    /** More than any allocation costs. */
    private final double ceiling;

    private int @Nullable [] assignment;
    private double cost = Double.POSITIVE_INFINITY;

    Incumbent(IndexedRoomProblem indexed) {
        this.indexed = indexed;
        step = DoubleStream.of(1000, 100, 50, 10, 5, 1, 0.5, 0.1, 0.05, 0.01, 0.001)
                .filter(unit -> indexed.prices().allMatch(price -> isMultiple(price, unit)))
                .findFirst()
                .orElse(0);
        double most = Arrays.stream(indexed.openCost).sum();
        for (int j = 0; j < indexed.cases; j++) {
            most += indexed.pricesOf(j).map(Math::abs).max().orElse(0);
        }
        ceiling = most > 0 ? 1.01 * most : 1;
    }

    /** Keeps a copy if the assignment fits and is the cheapest so far. */
    void offer(int[] candidate) {
        double candidateCost = indexed.cost(candidate);
        if (candidateCost < cost) {
            cost = candidateCost;
            assignment = candidate.clone();
        }
    }

    public int @Nullable [] assignment() {
        return assignment;
    }

    public double cost() {
        return cost;
    }

    double ceiling() {
        return ceiling;
    }

    double cutoff() {
        return assignment == null ? ceiling : cost - Math.max(0.999 * step, RELATIVE_GAP * Math.abs(cost));
    }

    /** The least that an allocation can cost, given the least bound of the parts that are still to be searched. */
    double lowerBound(double openBound) {
        double bound = Math.min(openBound, cutoff());
        double rounded = step > 0 ? Math.max(bound, Math.ceil(bound / step - 1e-4) * step) : bound;
        return rounded >= cost - 1e-12 * Math.abs(cost) ? cost : rounded;
    }

    private static boolean isMultiple(double price, double unit) {
        return Math.abs(price - Math.rint(price / unit) * unit) <= 1e-14 * Math.abs(price);
    }
}
