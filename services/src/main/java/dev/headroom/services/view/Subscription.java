package dev.headroom.services.view;

import dev.headroom.planning.event.Topic;
import java.time.Duration;
import java.util.Iterator;
import java.util.LinkedHashSet;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * One reader's place in the view: first what is current, then each change. It queues keys and not values, so a slow
 * reader skips revisions and costs little; one that falls too far behind is closed, and starts afresh.
 */
public final class Subscription implements AutoCloseable {
    private static final int MOST_WAITING = 500_000;

    private final Set<Address> waiting = new LinkedHashSet<>();
    private final OutputStore store;
    private final Consumer<Subscription> onClose;
    private int leftOfSnapshot;
    private boolean closed;

    private record Address(Topic topic, String key) {}

    Subscription(OutputStore store, Consumer<Subscription> onClose) {
        this.store = store;
        this.onClose = onClose;
    }

    /** The next output as it now stands, or null when none comes in time or the subscription is closed. */
    public @Nullable Output next(Duration patience) throws InterruptedException {
        Address address = take(patience);
        return address == null
                ? null
                : new Output(address.topic(), address.key(), store.get(address.topic(), address.key()));
    }

    /** Whether everything that was current at the start has been handed out. */
    public synchronized boolean isPastSnapshot() {
        return leftOfSnapshot == 0;
    }

    public synchronized boolean isClosed() {
        return closed;
    }

    @Override
    public synchronized void close() {
        closed = true;
        waiting.clear();
        notifyAll();
        onClose.accept(this);
    }

    synchronized void offer(Topic topic, String key) {
        waiting.add(new Address(topic, key));
        notifyAll();
        if (waiting.size() > MOST_WAITING) {
            close();
        }
    }

    synchronized void endSnapshot() {
        leftOfSnapshot = waiting.size();
    }

    private synchronized @Nullable Address take(Duration patience) throws InterruptedException {
        long until = System.nanoTime() + patience.toNanos();
        while (waiting.isEmpty() && !closed && until - System.nanoTime() > 0) {
            wait(Math.max(1, (until - System.nanoTime()) / 1_000_000));
        }
        if (waiting.isEmpty()) {
            return null;
        }
        Iterator<Address> first = waiting.iterator();
        Address address = first.next();
        first.remove();
        leftOfSnapshot = Math.max(0, leftOfSnapshot - 1);
        return address;
    }
}
