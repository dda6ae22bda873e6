package dev.headroom.streams.topology;

import java.time.Duration;
import java.time.Instant;
import java.util.concurrent.atomic.LongAdder;

/** Tells when an instance is working through a backlog or an import. All its tasks share one, as they share its cores. */
final class Flood {
    private static final Duration WINDOW = Duration.ofMillis(500);
    private static final int EVENTS_IN_WINDOW = 2_500;

    private final LongAdder events = new LongAdder();
    private Instant windowEnd = Instant.MIN;
    private boolean lastWindowFlooded;

    void countEvent() {
        events.increment();
    }

    synchronized boolean isOn(Instant now) {
        if (!now.isBefore(windowEnd) || now.plus(WINDOW).plus(WINDOW).isBefore(windowEnd)) {
            boolean adjoins = now.minus(WINDOW).isBefore(windowEnd);
            lastWindowFlooded = events.sumThenReset() > EVENTS_IN_WINDOW && adjoins;
            windowEnd = now.plus(WINDOW);
        }
        return lastWindowFlooded || events.sum() > EVENTS_IN_WINDOW;
    }
}
