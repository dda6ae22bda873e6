package dev.headroom.planning.plan;

import dev.headroom.model.Status;

/** A published plan's status: that of its solve, unless its shift or list was cancelled. */
public enum PlanStatus {
    OPTIMAL,
    FEASIBLE,
    INFEASIBLE,
    FAILED,
    CANCELLED;

    public static PlanStatus of(Status solved) {
        return switch (solved) {
            case OPTIMAL -> OPTIMAL;
            case FEASIBLE -> FEASIBLE;
            case INFEASIBLE -> INFEASIBLE;
            case FAILED -> FAILED;
        };
    }
}
