package dev.headroom.streams.store;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Makes one event's writes all or nothing. They are held back until the event is done, so the usual event pays for no
 * extra read. A scan, or a long list, makes them go through early, and then the old values are kept for undoing them.
 */
public final class EventWrites {
    private static final int MOST_HELD = 32;

    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    private record Write(Shelf store, byte[] key, byte @Nullable [] value) {
        void apply() {
            store.put(key, value);
        }
    }

    private final List<Write> held = new ArrayList<>();
    private final Deque<Write> undo = new ArrayDeque<>();
    private boolean inEvent;

    public void begin() {
        inEvent = true;
    }

    public boolean isInEvent() {
        return inEvent;
    }

    public void keep() {
        inEvent = false;
        held.forEach(Write::apply);
        held.clear();
        undo.clear();
    }

    /** Says whether the event had written anything. */
    public boolean discard() {
        boolean wrote = !held.isEmpty() || !undo.isEmpty();
        inEvent = false;
        held.clear();
        undo.forEach(Write::apply);
        undo.clear();
        return wrote;
    }

    void put(Shelf store, byte[] key, byte @Nullable [] value) {
        if (!inEvent) {
            store.put(key, value);
            return;
        }
        held.add(new Write(store, key, value));
        if (held.size() > MOST_HELD) {
            writeThrough();
        }
    }

    byte @Nullable [] get(Shelf store, byte[] key) {
        for (int i = held.size() - 1; i >= 0; i--) {
            Write write = held.get(i);
            if (write.store.equals(store) && Arrays.equals(write.key, key)) {
                return write.value;
            }
        }
        return store.get(key);
    }

    void writeThrough() {
        for (Write write : held) {
            undo.push(new Write(write.store, write.key, write.store.get(write.key)));
            write.apply();
        }
        held.clear();
    }
}
