package dev.headroom.model.conic;

/** How the interior-point method ended. */
public enum Outcome {
    SOLVED,
    /** The duals are a certificate: they weigh the constraints into one that no point meets. */
    INFEASIBLE,
    /** The variables are a direction in which the objective falls without end. */
    UNBOUNDED,
    /** The solution holds the best point reached, which may break constraints. */
    OUT_OF_TIME,
    /** Rounding error ended all progress. The solution holds the best point reached. */
    STUCK
}
