package dev.headroom.streams.store;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.BiPredicate;
import org.apache.kafka.common.utils.Bytes;
import org.apache.kafka.streams.KeyValue;
import org.jspecify.annotations.Nullable;

/** One store's entries, with the changes of a call gathered in front of it, so that they reach it in one write. */
final class Shelf {
    private final RecordLayout layout;
    private final Map<Bytes, KeyValue<Bytes, byte[]>> changes = new LinkedHashMap<>();

    Shelf(RecordLayout layout) {
        this.layout = layout;
    }

    byte @Nullable [] get(byte[] key) {
        Bytes wrapped = Bytes.wrap(key);
        KeyValue<Bytes, byte[]> change = changes.get(wrapped);
        return change != null ? change.value : layout.get(wrapped);
    }

    void put(byte[] key, byte @Nullable [] value) {
        Bytes wrapped = Bytes.wrap(key);
        changes.put(wrapped, KeyValue.pair(wrapped, value));
    }

    void scan(byte[] first, byte[] last, boolean backwards, BiPredicate<Bytes, byte[]> visitor) {
        flush();
        layout.scan(Bytes.wrap(first), Bytes.wrap(last), backwards, visitor);
    }

    void flush() {
        if (!changes.isEmpty()) {
            layout.write(new ArrayList<>(changes.values()));
            changes.clear();
        }
    }

    void tick() {
        layout.tick();
    }
}
