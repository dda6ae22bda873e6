package dev.headroom.planning.plan;

import dev.headroom.model.SolveStats;
import dev.headroom.model.Status;
import java.util.Optional;
import java.util.function.Function;

/** How one try at a plan ended. */
public sealed interface Attempt<R> {

    /** A plan that passed its check, or a finding that there is none. */
    record Checked<R>(R result, Status status, SolveStats stats) implements Attempt<R> {}

    /** The solver gave up, or the check refused its plan. */
    record Failed<R>(String fault, SolveStats stats) implements Attempt<R> {
        public Failed(String fault) {
            this(fault, new SolveStats(0, 0, false));
        }
    }

    /** A solver's answer, unless its check found a fault. */
    static <R> Attempt<R> unless(Optional<String> fault, R result, Status status, SolveStats stats) {
        return fault.isPresent() ? new Failed<>(fault.get(), stats) : new Checked<>(result, status, stats);
    }

    /** The first function's value for a checked result, and the second's for a failure. */
    default <T> T either(Function<R, T> checked, Function<Failed<R>, T> failed) {
        return this instanceof Checked<R> passed ? checked.apply(passed.result) : failed.apply((Failed<R>) this);
    }
}
