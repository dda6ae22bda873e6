package dev.headroom.streams.grid;

import dev.headroom.planning.event.Origin;
import dev.headroom.planning.event.Stamp;
import dev.headroom.planning.event.Topic;
import dev.headroom.planning.grid.Forecast;
import dev.headroom.planning.grid.GridEvent;
import dev.headroom.planning.grid.KeptDispatch;
import dev.headroom.planning.grid.meters.MeteredInterval;
import dev.headroom.planning.settings.Settings;
import dev.headroom.streams.grid.Agenda.Chore;
import dev.headroom.streams.grid.Agenda.Kind;
import dev.headroom.streams.loop.PlanKind;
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
    private final Agenda postponed;
    private final Readings readings;
    private final GridScoreboard scores;
    private final GridEstimates estimates;
    private final GridPlans plans;
    private final GridInputs inputs;
    private final HeldEvents held;
    private boolean begun;

    GridHandler(
            Task task,
            Settings settings,
            GridCaches caches,
            PlanKind<KeptDispatch> planning,
            HeldEvents.Reader networks) {
        this.task = task;
        Duration planRetention = Duration.ofDays(settings.limits().planRetentionDays());
        tables = new GridTables(task, settings.limits());
        agenda = new Agenda(task, Agenda.TABLE);
        postponed = new Agenda(task, Agenda.POSTPONED);
        readings = new Readings(task, settings, tables, agenda);
        scores = new GridScoreboard(task, tables, planRetention);
        estimates = new GridEstimates(task, settings, tables, readings, agenda, scores::rejudged);
        plans = new GridPlans(task, settings, tables, estimates, caches, planning);
        inputs = new GridInputs(task, tables, agenda, readings, estimates, plans, planRetention);
        held = new HeldEvents(task, networks, inputs::take);
    }

    @Override
    public void handle(String grid, GridEvent event, Stamp stamp, Origin origin) {
        if (!held.hold(grid, event, stamp, origin)) {
            inputs.take(grid, event, stamp, origin);
        }
    }

    @Override
    public void tick(Instant now) {
        if (!begun) {
            begun = true;
            agenda.bringForward(now);
            tables.grids().stream()
                    .filter(grid -> tables.meters.get(grid) == null)
                    .forEach(estimates::screenSoon);
            // The release or the site's model may have changed since these were planned.
            tables.grids().stream()
                    .filter(plans::isPlannedAnotherWay)
                    .forEach(grid -> agenda.addOnce(now, new Chore(Kind.REVIEW, grid, task.steadyNow())));
        }
        Instant steady = task.steadyNow();
        agenda.run(now, (due, chore) -> {
            boolean deletes = chore.kind() == Kind.PURGE || chore.kind() == Kind.RETIRE;
            if (due.isAfter(steady) && (deletes || chore.kind() == Kind.SETTLE)) {
                postponed.add(due, chore);
            }
            if (!deletes || !due.isAfter(steady)) {
                work(chore, now);
            }
        });
        postponed.run(steady, (due, chore) -> work(chore, now));
        estimates.save();
        scores.publish(plans.loop::published);
        held.release();
    }

    private void work(Chore chore, Instant now) {
        String grid = chore.grid();
        switch (chore.kind()) {
            case READINGS ->
                readings.touchedBy(chore).stream()
                        .filter(interval -> !interval.end().isAfter(now))
                        .forEach(interval -> reread(grid, interval));
            case SETTLE -> {
                Stored.Interval stored = tables.intervals.get(GridTables.key(grid, chore.at()));
                settle(
                        grid,
                        chore.at(),
                        stored == null || stored.forecast().end().isAfter(now) ? null : stored.forecast());
            }
            case ESTIMATE -> {
                estimates.publish(grid);
                inputs.estimateMoved(grid, task.steadyNow());
            }
            case SCREEN -> estimates.screenFrom(grid, chore.at());
            case REVIEW -> inputs.estimateMoved(grid, chore.at());
            case REPLAN -> inputs.networkChanged(grid, chore.at());
            case PURGE -> {
                readings.inHour(chore).forEach(interval -> estimates.seal(grid, interval.start()));
                readings.purge(chore);
            }
            case RETIRE -> {
                plans.loop.retire(GridPlans.id(grid, chore.at()));
                task.publish(Topic.GRID_SCORES, GridPlans.id(grid, chore.at()).recordKey(), null);
            }
        }
    }

    private void reread(String grid, Forecast interval) {
        MeteredInterval outcome = tables.outcomes(grid).get(interval.start());
        if (outcome == null || !outcome.sealed()) {
            settle(grid, interval.start(), interval);
            return;
        }
        // The readings have been stored without their origins.
        task.reject(
                new Origin(Topic.MEASUREMENTS, -1, -1),
                "readings of " + grid + " came for the interval from " + interval.start()
                        + ", whose averages are final, and are not counted; raise the grid's retentionDays to correct readings for longer",
                null);
    }

    private void settle(String grid, Instant start, @Nullable Forecast ended) {
        scores.beforeSettling(grid, start);
        estimates.settle(grid, start, ended);
    }
}
