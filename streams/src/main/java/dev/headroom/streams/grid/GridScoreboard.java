package dev.headroom.streams.grid;

import dev.headroom.planning.event.Topic;
import dev.headroom.planning.grid.GridScore;
import dev.headroom.planning.grid.GridSetup;
import dev.headroom.planning.grid.KeptDispatch;
import dev.headroom.planning.grid.meters.MeteredInterval;
import dev.headroom.planning.plan.PlanId;
import dev.headroom.streams.topology.Task;
import java.time.Duration;
import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Scores each ended interval once its errors have been judged, and again when they change. */
final class GridScoreboard {
    private record Interval(String grid, Instant start) {}

    private final Task task;
    private final GridTables tables;
    private final Duration planRetention;

    /** With whether each may have had a score, which is then deleted if it has none now. */
    private final Map<Interval, Boolean> due = new LinkedHashMap<>();

    GridScoreboard(Task task, GridTables tables, Duration planRetention) {
        this.task = task;
        this.tables = tables;
        this.planRetention = planRetention;
    }

    void beforeSettling(String grid, Instant start) {
        if (isScored(grid, start)) {
            MeteredInterval before = tables.outcomes(grid).get(start);
            due.putIfAbsent(
                    new Interval(grid, start),
                    before != null && !before.errors().isEmpty());
        }
    }

    void rejudged(String grid, Instant start) {
        if (isScored(grid, start)) {
            due.putIfAbsent(new Interval(grid, start), true);
        }
    }

    /** Must follow within the same tick, as what is due is not stored. */
    void publish(Function<PlanId, @Nullable KeptDispatch> plans) {
        due.forEach((interval, hadScore) -> task.attempt("a score", () -> {
            PlanId id = GridPlans.id(interval.grid, interval.start);
            GridScore score = score(interval.grid, interval.start, plans.apply(id));
            if (score != null || hadScore) {
                task.publish(Topic.GRID_SCORES, id.recordKey(), score);
            }
        }));
        due.clear();
    }

    private boolean isScored(String grid, Instant start) {
        return start.plus(planRetention).isAfter(task.steadyNow())
                && tables.site(grid).setup() != null;
    }

    private @Nullable GridScore score(String grid, Instant start, @Nullable KeptDispatch plan) {
        GridSetup setup = tables.site(grid).setup();
        Stored.Interval stored = tables.intervals.get(GridTables.key(grid, start));
        MeteredInterval outcome = tables.outcomes(grid).get(start);
        return setup == null
                        || stored == null
                        || outcome == null
                        || outcome.errors().isEmpty()
                ? null
                : GridScore.of(grid, setup, stored.forecast(), outcome.actual(), outcome.errors(), plan);
    }
}
