package dev.headroom.streams.store;
import org.apache.kafka.streams.state.KeyValueStore;
import java.util.function.Function;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.BiConsumer;
import java.util.LinkedHashMap;

/** A task's tables. What is written to them reaches their stores only with {@link #flush}, which has to end every call. */
public final class Tables {
    public final EventWrites writes = new EventWrites();

    private final Function<String, KeyValueStore<byte[], byte[]>> stores;
    private final BiConsumer<RuntimeException, String> unreadable;
    private final Map<String, Shelf> shelves = new LinkedHashMap<>();

    /** {@code unreadable} is told of each damaged value, with its table's name. */
    public Tables(Function<String, KeyValueStore<byte[], byte[]>> stores, BiConsumer<RuntimeException, String> unreadable) {
        this.stores = stores;
        this.unreadable = unreadable;
    }

    public <V> Table<V> open(TableSpec<V> spec) {
        Consumer<RuntimeException> report = fault -> unreadable.accept(fault, spec.name());
        Shelf shelf = shelves.computeIfAbsent(spec.name(), name -> new Shelf(
                spec.use() == TableSpec.Use.SERIES ? new EntryRuns(stores.apply(name), report) : new SingleEntries(stores.apply(name))));
        return new Table<>(shelf, spec.codec(), writes, report);
    }

    public void flush() {
        shelves.values().forEach(Shelf::flush);
    }
}
