package dev.headroom.streams.store;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.Function;
import org.apache.kafka.streams.state.KeyValueStore;

/** A task's tables. What is written to them reaches their stores only with {@link #flush}, which has to end every call. */
public final class TaskTables {
    /** For a ledger, over all tasks: with 8 million keys it lets one new key in thirty through. */
    private static final int FILTER_BYTES = 8 << 20;

    public final EventWrites writes = new EventWrites();

    private final Function<String, KeyValueStore<byte[], byte[]>> stores;
    private final BiConsumer<RuntimeException, String> unreadable;
    private final int tasks;
    private final Map<String, Shelf> shelves = new LinkedHashMap<>();

    /** {@code unreadable} is told of each damaged value, with its table's name. */
    public TaskTables(
            Function<String, KeyValueStore<byte[], byte[]>> stores,
            BiConsumer<RuntimeException, String> unreadable,
            int tasks) {
        this.tasks = tasks;
        this.stores = stores;
        this.unreadable = unreadable;
    }

    public <V> Table<V> open(TableSpec<V> spec) {
        Consumer<RuntimeException> report = fault -> unreadable.accept(fault, spec.name());
        Shelf shelf = shelves.computeIfAbsent(
                spec.name(),
                name -> new Shelf(
                        switch (spec.use()) {
                            case PLAIN, HOT -> new SingleEntries(stores.apply(name));
                            case LEDGER ->
                                new FilteredEntries(new SingleEntries(stores.apply(name)), FILTER_BYTES / tasks);
                            case NUMBERED_LEDGER ->
                                new FilteredEntries(new EntryRuns(stores.apply(name), report), FILTER_BYTES / tasks);
                            case SERIES -> new EntryRuns(stores.apply(name), report);
                        }));
        return new Table<>(shelf, spec.codec(), writes, report);
    }

    public void flush() {
        shelves.values().forEach(Shelf::flush);
    }

    public void tick() {
        shelves.values().forEach(Shelf::tick);
    }
}
