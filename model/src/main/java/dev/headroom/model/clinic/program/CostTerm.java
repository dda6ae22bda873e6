package dev.headroom.model.clinic.program;

import dev.headroom.model.clinic.proof.Multipliers;
import dev.headroom.model.conic.Solution;

/** One model's part of a program. Its constructor adds the variables, the rows and its share of the objective. */
public interface CostTerm {

    /** A cost that holds for the starts however rough the solution was, with the values that prove it. */
    record Bound(double cost, Multipliers proof) {}

    Bound bound(Solution solution, double[] starts);
}
