package dev.headroom.model.grid.day;

import dev.headroom.model.SolveStats;
import dev.headroom.model.Status;
import dev.headroom.model.budget.Budget;
import dev.headroom.model.grid.DayDispatch;
import dev.headroom.model.grid.DayProblem;
import dev.headroom.model.grid.GridShortfall;
import dev.headroom.model.grid.IntervalDispatch;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Turns solved programs into a {@link DayDispatch}. */
final class DayReadout {
    private DayReadout() {}

    static DayDispatch of(DayProblem problem, List<DayProgram> programs, Budget budget) {
        List<IntervalReadout> parts = new ArrayList<>();
        double objective = 0;
        double gap = 0;
        IntervalProgram before = null;
        for (DayProgram program : programs) {
            gap += program.gap;
            for (IntervalProgram interval : program.intervals) {
                IntervalReadout part = new IntervalReadout(interval, before, problem.risk());
                if (part.unbounded) {
                    return failure("The cost has no lower bound; give the generators finite PMIN and PMAX.", budget);
                }
                parts.add(part);
                objective += interval.interval.hours * part.costPerHour;
                before = interval;
            }
        }
        double relative = gap / Math.max(1, Math.abs(objective));
        Status status = relative <= Status.OPTIMAL_GAP ? Status.OPTIMAL : Status.FEASIBLE;
        SolveStats stats = budget.stats();
        List<IntervalDispatch> intervals = parts.stream()
                .map(part -> part.dispatch(status, relative, stats))
                .toList();
        List<String> warnings = new ArrayList<>(problem.network().source().warnings());
        warnings.addAll(Objects.requireNonNull(before).section.plant.outages.warnings);
        return DayDispatch.of(status, objective, relative, intervals, stats).withNotes(summary(intervals), warnings);
    }

    static DayDispatch failure(String message, Budget budget) {
        return DayDispatch.of(Status.FAILED, Double.NaN, Double.NaN, List.of(), budget.stats())
                .withNotes(message, List.of());
    }

    private static @Nullable String summary(List<IntervalDispatch> intervals) {
        int count = 0;
        int worst = -1;
        for (int t = 0; t < intervals.size(); t++) {
            if (!intervals.get(t).shortfalls().isEmpty()) {
                count++;
                worst = worst < 0 || shortMw(intervals.get(t)) > shortMw(intervals.get(worst)) ? t : worst;
            }
        }
        return worst < 0
                ? null
                : count + " of " + intervals.size() + " intervals fall short. The worst is number " + (worst + 1) + ". "
                        + intervals.get(worst).dispatch().message();
    }

    private static double shortMw(IntervalDispatch interval) {
        return interval.shortfalls().stream().mapToDouble(GridShortfall::mw).sum();
    }
}
