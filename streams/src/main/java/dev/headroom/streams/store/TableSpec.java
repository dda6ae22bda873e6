package dev.headroom.streams.store;

import org.apache.kafka.common.serialization.Serdes;
import org.apache.kafka.streams.state.StoreBuilder;
import org.apache.kafka.streams.state.Stores;

/**
 * Declares a {@link Table}. Its name is that of its changelog too, so it never changes.
 *
 * @param hot whether the same keys are written over and over, so that writes are worth holding until each commit
 */
public record TableSpec<V>(String name, Codec<V> codec, boolean hot) {

    public StoreBuilder<?> builder() {
        var builder = Stores.keyValueStoreBuilder(
                Stores.persistentKeyValueStore(name), Serdes.ByteArray(), Serdes.ByteArray());
        return hot ? builder.withCachingEnabled() : builder;
    }
}
