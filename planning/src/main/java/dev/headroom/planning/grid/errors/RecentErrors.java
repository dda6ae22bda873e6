package dev.headroom.planning.grid.errors;

import dev.headroom.model.estimate.calibration.Calibrator;
import dev.headroom.model.estimate.calibration.PastErrors;
import dev.headroom.planning.grid.Forecast;
import dev.headroom.planning.grid.GridSetup;
import dev.headroom.planning.grid.meters.MeteredInterval;
import dev.headroom.planning.grid.meters.MeteredIntervals;
import java.time.Duration;
import java.time.Instant;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A compact copy of a grid's latest believed errors with their forecasts, for calibration. It reads again only the
 * intervals that have changed, and what it holds depends on the intervals alone, never on the order of their changes.
 */
public final class RecentErrors {
    /** Intervals times points. */
    private static final int MOST_VALUES = 2_000_000;

    private static final int MOST_INTERVALS = 120_000;
    private static final Instant LAST = Instant.parse("9999-12-31T23:59:59Z");

    private final Map<String, Integer> places = new LinkedHashMap<>();
    private final List<String> points;
    private final Duration memory;
    private final int most;
    private final MeteredIntervals outcomes;
    private final Function<Instant, @Nullable Forecast> forecasts;
    private final NavigableMap<Instant, PastErrors> kept = new TreeMap<>();
    private final Set<Instant> changed = new HashSet<>();
    private @Nullable List<PastErrors> history;

    /** {@code forecasts} finds an interval's by its start. */
    public RecentErrors(
            GridSetup setup,
            Duration halfLife,
            MeteredIntervals outcomes,
            Function<Instant, @Nullable Forecast> forecasts) {
        points = pointsOf(setup);
        points.forEach(point -> places.put(point, places.size()));
        memory = Calibrator.memory(halfLife);
        most = Math.min(MOST_INTERVALS, MOST_VALUES / Math.max(1, points.size()));
        this.outcomes = outcomes;
        this.forecasts = forecasts;
    }

    public boolean fits(GridSetup setup) {
        return points.equals(pointsOf(setup));
    }

    /** The outcome or the forecast of the interval that starts then may have changed. */
    public void changed(Instant start) {
        if (history != null && changed.add(start) && changed.size() > most) {
            history = null;
            changed.clear();
        }
    }

    /** Sorted by start. It is the same list for as long as nothing changes. */
    public List<PastErrors> history() {
        if (history != null && changed.isEmpty()) {
            return history;
        }
        boolean refill = history == null;
        for (Instant start : changed) {
            MeteredInterval outcome = outcomes.get(start);
            boolean wasKept = kept.remove(start) != null;
            // Once one is gone, an older one may belong again.
            refill |= (outcome == null || !keep(start, outcome)) && wasKept;
        }
        changed.clear();
        if (refill) {
            kept.clear();
            outcomes.scanBackwards(LAST, (start, outcome) -> !keep(start, outcome) || !overfull());
        }
        while (overfull()) {
            kept.pollFirstEntry();
        }
        history = List.copyOf(kept.values());
        return history;
    }

    public long retainedBytes() {
        return kept.size() * (250L + 16L * points.size());
    }

    private boolean overfull() {
        return kept.size() > most
                || (!kept.isEmpty()
                        && kept.firstKey().isBefore(kept.lastKey().minus(memory).minus(Duration.ofDays(2))));
    }

    private boolean keep(Instant start, MeteredInterval outcome) {
        PointValues errors = new PointValues(places, outcome.errors());
        Forecast forecast = errors.isEmpty() ? null : forecasts.apply(start);
        if (forecast != null) {
            kept.put(start, new PastErrors(start, forecast.end(), new PointValues(places, forecast.values()), errors));
        }
        return forecast != null;
    }

    private static List<String> pointsOf(GridSetup setup) {
        return Stream.concat(setup.windIds().stream(), setup.loadIds().stream()).toList();
    }
}
