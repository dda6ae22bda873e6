package dev.headroom.model.clinic.proof;

import java.util.List;

/**
 * A distribution of y, where {@code y[i]} is what a minute more of appointment i's work costs. Each y is one linear
 * piece of a day's cost, so pairing them with work that the model allows bounds every schedule's cost from below.
 */
public final class Slopes {
    public static final Slopes NONE = new Slopes(new double[0], List.of());

    public final double[] chances;
    public final List<double[]> ys;

    public Slopes(double[] chances, List<double[]> ys) {
        this.chances = chances;
        this.ys = ys;
    }
}
