package dev.headroom.streams.ehr;

import dev.headroom.planning.codec.Codec;
import dev.headroom.planning.codec.Keys;
import dev.headroom.planning.ehr.ledger.Memory;
import dev.headroom.streams.store.Sweeper;
import dev.headroom.streams.store.Table;
import dev.headroom.streams.store.TableSpec;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** A table of JSON whose entries are swept out, a few at a time, once their day has passed. */
final class ExpiringTable {
    record Entry(Instant until, String json) {}

    private final Table<Entry> table;
    private final Sweeper<Entry> sweeper;

    ExpiringTable(Table<Entry> table) {
        this.table = table;
        sweeper = new Sweeper<>(table);
    }

    static TableSpec<Entry> table(String name) {
        return new TableSpec<>(
                name,
                // The frame is as it was. The JSON in it has gained fields that release 0.1 would misread.
                new Codec<>(
                        2,
                        (entry, out) -> out.instant(entry.until).text(entry.json),
                        (in, version) -> new Entry(in.instant(), in.text())));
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
        table.scan(
                first,
                Sweeper.LAST_KEY,
                (key, entry) -> !found.add(Keys.parts(key).get(0)));
        return found.isEmpty() ? null : found.get(0);
    }

    /** Tells of each entry, by the parts of its key, just before it goes. */
    void sweep(Instant now, Instant steadyNow, Consumer<List<String>> leaving) {
        sweeper.sweep(now, entry -> entry.until.isBefore(steadyNow), key -> leaving.accept(Keys.parts(key)));
    }
}
