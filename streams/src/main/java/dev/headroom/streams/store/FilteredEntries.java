package dev.headroom.streams.store;

import dev.headroom.model.Deadline;
import java.time.Duration;
import java.util.List;
import java.util.function.BiPredicate;
import org.apache.kafka.common.utils.Bytes;
import org.apache.kafka.common.utils.Utils;
import org.apache.kafka.streams.KeyValue;
import org.jspecify.annotations.Nullable;

/**
 * Spares the store the look-up of a key that it never held, with a Bloom filter of fixed size. A full filter only spares fewer.
 * The filter is not stored: it learns the earlier keys a slice at a time, and answers once it knows them all.
 */
final class FilteredEntries implements RecordLayout {
    private static final Duration SLICE = Duration.ofMillis(2);
    private static final Bytes AFTER_ALL = Bytes.wrap(new byte[] {(byte) 0xff});

    private final RecordLayout entries;
    /** A key sets four bits of one word. */
    private final long[] words;

    private @Nullable Bytes unlearnedFrom = Bytes.wrap(new byte[0]);

    FilteredEntries(RecordLayout entries, int filterBytes) {
        this.entries = entries;
        words = new long[Math.max(1, filterBytes / Long.BYTES)];
    }

    @Override
    public byte @Nullable [] get(Bytes key) {
        int hash = Utils.murmur2(key.get());
        return unlearnedFrom == null && (bits(hash) & ~words[word(hash)]) != 0 ? null : entries.get(key);
    }

    @Override
    public void write(List<KeyValue<Bytes, byte[]>> changes) {
        changes.forEach(change -> learn(change.key));
        entries.write(changes);
    }

    @Override
    public void scan(Bytes first, Bytes last, boolean backwards, BiPredicate<Bytes, byte[]> visitor) {
        entries.scan(first, last, backwards, visitor);
    }

    @Override
    public void tick() {
        Bytes from = unlearnedFrom;
        if (from != null) {
            Deadline slice = Deadline.after(SLICE);
            Bytes[] stoppedAt = new Bytes[1];
            entries.scan(from, AFTER_ALL, false, (key, value) -> {
                learn(key);
                stoppedAt[0] = slice.passed() && !key.equals(from) ? key : null;
                return stoppedAt[0] == null;
            });
            unlearnedFrom = stoppedAt[0];
        }
    }

    private void learn(Bytes key) {
        int hash = Utils.murmur2(key.get());
        words[word(hash)] |= bits(hash);
    }

    private int word(int hash) {
        return (int) ((Integer.toUnsignedLong(hash) * words.length) >>> Integer.SIZE);
    }

    private static long bits(int hash) {
        long mixed = hash * 0x9e3779b97f4a7c15L;
        return 1L << (mixed >>> 58) | 1L << (mixed >>> 52) | 1L << (mixed >>> 46) | 1L << (mixed >>> 40);
    }
}
