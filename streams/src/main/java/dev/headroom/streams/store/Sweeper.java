package dev.headroom.streams.store;

import java.time.Duration;
import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Predicate;

/** Goes round a table, a part every few seconds, and deletes what has had its day. */
public final class Sweeper<V> {
    /** Sorts after every key. */
    public static final String LAST_KEY =
            Character.toString(Character.MAX_CODE_POINT).repeat(2);

    private static final int ENTRIES_A_SWEEP = 1000;
    private static final Duration BETWEEN_SWEEPS = Duration.ofSeconds(5);

    private final Table<V> table;
    private String cursor = "";
    private Instant nextSweep = Instant.MIN;

    public Sweeper(Table<V> table) {
        this.table = table;
    }

    /** Tells of each key just before it goes. */
    public void sweep(Instant now, Predicate<V> isOver, Consumer<String> leaving) {
        if (now.isBefore(nextSweep)) {
            return;
        }
        nextSweep = now.plus(BETWEEN_SWEEPS);
        Map<String, V> seen = new LinkedHashMap<>();
        table.scan(cursor, LAST_KEY, (key, value) -> {
            seen.put(key, value);
            cursor = key;
            return seen.size() < ENTRIES_A_SWEEP;
        });
        cursor = seen.size() < ENTRIES_A_SWEEP ? "" : cursor;
        seen.forEach((key, value) -> {
            if (isOver.test(value)) {
                leaving.accept(key);
                table.delete(key);
            }
        });
    }
}
