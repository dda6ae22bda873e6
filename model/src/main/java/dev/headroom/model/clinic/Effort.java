package dev.headroom.model.clinic;

import dev.headroom.model.Deadline;
import dev.headroom.model.SolveStats;

/** The time allowed for one problem, and the work spent on it over all the programs that it takes. */
final class Effort {
    final Deadline deadline;
    private final long startNanos = System.nanoTime();
    private int iterations;
    private boolean begun;
    private boolean warm;

    Effort(Deadline deadline) {
        this.deadline = deadline;
    }

    /** The problem counts as warm when its first program was. */
    void count(int moreIterations, boolean wasWarm) {
        iterations += moreIterations;
        warm = begun ? warm : wasWarm;
        begun = true;
    }

    /** What ended a search that did not finish. */
    String obstacle() {
        return deadline.passed() ? "the time limit" : "rounding error";
    }

    SolveStats stats() {
        return SolveStats.since(startNanos, iterations, warm);
    }
}
