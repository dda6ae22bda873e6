package dev.headroom.services.connect.remote;

import dev.headroom.model.Deadline;
import java.time.Duration;
import java.util.concurrent.ThreadLocalRandom;

/** When to try again: after waits that double with each failure, spread a little so that instances do not keep step. */
public final class Backoff {
    private final Duration first;
    private final Duration longest;
    private int failures;
    private Deadline next = Deadline.after(Duration.ZERO);

    public Backoff(Duration first, Duration longest) {
        this.first = first;
        this.longest = longest;
    }

    public synchronized boolean isDue() {
        return next.passed();
    }

    /** Returns the wait, which is no shorter than the server asked for. */
    public synchronized Duration failed(Duration asked) {
        long doubled = Math.min(longest.toMillis(), first.toMillis() << Math.min(20, failures++));
        Duration wait = Duration.ofMillis(
                Math.max(asked.toMillis(), doubled - ThreadLocalRandom.current().nextLong(1 + doubled / 4)));
        next = Deadline.after(wait);
        return wait;
    }

    public synchronized void succeeded(Duration rest) {
        failures = 0;
        next = Deadline.after(rest);
    }
}
