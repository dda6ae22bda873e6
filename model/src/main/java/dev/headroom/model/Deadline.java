package dev.headroom.model;

import java.time.Duration;

/** A time limit that solvers poll between steps. */
public final class Deadline {
    private static final Duration FOREVER = Duration.ofDays(36_500);

    private final long endNanos;
    private volatile boolean cancelled;

    private Deadline(Duration limit) {
        endNanos = System.nanoTime() + (limit.compareTo(FOREVER) < 0 ? limit : FOREVER).toNanos();
    }

    public static Deadline after(Duration limit) {
        return new Deadline(limit);
    }

    public static Deadline none() {
        return new Deadline(FOREVER);
    }

    /** Ends the time now; safe to call from another thread. */
    public void cancel() {
        cancelled = true;
    }

    public boolean passed() {
        return cancelled || System.nanoTime() - endNanos >= 0;
    }
}
