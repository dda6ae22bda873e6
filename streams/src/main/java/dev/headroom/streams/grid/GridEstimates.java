package dev.headroom.streams.grid;

import dev.headroom.model.estimate.calibration.PastErrors;
import dev.headroom.model.estimate.errors.ErrorEstimate;
import dev.headroom.model.estimate.errors.ErrorHistory;
import dev.headroom.planning.event.Topic;
import dev.headroom.planning.grid.Forecast;
import dev.headroom.planning.grid.GridSetup;
import dev.headroom.planning.grid.PublishedGridEstimate;
import dev.headroom.planning.grid.errors.ErrorKnowledge;
import dev.headroom.planning.grid.meters.MeterRecord;
import dev.headroom.planning.grid.meters.MeteredInterval;
import dev.headroom.planning.grid.meters.MeteredIntervals;
import dev.headroom.planning.grid.meters.ScreenedHistory;
import dev.headroom.planning.grid.meters.SetAside;
import dev.headroom.planning.settings.Settings;
import dev.headroom.streams.grid.Agenda.Chore;
import dev.headroom.streams.grid.Agenda.Kind;
import dev.headroom.streams.topology.Task;
import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Keeps each grid's error history equal to the sum of its ended intervals, as their readings and forecasts change. */
final class GridEstimates {
    private static final Duration PAUSE = Duration.ofMillis(250);
    private static final Duration PAUSE_IN_A_FLOOD = Duration.ofSeconds(2);

    private final Task task;
    private final Settings settings;
    private final GridTables tables;
    private final Readings readings;
    private final Agenda agenda;
    private final BiConsumer<String, Instant> rejudged;
    private final Map<String, ScreenedHistory> unsaved = new HashMap<>();

    /** {@code rejudged} hears of each interval in which something is set aside, or believed again. */
    GridEstimates(
            Task task,
            Settings settings,
            GridTables tables,
            Readings readings,
            Agenda agenda,
            BiConsumer<String, Instant> rejudged) {
        this.task = task;
        this.settings = settings;
        this.tables = tables;
        this.readings = readings;
        this.agenda = agenda;
        this.rejudged = rejudged;
    }

    /** Replaces what was learned from an interval. With no {@code ended} forecast, that is only taken back. */
    void settle(String grid, Instant start, @Nullable Forecast ended) {
        MeteredInterval before =
                Objects.requireNonNullElse(tables.outcomes(grid).get(start), MeteredInterval.NONE);
        Map<String, Double> actual =
                before.sealed() ? before.actual() : ended == null ? Map.of() : readings.averages(grid, ended);
        Map<String, Double> errors = new TreeMap<>();
        if (ended != null) {
            ended.values().forEach((point, mw) -> {
                Double average = actual.get(point);
                if (average != null) {
                    errors.put(point, average - mw);
                }
            });
        }
        if (!errors.equals(before.measured()) || !actual.equals(before.actual())) {
            changing(grid).settle(start, actual, errors);
        }
        if (!errors.equals(before.measured())) {
            publishSoon(grid);
        }
    }

    /** Makes an interval's averages final, because its readings are about to go. */
    void seal(String grid, Instant start) {
        MeteredInterval outcome = tables.outcomes(grid).get(start);
        if (outcome != null && !outcome.sealed()) {
            tables.outcomes(grid).put(start, outcome.seal());
        }
    }

    /** One stretch of a pass over all of a grid's intervals. */
    void screenFrom(String grid, Instant first) {
        Instant next = changing(grid).screenFrom(first);
        if (next != null) {
            agenda.addOnce(task.now().plusMillis(1), new Chore(Kind.SCREEN, grid, next));
        }
    }

    void screenSoon(String grid) {
        agenda.addOnce(task.now().plus(pause()), new Chore(Kind.SCREEN, grid, ScreenedHistory.FIRST));
    }

    /** Forgets what was learned of points outside a grid's first network, so that they take up no room. */
    void keepOnly(String grid, Set<String> points) {
        MeteredIntervals outcomes = tables.outcomes(grid);
        Map<Instant, MeteredInterval> cut = new HashMap<>();
        outcomes.scan(ScreenedHistory.FIRST, (start, interval) -> {
            if (!points.containsAll(interval.measured().keySet())) {
                Map<String, Double> known = new TreeMap<>(interval.measured());
                known.keySet().retainAll(points);
                cut.put(start, new MeteredInterval(interval.actual(), known, Map.of(), interval.sealed()));
            }
            return true;
        });
        cut.forEach(outcomes::put);
        unsaved.remove(grid);
        tables.histories.put(grid, relearn(grid));
        tables.meters.put(grid, recount(grid));
        screenSoon(grid);
    }

