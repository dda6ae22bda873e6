package dev.headroom.model.clinic.program;

import dev.headroom.model.clinic.proof.Prices;
import dev.headroom.model.clinic.proof.Quadratic;
import dev.headroom.model.conic.Solution;
import java.util.List;

/** One model's part of a program. Its constructor adds the variables, the rows and its share of the objective. */
public interface CostTerm {

    /** A cost that holds for the starts however rough the solution was, with the values that prove it. */
    record Bound(double cost, List<Quadratic> quadratics, Prices prices) {}

    Bound bound(Solution solution, double[] starts);
}
