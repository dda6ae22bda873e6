package dev.headroom.model.clinic;

import dev.headroom.model.Status;
import dev.headroom.model.clinic.CostTerm.Bound;
import dev.headroom.model.clinic.Proof.Quadratic;
import dev.headroom.model.conic.ConicSolver;
import java.util.List;

/** Starts in the solver's units, with what is proved of them. */
final class Found {
    final double[] starts;
    final double objective;
    final double lowerBound;
    /** The bound of the model's worst-case part, or of its scenarios when it has no other. */
    final Bound worst;

    final List<Quadratic> finish;
    final List<ExtremalScenario> extremal;

    Found(double[] starts, double objective, double lowerBound, Bound worst) {
        this(starts, objective, lowerBound, worst, List.of(), List.of());
    }

    Found(
            double[] starts,
            double objective,
            double lowerBound,
            Bound worst,
            List<Quadratic> finish,
            List<ExtremalScenario> extremal) {
        this.starts = starts;
        this.objective = objective;
        this.lowerBound = lowerBound;
        this.worst = worst;
        this.finish = finish;
        this.extremal = extremal;
    }

    /** The cheaper starts of two searches on one problem, with the higher of their lower bounds. */
    Found and(Found other) {
        Found cheaper = objective <= other.objective || Double.isNaN(other.objective) ? this : other;
        double higher = other.lowerBound > lowerBound ? other.lowerBound : lowerBound;
        return new Found(cheaper.starts, cheaper.objective, higher, cheaper.worst, cheaper.finish, cheaper.extremal);
    }

    /** No cost is negative, so 0 is always a lower bound. */
    double gap() {
        return ConicSolver.relativeGap(objective, lowerBound > 0 ? lowerBound : 0);
    }

    boolean isOptimal() {
        return gap() <= Status.OPTIMAL_GAP;
    }
}
