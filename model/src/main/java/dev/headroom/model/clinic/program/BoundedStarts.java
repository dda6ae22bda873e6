package dev.headroom.model.clinic.program;

import dev.headroom.model.Status;
import dev.headroom.model.clinic.ExtremalScenario;
import dev.headroom.model.clinic.program.CostTerm.Bound;
import dev.headroom.model.clinic.proof.Floor;
import dev.headroom.model.clinic.proof.Quadratic;
import dev.headroom.model.conic.ConicSolver;
import java.util.List;

/** Starts in the solver's units, with their bounds. */
public final class BoundedStarts {
    public final double[] starts;
    public final double objective;
    public final Floor floor;
    /** The bound of the model's worst-case part, or of its scenarios when it has no other. */
    public final Bound worst;

    public final List<Quadratic> finish;
    public final List<ExtremalScenario> extremal;

    public BoundedStarts(double[] starts, double objective, Floor floor, Bound worst) {
        this(starts, objective, floor, worst, List.of(), List.of());
    }

    public BoundedStarts(
            double[] starts,
            double objective,
            Floor floor,
            Bound worst,
            List<Quadratic> finish,
            List<ExtremalScenario> extremal) {
        this.starts = starts;
        this.objective = objective;
        this.floor = floor;
        this.worst = worst;
        this.finish = finish;
        this.extremal = extremal;
    }

    /** The cheaper starts of two searches on one problem, with the higher of their lower bounds. */
    public BoundedStarts and(BoundedStarts other) {
        BoundedStarts cheaper = objective <= other.objective || Double.isNaN(other.objective) ? this : other;
        Floor higher = other.floor.value() > floor.value() ? other.floor : floor;
        return new BoundedStarts(
                cheaper.starts, cheaper.objective, higher, cheaper.worst, cheaper.finish, cheaper.extremal);
    }

    /** No cost is negative, so 0 is always a lower bound. */
    public double gap() {
        return ConicSolver.relativeGap(objective, floor.value() > 0 ? floor.value() : 0);
    }

    public boolean isOptimal() {
        return gap() <= Status.OPTIMAL_GAP;
    }
}
