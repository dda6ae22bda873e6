package dev.headroom.streams.grid;

import dev.headroom.planning.event.Origin;
import dev.headroom.planning.event.Stamp;
import dev.headroom.planning.event.Topic;
import dev.headroom.planning.grid.Forecast;
import dev.headroom.planning.grid.GridEvent;
import dev.headroom.planning.grid.GridScore;
import dev.headroom.planning.grid.GridSetup;
import dev.headroom.planning.grid.KeptDispatch;
import dev.headroom.planning.grid.Measurement;
import dev.headroom.planning.grid.NetworkUpdate;
import dev.headroom.planning.settings.Settings;
import dev.headroom.streams.grid.Agenda.Chore;
import dev.headroom.streams.loop.PlanKind;
import dev.headroom.streams.loop.PlanningLoop;
import dev.headroom.streams.topology.Domain;
import dev.headroom.streams.topology.Task;
import java.time.Duration;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/** One task's grids: events go to {@link GridInputs}, and the chores that they leave are done as the clock ticks. */
final class GridHandler implements Domain.Handler<GridEvent> {
    private final Task task;
    private final GridTables tables;
    private final Agenda agenda;
    private final Readings readings;
    private final GridEstimates estimates;
    private final PlanningLoop<?, KeptDispatch> loop;
    private final GridInputs inputs;
    private final Duration planRetention;

    GridHandler(Task task, Settings settings, GridCaches caches, PlanKind<KeptDispatch> planning) {
        this.task = task;
        planRetention = Duration.ofDays(settings.limits().planRetentionDays());
        tables = new GridTables(task);
        agenda = new Agenda(task);
        readings = new Readings(task, settings, tables, agenda);
        estimates = new GridEstimates(task, settings, tables, readings, agenda);
        loop = new GridPlans(task, settings, tables, estimates, caches, planning).loop;
        inputs = new GridInputs(task, tables, agenda, readings, estimates, loop, planRetention);
    }

    @Override
    public void handle(String grid, GridEvent event, Stamp stamp, Origin origin) {
        if (event instanceof Measurement reading) {
            inputs.measurement(grid, reading, stamp, origin);
        } else if (event instanceof Forecast forecast) {
            inputs.forecast(grid, forecast, stamp, origin);
        } else if (event instanceof NetworkUpdate network) {
            inputs.network(grid, network, stamp);
        }
    }

    @Override
    public void tick(Instant now) {
        agenda.run(now, chore -> work(chore, now));
        estimates.save();
    }

    private void work(Chore chore, Instant now) {
        String grid = chore.grid();
        switch (chore.kind()) {
            case READINGS ->
                readings.touchedBy(chore).stream()
                        .filter(interval -> !interval.end().isAfter(now))
                        .forEach(interval -> settle(grid, interval.start(), interval, now));
            case SETTLE -> {
                Stored.Interval stored = tables.intervals.get(GridTables.key(grid, chore.at()));
                Forecast ended = stored == null || stored.forecast().end().isAfter(now) ? null : stored.forecast();
                settle(grid, chore.at(), ended, now);
            }
            case ESTIMATE -> estimateMoved(grid, now);
            case PURGE -> {
                readings.inHour(chore).forEach(interval -> estimates.seal(grid, interval.start()));
                readings.purge(chore);
            }
            case RETIRE -> {
                loop.retire(GridPlans.id(grid, chore.at()));

                task.publish(Topic.GRID_SCORES, GridPlans.id(grid, chore.at()).recordKey(), null);
            }
        }
    }

    private void settle(String grid, Instant start, @Nullable Forecast ended, Instant now) {
        String key = GridTables.key(grid, start);
        GridSetup setup = tables.site(grid).setup();
        if (setup == null || !start.plus(planRetention).isAfter(now)) {
            estimates.settle(grid, start, ended);
            return;
        }
        Stored.Outcome before = tables.outcomes.get(key);
        Stored.Outcome outcome = estimates.settle(grid, start, ended);
        String recordKey = GridPlans.id(grid, start).recordKey();
        if (ended != null && !outcome.errors().isEmpty()) {
            task.publish(
                    Topic.GRID_SCORES,
                    recordKey,
                    GridScore.of(
                            grid,
                            setup,
                            ended,
                            outcome.actual(),
                            outcome.errors(),
                            loop.published(GridPlans.id(grid, start))));
        } else if (before != null && !before.errors().isEmpty()) {
            task.publish(Topic.GRID_SCORES, recordKey, null);
        }
    }

    /** A plan holds its limits with nothing to spare, so even a small move can make it unsafe: each is looked at. */
    private void estimateMoved(String grid, Instant now) {
        estimates.publish(grid);
        if (tables.site(grid).setup() != null) {
            for (Forecast interval : tables.forecastsFrom(grid, now)) {
                loop.estimatesMoved(
                        GridPlans.id(grid, interval.start()), interval.start(), "The forecast errors changed");
            }
        }
    }
}
