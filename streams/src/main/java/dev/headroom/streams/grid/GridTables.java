package dev.headroom.streams.grid;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import dev.headroom.model.estimate.calibration.PastErrors;
import dev.headroom.model.estimate.errors.ErrorHistory;
import dev.headroom.planning.codec.Keys;
import dev.headroom.planning.grid.Forecast;
import dev.headroom.planning.grid.GridSetup;
import dev.headroom.planning.grid.KeptDispatch;
import dev.headroom.planning.grid.errors.RecentErrors;
import dev.headroom.planning.grid.meters.MeterRecord;
import dev.headroom.planning.grid.meters.MeteredInterval;
import dev.headroom.planning.grid.meters.MeteredIntervals;
import dev.headroom.planning.settings.Limits;
import dev.headroom.streams.store.Table;
import dev.headroom.streams.store.TableSpec;
import dev.headroom.streams.topology.Task;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.BiPredicate;
import org.jspecify.annotations.Nullable;

/** One task's grid tables. Keys are the grid, or the grid and a time; a reading's key adds its point. */
final class GridTables {
    private static final TableSpec<GridSite> SITES = new TableSpec<>("grid-sites", GridSite.CODEC);
    private static final TableSpec<String> CASES = new TableSpec<>("grid-cases", Stored.TEXT);
    private static final TableSpec<Stored.Interval> INTERVALS =
            new TableSpec<>("grid-intervals", Stored.Interval.CODEC);
    private static final TableSpec<Stored.Reading> READINGS =
            new TableSpec<>("grid-readings", Stored.Reading.CODEC, TableSpec.Use.SERIES);
    private static final TableSpec<MeteredInterval> OUTCOMES = new TableSpec<>("grid-outcomes", MeteredInterval.CODEC);
    private static final TableSpec<MeterRecord> METERS = new TableSpec<>("grid-meters", MeterRecord.CODEC);
    private static final TableSpec<ErrorHistory> HISTORIES = new TableSpec<>("grid-histories", Stored.HISTORY);
    static final TableSpec<KeptDispatch> PLANS = new TableSpec<>("grid-plans", KeptDispatch.CODEC);
    private static final int SITES_IN_MEMORY = 1000;

    static final List<TableSpec<?>> SPECS = List.of(
            SITES,
            CASES,
            INTERVALS,
            READINGS,
            OUTCOMES,
            METERS,
            HISTORIES,
            Agenda.TABLE,
            Agenda.POSTPONED,
            HeldEvents.TABLE);

    final Table<String> cases;
    final Table<Stored.Interval> intervals;
    final Table<Stored.Reading> readings;
    final Table<MeterRecord> meters;
    final Table<ErrorHistory> histories;

    private final Table<MeteredInterval> outcomes;
    private final Table<GridSite> sites;
    private final Cache<String, GridSite> loadedSites = Caffeine.newBuilder()
            .executor(Runnable::run)
            .maximumSize(SITES_IN_MEMORY)
            .build();

    private final Cache<String, RecentErrors> recent;

    GridTables(Task task, Limits limits) {
        recent = GridCaches.bounded(limits, RecentErrors::retainedBytes);
        sites = task.table(SITES);
        cases = task.table(CASES);
        intervals = task.table(INTERVALS);
        readings = task.table(READINGS);
        outcomes = task.table(OUTCOMES);
        meters = task.table(METERS);
        histories = task.table(HISTORIES);
    }

    static String key(String grid, Instant time) {
        return Keys.of(grid, Keys.time(time));
    }

    GridSite site(String grid) {
        return loadedSites.get(grid, id -> Objects.requireNonNullElseGet(sites.get(id), GridSite::new));
    }

    void save(String grid, GridSite site) {
        sites.put(grid, site);
        loadedSites.put(grid, site);
    }

