package dev.headroom.streams.topology;

import java.time.Duration;
import java.time.Instant;
import java.util.concurrent.atomic.LongAdder;

/** Tells when an instance is working through a backlog or an import. All its tasks share one, as they share its cores. */
final class Flood {
    private static final Duration WINDOW = Duration.ofMillis(500);
    private static final int EVENTS_IN_WINDOW = 2_500;

    /** Events come with each commit of their inputs, so a silence this long is the end. */
    private static final Duration SILENCE = Duration.ofMillis(300);

    private final LongAdder events = new LongAdder();
    private Instant windowEnd = Instant.MIN;
    private boolean lastWindowFlooded;
    private long lastCount;
    private Instant lastGrowth = Instant.MIN;

    void countEvent() {
        events.increment();
    }

    synchronized boolean isOn(Instant now) {
        if (events.sum() != lastCount) {
            lastGrowth = now;
        }
        if (!now.isBefore(windowEnd) || now.plus(WINDOW).plus(WINDOW).isBefore(windowEnd)) {
            boolean adjoins = now.minus(WINDOW).isBefore(windowEnd);
            lastWindowFlooded = events.sumThenReset() > EVENTS_IN_WINDOW && adjoins;
            windowEnd = now.plus(WINDOW);
        }
        lastCount = events.sum();
        return (lastWindowFlooded || lastCount > EVENTS_IN_WINDOW)
                && now.minus(SILENCE).isBefore(lastGrowth);
    }
}
