package dev.headroom.model;

/** How a solve ended. */
public enum Status {
    /** The plan's cost is within {@link #OPTIMAL_GAP} of the solver's lower bound. */
    OPTIMAL,
    /** The plan meets every limit, but the search ended before its gap was closed. */
    FEASIBLE,
    /** No plan meets every limit. */
    INFEASIBLE,
    /** The search ended with neither a plan nor a proof that there is none. */
    FAILED;

    /** The largest relative gap that is called optimal. */
    public static final double OPTIMAL_GAP = 1e-6;

    public boolean hasPlan() {
        return this == OPTIMAL || this == FEASIBLE;
    }
}
