package dev.headroom.streams.grid;

import dev.headroom.model.estimate.errors.ErrorEstimate;
import dev.headroom.model.estimate.errors.ErrorHistory;
import dev.headroom.model.estimate.errors.PlanningErrors;
import dev.headroom.planning.codec.Keys;
import dev.headroom.planning.event.Topic;
import dev.headroom.planning.grid.Forecast;
import dev.headroom.planning.grid.GridSetup;
import dev.headroom.planning.grid.PublishedGridEstimate;
import dev.headroom.planning.settings.Settings;
import dev.headroom.streams.grid.Agenda.Chore;
import dev.headroom.streams.grid.Agenda.Kind;
import dev.headroom.streams.grid.Stored.Outcome;
import dev.headroom.streams.topology.Task;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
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
    private final Map<String, ErrorHistory> unsaved = new HashMap<>();

    GridEstimates(Task task, Settings settings, GridTables tables, Readings readings, Agenda agenda) {
        this.task = task;
        this.settings = settings;
        this.tables = tables;
        this.readings = readings;
        this.agenda = agenda;
    }

    /** Replaces what was learned from an interval. With no {@code ended} forecast, that is only taken back. */
    Outcome settle(String grid, Instant start, @Nullable Forecast ended) {
        String key = GridTables.key(grid, start);
        Outcome before = Objects.requireNonNullElse(tables.outcomes.get(key), Outcome.NONE);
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
        if (!errors.equals(before.errors())) {
            ErrorHistory history = history(grid);
            history.remove(start, before.errors());
            history.add(start, errors);
            unsaved.put(grid, history);
            publishSoon(grid);
        }
        Outcome after = new Outcome(actual, errors, before.sealed());
        if (!after.equals(before)) {
            tables.outcomes.put(key, after);
        }
        return after;
    }

    /** Makes an interval's averages final, because its readings are about to go. */
    void seal(String grid, Instant start) {
        Outcome outcome = tables.outcomes.get(GridTables.key(grid, start));
        if (outcome != null && !outcome.sealed()) {
            tables.outcomes.put(GridTables.key(grid, start), new Outcome(outcome.actual(), outcome.errors(), true));
        }
    }

    /** Must follow {@link #settle} within the same tick, so that both are committed together. */
    void save() {
        unsaved.forEach(tables.histories::put);
        unsaved.clear();
    }

    void publishSoon(String grid) {
        Duration pause = task.isFlooded() ? PAUSE_IN_A_FLOOD : PAUSE;
        agenda.addOnce(task.now().plus(pause), new Chore(Kind.ESTIMATE, grid, Instant.EPOCH));
    }

    void publish(String grid) {
        task.publish(Topic.GRID_ESTIMATES, grid, PublishedGridEstimate.of(grid, of(grid)));
    }

    /** For the network's points, or for all of them while there is no network. */
    ErrorEstimate of(String grid) {
        GridSite site = tables.site(grid);
        GridSetup setup = site.setup();
        return history(grid).estimate(setup == null ? List.copyOf(site.everyPoint) : setup.points());
    }

    /** The errors of the latest intervals, for the {@code scenarios} model. */
    List<Map<String, Double>> latestErrors(String grid) {
        List<Map<String, Double>> latest = new ArrayList<>();
        tables.outcomes.scanBackwards(Keys.prefix(grid), (key, outcome) -> {
            if (!outcome.errors().isEmpty()) {
                latest.add(outcome.errors());
            }
            return latest.size() < PlanningErrors.SAMPLES;
        });
        return latest;
    }

    private ErrorHistory history(String grid) {
        Duration halfLife = Duration.ofMillis(Math.round(settings.forGrid(grid).halfLifeDays() * 86_400_000));
        ErrorHistory kept = unsaved.containsKey(grid) ? unsaved.get(grid) : tables.histories.get(grid);
        if (kept != null && kept.halfLife().equals(halfLife)) {
            return kept;
        }
        ErrorHistory fresh = new ErrorHistory(halfLife);
        if (kept != null) {
            // The half-life setting has changed, and with it every weight.
            tables.outcomes.scan(Keys.prefix(grid), (key, outcome) -> {
                fresh.add(Keys.timeOf(Keys.parts(key).get(1)), outcome.errors());
                return true;
            });
            tables.histories.put(grid, fresh);
        }
        return fresh;
    }
}