    /** Some of the forecasts that start at or after {@code first}, soonest first. */
    List<Forecast> forecastsFrom(String grid, Instant first, int most) {
        List<Forecast> forecasts = new ArrayList<>();
        intervals.scan(
                key(grid, first),
                Keys.of(grid, "~"),
                (key, interval) -> forecasts.add(interval.forecast()) && forecasts.size() < most);
        return forecasts;
    }

    /** The forecasts that start from {@code first} to just before {@code end}, but no more than {@code most}. */
    List<Forecast> forecastsBetween(String grid, Instant first, Instant end, int most) {
        List<Forecast> forecasts = new ArrayList<>();
        intervals.scan(
                key(grid, first),
                key(grid, end.minusMillis(1)),
                (key, interval) -> forecasts.add(interval.forecast()) && forecasts.size() < most);
        return forecasts;
    }

    /** The last forecast that starts before then. */
    @Nullable
    Forecast forecastBefore(String grid, Instant end) {
        List<Forecast> found = new ArrayList<>(1);
        intervals.scanBackwards(
                Keys.prefix(grid), key(grid, end.minusMillis(1)), (key, interval) -> !found.add(interval.forecast()));
        return found.isEmpty() ? null : found.get(0);
    }

    @Nullable
    Forecast forecast(String grid, Instant start) {
        Stored.Interval stored = intervals.get(key(grid, start));
        return stored == null ? null : stored.forecast();
    }

    /** The grid's latest believed errors with their forecasts, sorted by start. */
    List<PastErrors> recentErrors(String grid, GridSetup setup, Duration halfLife) {
        RecentErrors copy = recent.getIfPresent(grid);
        if (copy == null || !copy.fits(setup)) {
            copy = new RecentErrors(setup, halfLife, outcomes(grid), start -> forecast(grid, start));
        }
        List<PastErrors> history = copy.history();
        recent.put(grid, copy);
        return history;
    }

    /** The outcome or the forecast of the interval that starts then has changed. */
    void changed(String grid, Instant start) {
        RecentErrors copy = recent.getIfPresent(grid);
        if (copy != null) {
            copy.changed(start);
        }
    }

    List<String> grids() {
        List<String> grids = new ArrayList<>();
        sites.scan("", (grid, site) -> grids.add(grid));
        return grids;
    }

    MeteredIntervals outcomes(String grid) {
        return new MeteredIntervals() {
            @Override
            public @Nullable MeteredInterval get(Instant start) {
                return outcomes.get(key(grid, start));
            }

            @Override
            public void put(Instant start, MeteredInterval interval) {
                outcomes.put(key(grid, start), interval);
                changed(grid, start);
            }

            @Override
            public void scan(Instant first, BiPredicate<Instant, MeteredInterval> visitor) {
                outcomes.scan(
                        key(grid, first), Keys.of(grid, "~"), (key, interval) -> visitor.test(startOf(key), interval));
            }

            @Override
            public void scanBackwards(Instant last, BiPredicate<Instant, MeteredInterval> visitor) {
                outcomes.scanBackwards(
                        Keys.prefix(grid), key(grid, last), (key, interval) -> visitor.test(startOf(key), interval));
            }
        };
    }

    private static Instant startOf(String key) {
        return Keys.timeOf(Keys.parts(key).get(1));
    }

    /** The forecasts whose intervals hold some instant from {@code first} to {@code last}. */
    List<Forecast> forecastsCovering(String grid, Instant first, Instant last) {
        List<Forecast> forecasts = forecasts(key(grid, first.minus(site(grid).longestInterval)), key(grid, last));
        forecasts.removeIf(forecast -> !forecast.end().isAfter(first));
        return forecasts;
    }

    private List<Forecast> forecasts(String firstKey, String lastKey) {
        List<Forecast> forecasts = new ArrayList<>();
        intervals.scan(firstKey, lastKey, (key, interval) -> forecasts.add(interval.forecast()));
        return forecasts;
    }
}
