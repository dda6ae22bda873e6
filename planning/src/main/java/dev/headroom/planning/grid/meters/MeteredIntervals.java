package dev.headroom.planning.grid.meters;

import java.time.Instant;
import java.util.function.BiPredicate;
import org.jspecify.annotations.Nullable;

/** One grid's intervals by their starts, wherever they are kept. A scan goes on for as long as its visitor says true. */
public interface MeteredIntervals {
    @Nullable
    MeteredInterval get(Instant start);

    void put(Instant start, MeteredInterval interval);

    /** Visits those from {@code first} on. */
    void scan(Instant first, BiPredicate<Instant, MeteredInterval> visitor);

    /** Visits those from {@code last} back. */
    void scanBackwards(Instant last, BiPredicate<Instant, MeteredInterval> visitor);
}
