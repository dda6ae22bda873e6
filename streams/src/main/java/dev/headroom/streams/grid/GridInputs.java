package dev.headroom.streams.grid;

import dev.headroom.model.InvalidInputException;
import dev.headroom.planning.codec.Keys;
import dev.headroom.planning.event.Origin;
import dev.headroom.planning.event.Stamp;
import dev.headroom.planning.grid.Forecast;
import dev.headroom.planning.grid.GridSetup;
import dev.headroom.planning.grid.Measurement;
import dev.headroom.planning.grid.NetworkUpdate;
import dev.headroom.streams.grid.Agenda.Chore;
import dev.headroom.streams.grid.Agenda.Kind;
import dev.headroom.streams.loop.PlanningLoop;
import dev.headroom.streams.topology.Task;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;

/** Takes in a grid's events in any order. What came before the first network is judged when that network comes. */
final class GridInputs {
    /** Readings of an interval's last moments are still on their way when it ends. */
    private static final Duration SETTLING = Duration.ofMillis(500);

    private final Task task;
    private final GridTables tables;
    private final Agenda agenda;
    private final Readings readings;
    private final GridEstimates estimates;
    private final PlanningLoop<?, ?> loop;
    private final Duration planRetention;

    GridInputs(
            Task task,
            GridTables tables,
            Agenda agenda,
            Readings readings,
            GridEstimates estimates,
            PlanningLoop<?, ?> loop,
            Duration planRetention) {
        this.task = task;
        this.tables = tables;
        this.agenda = agenda;
        this.readings = readings;
        this.estimates = estimates;
        this.loop = loop;
        this.planRetention = planRetention;
    }

    void measurement(String grid, Measurement reading, Stamp stamp, Origin origin) {
        GridSite site = tables.site(grid);
        GridSetup setup = site.setup();
        if (setup != null && !site.networkHas(reading.point())) {
            throw setup.unknown("point", reading.point());
        }
        if (setup == null && !site.earlyReadings.containsKey(reading.point())) {
            site.admit("point", List.of(reading.point()));
            site.earlyReadings.put(reading.point(), new GridSite.EarlyReading(origin, reading));
            tables.save(grid, site);
        }
        readings.add(grid, reading, stamp);
    }

    void forecast(String grid, Forecast forecast, Stamp stamp, Origin origin) {
        GridSite site = tables.site(grid);
        GridSetup setup = site.setup();
        if (setup != null) {
            setup.check(forecast);
        }
        String key = GridTables.key(grid, forecast.start());
        Stored.Interval before = tables.intervals.get(key);
        if (before != null && !stamp.isAfter(before.stamp())) {
            return;
        }
        boolean newPoints = site.admit("values", forecast.values().keySet());
        boolean longer = forecast.length().compareTo(site.longestInterval) > 0;
        if (newPoints || longer) {
            site.longestInterval = longer ? forecast.length() : site.longestInterval;
            tables.save(grid, site);
        }
        tables.intervals.put(key, new Stored.Interval(forecast, stamp, origin));
        if (before == null || !before.forecast().equals(forecast)) {
            forecastChanged(grid, forecast, setup != null);
        }
    }

    private void forecastChanged(String grid, Forecast forecast, boolean hasNetwork) {
        Instant now = task.now();
        Instant start = forecast.start();
        if (!start.isAfter(now)) {
            settleSoon(grid, start);
        } else if (hasNetwork) {
            loop.inputChanged(GridPlans.id(grid, start), start, "The forecast changed");
        }
        if (forecast.end().isAfter(now)) {
            agenda.add(forecast.end().plus(SETTLING), new Chore(Kind.SETTLE, grid, start));
        }
        if (start.plus(planRetention).isAfter(now)) {
            agenda.add(start.plus(planRetention).plus(forecast.length()), new Chore(Kind.RETIRE, grid, start));
        }
    }

    void network(String grid, NetworkUpdate update, Stamp stamp) {
        GridSite site = tables.site(grid);
        GridSetup before = site.setup();
        GridSetup setup = update.setup();
        if (!stamp.isAfter(site.networkStamp())) {
            return;
        }
        site.admit("wind and loads", setup.points());
        site.setNetwork(setup, stamp);
        if (before == null) {
            rejectEarlyReadings(site, setup);
            rejectEarlyForecasts(grid, setup);
        }
        tables.save(grid, site);
        if (setup.equals(before)) {
            return;
        }
        if (before == null || !before.digest().equals(setup.digest())) {
            tables.cases.put(grid, update.matpower());
        }
        if (before == null || !before.points().equals(setup.points())) {
            estimates.publishSoon(grid);
        }
        Instant now = task.now();
        // Scores need to know which points are wind, so those of recent intervals have been waiting for this.
        for (Forecast forecast : tables.forecastsFrom(grid, before == null ? now.minus(planRetention) : now)) {
            if (forecast.start().isAfter(now)) {
                loop.inputChanged(GridPlans.id(grid, forecast.start()), forecast.start(), "The network changed");
            } else {
                settleSoon(grid, forecast.start());
            }
        }
    }

    private void rejectEarlyReadings(GridSite site, GridSetup setup) {
        site.earlyReadings.forEach((point, early) -> {
            if (!site.networkHas(point)) {
                String reason = setup.unknown("point", point).getMessage()
                        + " (this stands for all its readings that came before the network)";
                task.reject(early.origin(), reason, early.reading());
            }
        });
        site.earlyReadings.clear();
    }

    private void rejectEarlyForecasts(String grid, GridSetup setup) {
        List<Instant> rejected = new ArrayList<>();
        tables.intervals.scan(Keys.prefix(grid), (key, interval) -> {
            try {
                setup.check(interval.forecast());
            } catch (InvalidInputException e) {
                task.reject(interval.origin(), String.valueOf(e.getMessage()), interval.forecast());
                rejected.add(interval.forecast().start());
            }
            return true;
        });
        for (Instant start : rejected) {
            tables.intervals.delete(GridTables.key(grid, start));
            settleSoon(grid, start);
        }
    }

    private void settleSoon(String grid, Instant start) {
        agenda.addOnce(task.now().plus(SETTLING), new Chore(Kind.SETTLE, grid, start));
    }
}
