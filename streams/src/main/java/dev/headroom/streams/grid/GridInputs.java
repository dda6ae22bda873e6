package dev.headroom.streams.grid;

import dev.headroom.model.InvalidInputException;
import dev.headroom.planning.codec.Keys;
import dev.headroom.planning.event.Origin;
import dev.headroom.planning.event.Stamp;
import dev.headroom.planning.grid.Forecast;
import dev.headroom.planning.grid.GridEvent;
import dev.headroom.planning.grid.GridSetup;
import dev.headroom.planning.grid.Measurement;
import dev.headroom.planning.grid.NetworkUpdate;
import dev.headroom.streams.grid.Agenda.Chore;
import dev.headroom.streams.grid.Agenda.Kind;
import dev.headroom.streams.topology.Task;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;

/** Takes in a grid's events in any order. What came before the first network is judged when that network comes. */
final class GridInputs {
    /** Readings of an interval's last moments are still on their way when it ends. */
    private static final Duration SETTLING = Duration.ofMillis(500);

    private static final int INTERVALS_AT_ONCE = 1000;
    private static final int MOST_EARLY_POINTS = 2000;

    private final Task task;
    private final GridTables tables;
    private final Agenda agenda;
    private final Readings readings;
    private final GridEstimates estimates;
    private final GridPlans plans;
    private final Duration planRetention;

    GridInputs(
            Task task,
            GridTables tables,
            Agenda agenda,
            Readings readings,
            GridEstimates estimates,
            GridPlans plans,
            Duration planRetention) {
        this.task = task;
        this.tables = tables;
        this.agenda = agenda;
        this.readings = readings;
        this.estimates = estimates;
        this.plans = plans;
        this.planRetention = planRetention;
    }

    void take(String grid, GridEvent event, Stamp stamp, Origin origin) {
        if (event instanceof Measurement reading) {
            measurement(grid, reading, stamp, origin);
        } else if (event instanceof Forecast forecast) {
            forecast(grid, forecast, stamp, origin);
        } else if (event instanceof NetworkUpdate network) {
            network(grid, network, stamp);
        }
    }

    /** A plan holds its limits with nothing to spare, so even a small move can make it unsafe: each is looked at. */
    void estimateMoved(String grid, Instant from) {
        if (tables.site(grid).setup() != null) {
            forEach(grid, from, Kind.REVIEW, start -> plans.estimatesMoved(grid, start));
        }
    }

    void networkChanged(String grid, Instant from) {
        forEach(grid, from, Kind.REPLAN, start -> {
            if (start.isAfter(task.steadyNow())) {
                plans.networkChanged(grid, start);
            }
            if (!start.isAfter(task.now())) {
                settleSoon(grid, start);
            }
        });
    }

    /** Visits some intervals now, and leaves a chore for the rest. */
    private void forEach(String grid, Instant from, Kind rest, Consumer<Instant> visitor) {
        List<Forecast> some = tables.forecastsFrom(grid, from, INTERVALS_AT_ONCE + 1);
        some.stream().limit(INTERVALS_AT_ONCE).map(Forecast::start).forEach(visitor);
        if (some.size() > INTERVALS_AT_ONCE) {
            agenda.addOnce(
                    task.now().plusMillis(1),
                    new Chore(rest, grid, some.get(INTERVALS_AT_ONCE).start()));
        }
    }

    private void measurement(String grid, Measurement reading, Stamp stamp, Origin origin) {
        GridSite site = tables.site(grid);
        GridSetup setup = site.setup();
        if (setup != null && !site.networkHas(reading.point())) {
            throw setup.unknown("point", reading.point());
        }
        if (setup == null && !site.earlyReadings.containsKey(reading.point())) {
            if (site.earlyReadings.size() >= MOST_EARLY_POINTS) {
                throw new InvalidInputException(
                        "point",
                        reading.point(),
                        "the grid has readings of " + MOST_EARLY_POINTS
                                + " points and no network; send its network first");
            }
            site.earlyReadings.put(reading.point(), new GridSite.EarlyReading(origin, reading));
            tables.save(grid, site);
        }
        readings.add(grid, reading, stamp);
    }

    private void forecast(String grid, Forecast forecast, Stamp stamp, Origin origin) {
        GridSite site = tables.site(grid);
        GridSetup setup = site.setup();
        if (setup != null) {
            setup.check(forecast);
        }
        String key = GridTables.key(grid, forecast.start());
        Stored.Interval before = tables.intervals.get(key);
        if (before != null && !stamp.supersedes(before.stamp(), task.now())) {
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
        Instant now = task.steadyNow();
        Instant start = forecast.start();
        tables.changed(grid, start);
        if (!start.isAfter(task.now())) {
            settleSoon(grid, start);
        }
        if (start.isAfter(now) && hasNetwork) {
            plans.inputChanged(grid, start, "The forecast changed");
        } else if (start.isAfter(now)) {
            estimates.publishSoon(grid);
        }
        if (forecast.end().isAfter(now)) {
            agenda.add(forecast.end().plus(SETTLING), new Chore(Kind.SETTLE, grid, start));
        }
        if (start.plus(planRetention).isAfter(now)) {
            agenda.add(start.plus(planRetention).plus(forecast.length()), new Chore(Kind.RETIRE, grid, start));
        }
    }

    private void network(String grid, NetworkUpdate update, Stamp stamp) {
        GridSite site = tables.site(grid);
        GridSetup before = site.setup();
        GridSetup setup = update.setup();
        if (!stamp.supersedes(site.networkStamp(), task.now())) {
            return;
        }
        if (before == null && site.everyPoint.retainAll(Set.copyOf(setup.points()))) {
            estimates.keepOnly(grid, site.everyPoint);
        }
        site.admit("wind and loads", setup.points());
        site.setNetwork(setup, stamp);
        if (before == null) {
            rejectEarlyReadings(grid, site, setup);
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
        // Scores need to know which points are wind, so those of recent intervals have been waiting for this.
        networkChanged(grid, task.steadyNow().minus(before == null ? planRetention : Duration.ZERO));
    }

    private void rejectEarlyReadings(String grid, GridSite site, GridSetup setup) {
        site.earlyReadings.forEach((point, early) -> {
            if (!site.networkHas(point)) {
                String reason = setup.unknown("point", point).getMessage()
                        + " (this stands for all its readings that came before the network)";
                task.reject(early.origin(), reason, early.reading().asSent(grid));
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
                task.reject(
                        interval.origin(),
                        String.valueOf(e.getMessage()),
                        interval.forecast().asSent(grid));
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
