package dev.headroom.streams.store;

import dev.headroom.planning.codec.LaterFormatException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiPredicate;
import java.util.function.Consumer;
import org.apache.kafka.common.utils.Bytes;
import org.apache.kafka.streams.KeyValue;
import org.apache.kafka.streams.state.KeyValueIterator;
import org.apache.kafka.streams.state.KeyValueStore;
import org.jspecify.annotations.Nullable;

/**
 * Entries that are written together, with no stored entry between them, share a record. So a backlog that runs forward in time
 * costs the store and its changelog one record for many entries, and a live feed's lone entry costs one of its own size.
 *
 * <p>Runs never overlap. A change inside a run also cuts it there, so scattered changes wear runs down instead of writing
 * long ones over and over.
 */
final class EntryRuns implements RecordLayout {
    private static final int LONGEST = 128;
    private static final Comparator<KeyValue<Bytes, byte[]>> BY_KEY = (a, b) -> compare(a.key, b.key);

    private final KeyValueStore<byte[], byte[]> store;
    private final RecordLayout records;
    private final Consumer<RuntimeException> unreadable;
    /** A replay looks up one neighbour after another. */
    private List<KeyValue<Bytes, byte[]>> lastRead = List.of();

    EntryRuns(KeyValueStore<byte[], byte[]> store, Consumer<RuntimeException> unreadable) {
        this.store = store;
        this.records = new SingleEntries(store);
        this.unreadable = unreadable;
    }

    @Override
    public byte @Nullable [] get(Bytes key) {
        if (lastRead.isEmpty() || compare(key, lastRead.get(0).key) < 0 || compare(key, lastKey(lastRead)) > 0) {
            try (Descent runs = new Descent()) {
                lastRead = runs.atOrBefore(key);
            }
        }
        int at = Collections.binarySearch(lastRead, KeyValue.pair(key, null), BY_KEY);
        return at < 0 ? null : lastRead.get(at).value;
    }

    @Override
    public void write(List<KeyValue<Bytes, byte[]>> unsorted) {
        lastRead = List.of();
        List<KeyValue<Bytes, byte[]>> changes = new ArrayList<>(unsorted);
        changes.sort(BY_KEY);
        Map<Bytes, byte @Nullable []> written = new LinkedHashMap<>();
        try (Descent runs = new Descent()) {
            for (int end = changes.size(); end > 0; ) {
                List<KeyValue<Bytes, byte[]>> run = runs.atOrBefore(changes.get(end - 1).key);
                int after = end;
                while (after > 0 && (run.isEmpty() || compare(changes.get(after - 1).key, lastKey(run)) > 0)) {
                    after--;
                }
                int inside = after;
                while (inside > 0 && compare(changes.get(inside - 1).key, run.get(0).key) >= 0) {
                    inside--;
                }
                pack(changes.subList(after, end), written);
                if (inside < after) {
                    rewrite(run, changes.subList(inside, after), written);
                }
                end = inside;
            }
        }
        records.write(written.entrySet().stream()
                .map(each -> KeyValue.pair(each.getKey(), each.getValue()))
                .toList());
    }

    @Override
    public void scan(Bytes first, Bytes last, boolean backwards, BiPredicate<Bytes, byte[]> visitor) {
        if (compare(first, last) > 0) {
            return;
        }
        try (var found = backwards
                ? store.reverseRange(null, last.get())
                : store.range(runStart(first).get(), last.get())) {
            while (found.hasNext()) {
                List<KeyValue<Bytes, byte[]>> run = read(found.next());
                for (int i = 0; i < run.size(); i++) {
                    KeyValue<Bytes, byte[]> entry = run.get(backwards ? run.size() - 1 - i : i);
                    boolean early = compare(entry.key, first) < 0;
                    boolean late = compare(entry.key, last) > 0;
                    if ((backwards ? early : late)
                            || (!early && !late && entry.value != null && !visitor.test(entry.key, entry.value))) {
                        return;
                    }
                }
            }
        }
    }

    private Bytes runStart(Bytes key) {
        try (var before = store.reverseRange(null, key.get())) {
            return before.hasNext() ? Bytes.wrap(before.next().key) : key;
        }
    }

    private static void rewrite(
            List<KeyValue<Bytes, byte[]>> run,
            List<KeyValue<Bytes, byte[]>> changes,
            Map<Bytes, byte @Nullable []> written) {
        List<KeyValue<Bytes, byte[]>> changed = new ArrayList<>();
        int next = 0;
        for (KeyValue<Bytes, byte[]> change : changes) {
            for (; next < run.size() && compare(run.get(next).key, change.key) <= 0; next++) {
                if (!run.get(next).key.equals(change.key)) {
                    changed.add(run.get(next));
                }
            }
            changed.add(change);
        }
        written.put(run.get(0).key, null);
        pack(changed, written);
        pack(run.subList(next, run.size()), written);
    }

    private static void pack(List<KeyValue<Bytes, byte[]>> entries, Map<Bytes, byte @Nullable []> written) {
        List<KeyValue<Bytes, byte[]>> kept =
                entries.stream().filter(entry -> entry.value != null).toList();
        for (int from = 0; from < kept.size(); from += LONGEST) {
            KeyValue<Bytes, byte[]> record = EntryRun.record(kept.subList(from, Math.min(kept.size(), from + LONGEST)));
            written.put(record.key, record.value);
        }
    }

    /** A damaged record is reported, and counts as a run of no value. */
    private List<KeyValue<Bytes, byte[]>> read(KeyValue<byte[], byte[]> record) {
        try {
            return EntryRun.entries(record);
        } catch (LaterFormatException e) {
            throw e;
        } catch (RuntimeException e) {
            unreadable.accept(e);
            return List.of(KeyValue.pair(Bytes.wrap(record.key), null));
        }
    }

    private static Bytes lastKey(List<KeyValue<Bytes, byte[]>> run) {
        return run.get(run.size() - 1).key;
    }

    private static int compare(Bytes one, Bytes other) {
        return Arrays.compareUnsigned(one.get(), other.get());
    }

    /** Finds runs from the greatest key down. Looking back never crosses the deletions that retention leaves at a series' start. */
    private final class Descent implements AutoCloseable {
        private @Nullable KeyValueIterator<byte[], byte[]> found;

        /** Empty when there is none. */
        List<KeyValue<Bytes, byte[]>> atOrBefore(Bytes key) {
            if (found != null && found.hasNext()) {
                KeyValue<byte[], byte[]> neighbour = found.next();
                if (compare(Bytes.wrap(neighbour.key), key) <= 0) {
                    return read(neighbour);
                }
            }
            close();
            found = store.reverseRange(null, key.get());
            return found.hasNext() ? read(found.next()) : List.of();
        }

        @Override
        public void close() {
            if (found != null) {
                found.close();
            }
        }
    }
}
