package dev.headroom.streams.store;

import dev.headroom.planning.codec.Codec;
import java.util.function.Function;
import org.apache.kafka.common.serialization.Serdes;
import org.apache.kafka.streams.state.KeyValueBytesStoreSupplier;
import org.apache.kafka.streams.state.StoreBuilder;
import org.apache.kafka.streams.state.Stores;

/**
 * Declares a {@link Table}. Its name is that of its changelog too, so it never changes.
 *
 * @param hot whether the same keys are written over and over, so that writes are worth holding until each commit
 */
public record TableSpec<V>(String name, Codec<V> codec, boolean hot) {

    public StoreBuilder<?> builder(Function<String, KeyValueBytesStoreSupplier> engine) {
        var builder = Stores.keyValueStoreBuilder(engine.apply(name), Serdes.ByteArray(), Serdes.ByteArray());
        return hot ? builder.withCachingEnabled() : builder;
    }
}
