package dev.headroom.planning.grid.meters;

import dev.headroom.model.estimate.errors.ErrorHistory;
import dev.headroom.model.estimate.errors.PlanningErrors;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.NavigableSet;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.BiPredicate;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Keeps a grid's error history equal to the sum of the errors that are believed. An interval goes in whole, and
 * {@link #screen} then judges it and its neighbours again. When a point's fences move, every interval has to be judged
 * again, which {@link #screenFrom} does a stretch at a time.
 */
public final class ScreenedHistory {
    /** Before and after every interval. */
    public static final Instant FIRST = Instant.parse("0001-01-01T00:00:00Z");

    private static final Instant LAST = Instant.parse("9999-12-31T23:59:59Z");
    private static final int STRETCH = 250;

    private final ErrorHistory history;
    private final MeterRecord record;
    private final MeteredIntervals intervals;
    private final Consumer<Instant> rejudged;
    private final NavigableSet<Instant> unscreened = new TreeSet<>();
    private Map<String, Fences> fences;
    private boolean fencesMoved;

    /** The history and the record must be those of the intervals. {@code rejudged} hears of each verdict that changes. */
    public ScreenedHistory(
            ErrorHistory history, MeterRecord record, MeteredIntervals intervals, Consumer<Instant> rejudged) {
        this.history = history;
        this.record = record;
        this.intervals = intervals;
        this.rejudged = rejudged;
        fences = record.fences();
    }

    public ErrorHistory history() {
        return history;
    }

    public MeterRecord record() {
        return record;
    }

    /** Replaces what was learned from an interval. */
    public void settle(Instant start, Map<String, Double> actual, Map<String, Double> measured) {
        MeteredInterval before = Objects.requireNonNullElse(intervals.get(start), MeteredInterval.NONE);
        replace(start, before, new MeteredInterval(actual, measured, Map.of(), before.sealed()));
        unscreened.add(start);
    }

    /** Judges around what has been settled, and says whether the fences have moved. */
    public boolean screen() {
        updateFences();
        while (!unscreened.isEmpty()) {
            Instant next = judge(unscreened.first(), (reached, start) -> {
                Instant waiting = unscreened.ceiling(start);
                return waiting != null && !waiting.isAfter(reached.plus(MeterRules.REACH.multipliedBy(4)));
            });
            (next == null ? unscreened : unscreened.headSet(next)).clear();
        }
        boolean moved = fencesMoved;
        fencesMoved = false;
        return moved;
    }

    /** As {@link #screen}, with the whole pass that moved fences call for. */
    public void screenAll() {
        Instant unjudged = screen() ? FIRST : null;
        while (unjudged != null) {
            unjudged = screenFrom(unjudged);
        }
    }

    /** Judges a stretch again, and returns where the next begins; null after the last. */
    public @Nullable Instant screenFrom(Instant first) {
        updateFences();
        return judge(first, (reached, start) -> true);
    }

    /** The believed errors of the latest intervals, for the {@code scenarios} model. */
    public static List<Map<String, Double>> latestErrors(MeteredIntervals intervals) {
        List<Map<String, Double>> latest = new ArrayList<>();
        intervals.scanBackwards(LAST, (start, interval) -> {
            Map<String, Double> errors = interval.errors();
            if (!errors.isEmpty()) {
                latest.add(errors);
            }
            return latest.size() < PlanningErrors.SAMPLES;
        });
        return latest;
    }

    private void updateFences() {
        Map<String, Fences> latest = record.fences();
        fencesMoved |= !latest.equals(fences);
        fences = latest;
    }

    /** A change moves verdicts one reach away, and those rest on a second reach. */
    private @Nullable Instant judge(Instant first, BiPredicate<Instant, Instant> goesOn) {
        NavigableMap<Instant, MeteredInterval> window = new TreeMap<>();
        List<Instant> next = new ArrayList<>(1);
        intervals.scan(first, (start, interval) -> {
            if (window.isEmpty() || (window.size() < STRETCH && goesOn.test(window.lastKey(), start))) {
                window.put(start, interval);
            } else {
                next.add(start);
            }
            return next.isEmpty();
        });
        if (window.isEmpty()) {
            return null;
        }
        Instant low = window.firstKey();
        Instant high = window.lastKey();
        Set<Instant> judged = new HashSet<>(window.keySet());
        intervals.scanBackwards(low, around(low, window, judged));
        intervals.scan(high, around(high, window, judged));
        Map<Instant, Map<String, Doubt>> verdicts = verdicts(window);
        window.forEach((start, interval) -> {
            Map<String, Doubt> doubts = verdicts.getOrDefault(start, Map.of());
            if (judged.contains(start) && !doubts.equals(interval.doubts())) {
                replace(
                        start,
                        interval,
                        new MeteredInterval(interval.actual(), interval.measured(), doubts, interval.sealed()));
                rejudged.accept(start);
            }
        });
        return next.isEmpty() ? null : next.get(0);
    }

    private static BiPredicate<Instant, MeteredInterval> around(
            Instant edge, Map<Instant, MeteredInterval> window, Set<Instant> judged) {
        int before = window.size();
        return (start, interval) -> {
            Duration away = Duration.between(edge, start).abs();
            window.put(start, interval);
            int count = window.size() - before;
            if (away.compareTo(MeterRules.REACH) <= 0 && count <= MeterRules.MOST_IN_REACH) {
                judged.add(start);
            }
            return away.compareTo(MeterRules.REACH.multipliedBy(2)) <= 0 && count < 2 * MeterRules.MOST_IN_REACH;
        };
    }

    private Map<Instant, Map<String, Doubt>> verdicts(NavigableMap<Instant, MeteredInterval> window) {
        Map<String, List<MeterRules.Sample>> byPoint = new HashMap<>();
        int place = 0;
        for (Map.Entry<Instant, MeteredInterval> entry : window.entrySet()) {
            MeteredInterval interval = entry.getValue();
            for (Map.Entry<String, Double> error : interval.measured().entrySet()) {
                double actual = interval.actual().getOrDefault(error.getKey(), error.getValue());
                byPoint.computeIfAbsent(error.getKey(), point -> new ArrayList<>())
                        .add(new MeterRules.Sample(place, entry.getKey(), actual, error.getValue()));
            }
            place += interval.measured().isEmpty() ? 0 : 1;
        }
        Map<Instant, Map<String, Doubt>> verdicts = new HashMap<>();
        byPoint.forEach((point, series) -> {
            @Nullable Doubt[] doubts = MeterRules.judge(point, series, Objects.requireNonNull(fences.get(point)));
            for (int i = 0; i < doubts.length; i++) {
                Doubt doubt = doubts[i];
                if (doubt != null) {
                    verdicts.computeIfAbsent(series.get(i).start(), start -> new TreeMap<>())
                            .put(point, doubt);
                }
            }
        });
        return verdicts;
    }

    private void replace(Instant start, MeteredInterval before, MeteredInterval after) {
        if (!after.errors().equals(before.errors())) {
            history.remove(start, before.errors());
            history.add(start, after.errors());
        }
        record.count(start, before, -1);
        record.count(start, after, 1);
        intervals.put(start, after);
    }
}
