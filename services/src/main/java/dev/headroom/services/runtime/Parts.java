package dev.headroom.services.runtime;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.function.Supplier;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * What has been started so far, closed in reverse order. This is the program's one shutdown hook: hooks run side by
 * side, so a second could stop the broker under its clients.
 */
final class Parts implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(Parts.class);

    private final Deque<AutoCloseable> started = new ArrayDeque<>();
    private final Thread hook = new Thread(this::closeAll, "headroom-shutdown");

    private Parts() {}

    static Parts closedAtExit() {
        Parts parts = new Parts();
        Runtime.getRuntime().addShutdownHook(parts.hook);
        return parts;
    }

    synchronized <T extends AutoCloseable> T add(T part) {
        started.push(part);
        return part;
    }

    synchronized void addToCloseLast(AutoCloseable part) {
        started.addLast(part);
    }

    /** A Ctrl-C that comes during {@code start} waits for it, so that nothing half started is closed. */
    synchronized <T> T uninterrupted(Supplier<T> start) {
        return start.get();
    }

    @Override
    public void close() {
        closeAll();
        try {
            Runtime.getRuntime().removeShutdownHook(hook);
        } catch (IllegalStateException exiting) {
            LOG.debug("Closed by the shutdown hook");
        }
    }

    private synchronized void closeAll() {
        while (!started.isEmpty()) {
            AutoCloseable part = started.pop();
            try {
                part.close();
                LOG.debug("Closed {}", part.getClass().getSimpleName());
            } catch (Exception failure) {
                LOG.warn("{} did not close cleanly", part.getClass().getSimpleName(), failure);
            }
        }
    }
}
