package dev.headroom.model.bounds.choices;

import java.util.List;

/** The sets of items that may be chosen: the paths of a network, or matchings. */
public interface Choices {

    /** The item's coefficient in one equation. */
    record Term(int row, int coefficient) {}

    int items();

    /** The right sides of equations whose nonnegative solutions are exactly the mixtures of the choices. */
    double[] totals();

    List<Term> terms(int item);

    /** The items of a choice with the most weight. */
    int[] best(double[] weight);
}
