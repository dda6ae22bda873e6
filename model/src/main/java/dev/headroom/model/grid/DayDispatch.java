package dev.headroom.model.grid;

import dev.headroom.model.SolveStats;
import dev.headroom.model.Status;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The answer to a {@link DayProblem}. Where the status has no plan there are no intervals, and the figures are NaN. */
public final class DayDispatch {
    private final Status status;
    private final @Nullable String message;
    private final double objective;
    private final double gap;
    private final List<IntervalDispatch> intervals;
    private final List<String> warnings;
    private final SolveStats solve;

    private DayDispatch(
            Status status,
            @Nullable String message,
            double objective,
            double gap,
            List<IntervalDispatch> intervals,
            List<String> warnings,
            SolveStats solve) {
        this.status = status;
        this.message = message;
        this.objective = objective;
        this.gap = gap;
        this.intervals = List.copyOf(intervals);
        this.warnings = List.copyOf(warnings);
        this.solve = solve;
    }

    public static DayDispatch of(
            Status status, double objective, double gap, List<IntervalDispatch> intervals, SolveStats solve) {
        return new DayDispatch(status, null, objective, gap, intervals, List.of(), solve);
    }

    public DayDispatch withNotes(@Nullable String message, List<String> warnings) {
        return new DayDispatch(status, message, objective, gap, intervals, warnings, solve);
    }

    public Status status() {
        return status;
    }

    /** Which intervals fall short, or why there is no plan. */
    public @Nullable String message() {
        return message;
    }

    /** Generation, priced reserves and penalties, over all the hours. */
    public double objective() {
        return objective;
    }

    public double gap() {
        return gap;
    }

    public List<IntervalDispatch> intervals() {
        return intervals;
    }

    /** What the case or the contingencies hold that is left out. */
    public List<String> warnings() {
        return warnings;
    }

    public SolveStats solve() {
        return solve;
    }
}
