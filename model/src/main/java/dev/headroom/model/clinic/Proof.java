package dev.headroom.model.clinic;

import java.util.List;

/**
 * The dual variables from which a worst case can be recomputed with no optimisation. Any values give a valid bound;
 * the solver's give the least. They are in the units named here, and follow the order in which people are seen.
 */
public final class Proof {
    static final Proof NONE = new Proof(1, 1, List.of(), List.of(), Prices.NONE);

    /**
     * For the appointments from {@code first} on, the inequality {@code (share * (work - mean))'y <= -shift'y + y'Wy/2 +
     * r'W^-1 r/2}, where W is the curvature and {@code r = share * (work - mean) + shift}.
     */
    static final class Quadratic {
        final int first;
        final double[] share;
        final double[] shift;
        final double[][] curvature;

        Quadratic(int first, double[] share, double[] shift, double[][] curvature) {
            this.first = first;
            this.share = share;
            this.shift = shift;
            this.curvature = curvature;
            for (int i = 0; i < shift.length; i++) {
                // Keeps W definite under rounding, in whatever order a reader factors it.
                curvature[i][i] *= 1 + 1e-13;
            }
        }
    }

    /** For the range model: prices on each duration and each show, and the threshold of the CVaR. */
    static final class Prices {
        static final Prices NONE = new Prices(new double[0], new double[0], 0);

        final double[] duration;
        final double[] show;
        final double threshold;

        Prices(double[] duration, double[] show, double threshold) {
            this.duration = duration;
            this.show = show;
            this.threshold = threshold;
        }
    }

    /** Minutes in one unit of time. */
    final double timeUnit;
    /** The cost per minute that counts as 1. */
    final double priceUnit;

    final List<Quadratic> cost;
    final List<Quadratic> finish;
    final Prices prices;

    Proof(double timeUnit, double priceUnit, List<Quadratic> cost, List<Quadratic> finish, Prices prices) {
        this.timeUnit = timeUnit;
        this.priceUnit = priceUnit;
        this.cost = cost;
        this.finish = finish;
        this.prices = prices;
    }
}
