package dev.headroom.planning.ehr.ledger;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.headroom.planning.codec.Keys;
import dev.headroom.planning.json.Json;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What is remembered of one clinic's feed, by a key of several parts. */
public abstract class Memory {
    protected abstract @Nullable String read(String key);

    /** Null forgets the key. */
    protected abstract void write(String key, @Nullable String json);

    public final <V> @Nullable V get(Class<V> type, String... key) {
        String json = read(Keys.of(key));
        try {
            return json == null ? null : Json.MAPPER.readValue(json, type);
        } catch (IOException e) {
            throw new IllegalStateException("a stored " + type.getSimpleName() + " cannot be read", e);
        }
    }

    public final <V> List<V> list(Class<V[]> type, String... key) {
        V[] values = get(type, key);
        return values == null ? List.of() : List.of(values);
    }

    final List<String> ids(String... key) {
        return list(String[].class, key);
    }

    public final void put(@Nullable Object value, String... key) {
        write(
                Keys.of(key),
                value == null || (value instanceof List<?> list && list.isEmpty())
                        ? null
                        : new String(Json.bytes(value), UTF_8));
    }

    /** Takes the entry with this id out of a list, and adds {@code entry} unless it is null. */
    final <V> void replace(Class<V[]> type, Function<V, String> idOf, String id, @Nullable V entry, String... key) {
        List<V> entries = new ArrayList<>(list(type, key));
        entries.removeIf(old -> idOf.apply(old).equals(id));
        if (entry != null) {
            entries.add(entry);
        }
        put(entries, key);
    }

    /** Moves an id from one list of an index to another. Either may be absent. */
    final void reindex(String index, String id, @Nullable String from, @Nullable String to) {
        if (from != null && !from.equals(to)) {
            replace(String[].class, Function.identity(), id, null, index, from);
        }
        if (to != null) {
            replace(String[].class, Function.identity(), id, id, index, to);
        }
    }

    /** Adds an id to one list of an index, from which the oldest goes when it is full. */
    final void enter(String index, String key, String id, int most) {
        List<String> ids = ids(index, key);
        if (!ids.contains(id)) {
            put(
                    Stream.concat(ids.stream().skip(ids.size() < most ? 0 : 1), Stream.of(id))
                            .toList(),
                    index,
                    key);
        }
    }
}
