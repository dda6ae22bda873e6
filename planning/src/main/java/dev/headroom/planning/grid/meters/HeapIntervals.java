package dev.headroom.planning.grid.meters;

import java.time.Instant;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.BiPredicate;
import org.jspecify.annotations.Nullable;

/** Intervals in memory, for a replay. */
public final class HeapIntervals implements MeteredIntervals {
    private final NavigableMap<Instant, MeteredInterval> intervals = new TreeMap<>();

    @Override
    public @Nullable MeteredInterval get(Instant start) {
        return intervals.get(start);
    }

    @Override
    public void put(Instant start, MeteredInterval interval) {
        intervals.put(start, interval);
    }

    @Override
    public void scan(Instant first, BiPredicate<Instant, MeteredInterval> visitor) {
        visit(intervals.tailMap(first, true), visitor);
    }

    @Override
    public void scanBackwards(Instant last, BiPredicate<Instant, MeteredInterval> visitor) {
        visit(intervals.headMap(last, true).descendingMap(), visitor);
    }

    private static void visit(Map<Instant, MeteredInterval> some, BiPredicate<Instant, MeteredInterval> visitor) {
        for (Map.Entry<Instant, MeteredInterval> entry : some.entrySet()) {
            if (!visitor.test(entry.getKey(), entry.getValue())) {
                return;
            }
        }
    }
}