    /** Judges what was settled, and stores the result. It must follow within the same tick, to be committed together. */
    void save() {
        unsaved.forEach((grid, errors) -> task.attempt("a grid's history", () -> {
            if (errors.screen()) {
                screenSoon(grid);
            }
            tables.histories.put(grid, errors.history());
            tables.meters.put(grid, errors.record());
        }));
        unsaved.clear();
    }

    void publishSoon(String grid) {
        agenda.addOnce(task.now().plus(pause()), new Chore(Kind.ESTIMATE, grid, Instant.EPOCH));
    }

    void publish(String grid) {
        save();
        task.publish(
                Topic.GRID_ESTIMATES,
                grid,
                PublishedGridEstimate.of(
                        grid, of(grid), setAside(grid), tables.site(grid).setup() != null));
    }

    ErrorEstimate of(String grid) {
        return history(grid).estimate(points(grid));
    }

    private List<SetAside> recentlySetAside(String grid) {
        MeterRecord record = tables.meters.get(grid);
        return record == null ? List.of() : record.recentlySetAside(points(grid), task.now(), halfLife(grid));
    }

    /** Copies out what a plan of this resolved setup needs. The calibration is left for the solver's thread. */
    Supplier<ErrorKnowledge> knowledge(String grid, GridSetup setup, GridCaches caches) {
        ErrorEstimate estimate = of(grid);
        List<Map<String, Double>> samples =
                setup.wantsScenarios() ? ScreenedHistory.latestErrors(tables.outcomes(grid)) : List.of();
        List<SetAside> setAside = recentlySetAside(grid);
        Duration halfLife = halfLife(grid);
        List<PastErrors> history =
                ErrorKnowledge.needsCalibration(setup) ? tables.recentErrors(grid, setup, halfLife) : null;
        return () -> new ErrorKnowledge(
                estimate,
                samples,
                setAside,
                history == null ? null : caches.calibration(grid, setup, halfLife, history));
    }

    private List<SetAside> setAside(String grid) {
        MeterRecord record = tables.meters.get(grid);
        return record == null ? List.of() : record.setAside(points(grid));
    }

    /** The network's points, or all of them while there is no network. */
    private List<String> points(String grid) {
        GridSite site = tables.site(grid);
        GridSetup setup = site.setup();
        return setup == null ? List.copyOf(site.everyPoint) : setup.points();
    }

    private ScreenedHistory changing(String grid) {
        ScreenedHistory open = unsaved.get(grid);
        if (open != null) {
            return open;
        }
        ErrorHistory history = history(grid);
        MeterRecord record = tables.meters.get(grid);
        if (record == null) {
            // Release 0.1 judged no meter, and an outage could leave it with a history that lacks intervals.
            record = recount(grid);
            screenSoon(grid);
            if (history.estimate(List.of()).intervals() != learnedIntervals(grid)) {
                history = relearn(grid);
                publishSoon(grid);
            }
        }
        open = new ScreenedHistory(history, record, tables.outcomes(grid), start -> {
            publishSoon(grid);
            rejudged.accept(grid, start);
        });
        unsaved.put(grid, open);
        return open;
    }

    private ErrorHistory history(String grid) {
        ErrorHistory kept = tables.histories.get(grid);
        if (kept == null) {
            return new ErrorHistory(halfLife(grid));
        }
        if (kept.halfLife().equals(halfLife(grid))) {
            return kept;
        }
        // The half-life setting has changed, and with it every weight.
        ErrorHistory fresh = relearn(grid);
        tables.histories.put(grid, fresh);
        return fresh;
    }

    private ErrorHistory relearn(String grid) {
        ErrorHistory fresh = new ErrorHistory(halfLife(grid));
        each(grid, (start, interval) -> fresh.add(start, interval.errors()));
        return fresh;
    }

    private MeterRecord recount(String grid) {
        MeterRecord record = new MeterRecord();
        each(grid, (start, interval) -> record.count(start, interval, 1));
        return record;
    }

    private int learnedIntervals(String grid) {
        int[] count = {0};
        each(grid, (start, interval) -> count[0] += interval.errors().isEmpty() ? 0 : 1);
        return count[0];
    }

    private void each(String grid, BiConsumer<Instant, MeteredInterval> visitor) {
        tables.outcomes(grid).scan(ScreenedHistory.FIRST, (start, interval) -> {
            visitor.accept(start, interval);
            return true;
        });
    }

    private Duration halfLife(String grid) {
        return settings.forGrid(grid).halfLife();
    }

    private Duration pause() {
        return task.isFlooded() ? PAUSE_IN_A_FLOOD : PAUSE;
    }
}
