package dev.headroom.streams.store;

import java.util.List;
import java.util.function.BiPredicate;
import org.apache.kafka.common.utils.Bytes;
import org.apache.kafka.streams.KeyValue;
import org.jspecify.annotations.Nullable;

/** How a table's entries lie in the records of its store. */
interface RecordLayout {
    byte @Nullable [] get(Bytes key);

    /** Each key comes once, in any order. A null value deletes. */
    void write(List<KeyValue<Bytes, byte[]>> changes);

    /** Visits the entries from {@code first} to {@code last}, both included, for as long as the visitor says true. */
    void scan(Bytes first, Bytes last, boolean backwards, BiPredicate<Bytes, byte[]> visitor);

    /** Does a slice of any upkeep. */
    default void tick() {}
}
