package dev.headroom.streams.ehr;

import dev.headroom.planning.codec.Codec;
import dev.headroom.planning.codec.Keys;
import dev.headroom.planning.ehr.ledger.Memory;
import dev.headroom.streams.store.Table;
import dev.headroom.streams.store.TableSpec;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** A table of JSON whose entries are swept out, a few at a time, once their day has passed. */
final class ExpiringTable {
    private static final String LAST_KEY =
            Character.toString(Character.MAX_CODE_POINT).repeat(2);
    private static final int ENTRIES_A_SWEEP = 1000;
    private static final Duration BETWEEN_SWEEPS = Duration.ofSeconds(5);

    record Entry(Instant until, String json) {}

    private final Table<Entry> table;
    private String cursor = "";
    private Instant nextSweep = Instant.MIN;

    ExpiringTable(Table<Entry> table) {
        this.table = table;
    }

    static TableSpec<Entry> table(String name) {
        return new TableSpec<>(
                name,
                new Codec<>(
                        1,
                        (entry, out) -> out.instant(entry.until).text(entry.json),
                        (in, version) -> new Entry(in.instant(), in.text())),
                false);
    }

    /** One clinic's keys. What is written through it is kept until the given time. */
    Memory memory(String clinic, Instant until) {
        return new Memory() {
            @Override
            protected @Nullable String read(String key) {
                Entry entry = table.get(Keys.of(clinic, key));
                return entry == null ? null : entry.json;
            }

            @Override
            protected void write(String key, @Nullable String json) {
                if (json == null) {
                    table.delete(Keys.of(clinic, key));
                } else {
                    table.put(Keys.of(clinic, key), new Entry(until, json));
                }
            }
        };
    }

    /** The parts of every key, of any clinic, whose second part is this. */
    List<List<String>> keys(String kind) {
        List<List<String>> keys = new ArrayList<>();
        // Keys are joined by the lowest character, so the next one up steps over all of a clinic's.
        for (String clinic = clinicFrom(""); clinic != null; clinic = clinicFrom(clinic + (char) 1)) {
            table.scan(Keys.prefix(clinic, kind), (key, entry) -> keys.add(Keys.parts(key)));
        }
        return keys;
    }

    private @Nullable String clinicFrom(String first) {
        List<String> found = new ArrayList<>();
        table.scan(first, LAST_KEY, (key, entry) -> !found.add(Keys.parts(key).get(0)));
        return found.isEmpty() ? null : found.get(0);
    }

    /** Tells of each entry, by the parts of its key, just before it goes. */
    void sweep(Instant now, Instant steadyNow, Consumer<List<String>> leaving) {
        if (now.isBefore(nextSweep)) {
            return;
        }
        nextSweep = now.plus(BETWEEN_SWEEPS);
        Map<String, Entry> seen = new LinkedHashMap<>();
        table.scan(cursor, LAST_KEY, (key, entry) -> {
            seen.put(key, entry);
            cursor = key;
            return seen.size() < ENTRIES_A_SWEEP;
        });
        cursor = seen.size() < ENTRIES_A_SWEEP ? "" : cursor;
        seen.forEach((key, entry) -> {
            if (entry.until.isBefore(steadyNow)) {
                leaving.accept(Keys.parts(key));
                table.delete(key);
            }
        });
    }
}
