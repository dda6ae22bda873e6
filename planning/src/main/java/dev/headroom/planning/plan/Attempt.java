package dev.headroom.planning.plan;

import dev.headroom.model.SolveStats;
import dev.headroom.model.Status;

/** How one try at a plan ended. */
public sealed interface Attempt<R> {

    /** A plan that passed its check, or a finding that there is none. */
    record Checked<R>(R result, Status status, SolveStats stats) implements Attempt<R> {}

    /** The solver gave up, or the check refused its plan. */
    record Failed<R>(String fault) implements Attempt<R> {}
}
