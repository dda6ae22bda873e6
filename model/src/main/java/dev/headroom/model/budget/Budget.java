package dev.headroom.model.budget;

import dev.headroom.model.Deadline;
import dev.headroom.model.SolveStats;
import java.time.Duration;

/** The time allowed for one problem, and the work spent on it over all the searches that it takes. */
public final class Budget {
    private final Deadline deadline;
    private final Deadline ownLimit;
    private final double seconds;
    private final long startNanos = System.nanoTime();
    private long steps;
    private int iterations;
    private boolean begun;
    private boolean warm;

    public Budget(Deadline deadline) {
        this(deadline, Double.POSITIVE_INFINITY);
    }

    /** Ends at the deadline or after the given time, whichever comes first. */
    public Budget(Deadline deadline, double seconds) {
        this.deadline = deadline;
        this.seconds = seconds;
        ownLimit = Deadline.after(Duration.ofNanos((long) (seconds * 1e9)));
    }

    /** A new budget that starts now and runs for a share of this one's time. */
    public Budget part(double share) {
        return new Budget(deadline, share * seconds);
    }

    /** The caller's deadline, for a method that polls one. */
    public Deadline deadline() {
        return deadline;
    }

    public boolean outOfTime() {
        return deadline.passed() || ownLimit.passed();
    }

    /** Counts work in steps of about one knapsack node. Sharing out steps, not time, makes a search repeatable. */
    public void spend(long moreSteps) {
        steps += moreSteps;
    }

    public long steps() {
        return steps;
    }

    /** Counts the iterations that are reported. The problem counts as warm when its first search was. */
    public void count(int moreIterations, boolean wasWarm) {
        iterations += moreIterations;
        warm = begun ? warm : wasWarm;
        begun = true;
    }

    /** What ended a search that did not finish. */
    public String obstacle() {
        return outOfTime() ? "the time limit" : "rounding error";
    }

    public SolveStats stats() {
        return SolveStats.since(startNanos, iterations, warm);
    }
}
