package dev.headroom.streams.store;

import java.util.List;
import java.util.function.BiPredicate;
import org.apache.kafka.common.utils.Bytes;
import org.apache.kafka.streams.KeyValue;
import org.apache.kafka.streams.state.KeyValueStore;
import org.jspecify.annotations.Nullable;

/** One record for each entry. */
final class SingleEntries implements RecordLayout {
    private final KeyValueStore<byte[], byte[]> store;

    SingleEntries(KeyValueStore<byte[], byte[]> store) {
        this.store = store;
    }

    @Override
    public byte @Nullable [] get(Bytes key) {
        return store.get(key.get());
    }

    @Override
    public void write(List<KeyValue<Bytes, byte[]>> changes) {
        if (changes.size() == 1) {
            store.put(changes.get(0).key.get(), changes.get(0).value);
        } else if (!changes.isEmpty()) {
            store.putAll(changes.stream()
                    .map(change -> KeyValue.pair(change.key.get(), change.value))
                    .toList());
        }
    }

    @Override
    public void scan(Bytes first, Bytes last, boolean backwards, BiPredicate<Bytes, byte[]> visitor) {
        try (var records =
                backwards ? store.reverseRange(first.get(), last.get()) : store.range(first.get(), last.get())) {
            while (records.hasNext()) {
                KeyValue<byte[], byte[]> record = records.next();
                if (!visitor.test(Bytes.wrap(record.key), record.value)) {
                    return;
                }
            }
        }
    }
}
