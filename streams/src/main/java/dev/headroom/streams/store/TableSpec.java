package dev.headroom.streams.store;

import dev.headroom.planning.codec.Codec;
import java.util.function.Function;
import org.apache.kafka.common.serialization.Serdes;
import org.apache.kafka.streams.state.KeyValueBytesStoreSupplier;
import org.apache.kafka.streams.state.StoreBuilder;
import org.apache.kafka.streams.state.Stores;

/** Declares a {@link Table}. Its name is that of its changelog too, so it never changes. */
public record TableSpec<V>(String name, Codec<V> codec, Use use) {
    /** How the table is written. */
    public enum Use {
        PLAIN,
        /** The same keys are written over and over, so writes are worth holding until each commit. */
        HOT,
        /** Most keys that are looked up are not there yet. */
        LEDGER,
        /** A ledger whose new keys lie close together. It is stored as a series is. */
        NUMBERED_LEDGER,
        /** Keys are in time order, and are mostly added at the end and read by scans. A series cannot become another kind. */
        SERIES
    }

    public TableSpec(String name, Codec<V> codec) {
        this(name, codec, Use.PLAIN);
    }

    public StoreBuilder<?> builder(Function<String, KeyValueBytesStoreSupplier> engine) {
        var builder = Stores.keyValueStoreBuilder(engine.apply(name), Serdes.ByteArray(), Serdes.ByteArray());
        return use == Use.HOT ? builder.withCachingEnabled() : builder;
    }
}
