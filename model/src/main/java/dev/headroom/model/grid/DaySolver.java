package dev.headroom.model.grid;

import dev.headroom.model.Deadline;
import dev.headroom.model.budget.Budget;
import dev.headroom.model.grid.day.DaySearch;

/** Finds the cheapest dispatch of a whole day. Each solve starts from the one before. Not thread-safe. */
public final class DaySolver {
    private final DaySearch search = new DaySearch();

    public DaySolver() {}

    /** Intervals are matched with the last problem's from the end, since a day that has begun loses its first. */
    public DayDispatch solve(DayProblem problem, Deadline deadline) {
        return search.solve(problem, problem.terms(), new Budget(deadline));
    }

    /** Roughly what it holds on to, for caches that are bounded by weight. */
    public long retainedBytes() {
        return search.retainedBytes();
    }
}
