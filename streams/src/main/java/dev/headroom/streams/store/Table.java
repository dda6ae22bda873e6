package dev.headroom.streams.store;

import dev.headroom.planning.codec.Codec;
import dev.headroom.planning.codec.LaterFormatException;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.function.BiPredicate;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** One task's part of a sorted store, backed by a changelog. A scan goes on for as long as its visitor says true. */
public final class Table<V> {
    private final Shelf store;
    private final Codec<V> codec;
    private final EventWrites writes;
    private final Consumer<RuntimeException> unreadable;

    /** A value that cannot be read is reported to {@code unreadable} and passed over, unless a later release wrote it. */
    Table(Shelf store, Codec<V> codec, EventWrites writes, Consumer<RuntimeException> unreadable) {
        this.store = store;
        this.codec = codec;
        this.writes = writes;
        this.unreadable = unreadable;
    }

    public @Nullable V get(String key) {
        byte[] value = writes.get(store, bytes(key));
        return value == null ? null : decode(value);
    }

    public void put(String key, V value) {
        writes.put(store, bytes(key), codec.encode(value));
    }

    public void delete(String key) {

        writes.put(store, bytes(key), null);
    }

    /** Visits the keys that start with {@code prefix}, in order. */
    public void scan(String prefix, BiPredicate<String, V> visitor) {
        visit(bytes(prefix), after(prefix), false, visitor);
    }

    public void scanBackwards(String prefix, BiPredicate<String, V> visitor) {
        visit(bytes(prefix), after(prefix), true, visitor);
    }

    /** Visits the keys from {@code first} to {@code last}, both included. */
    public void scan(String first, String last, BiPredicate<String, V> visitor) {
        visit(bytes(first), bytes(last), false, visitor);
    }

    /** Visits the same keys from {@code last} down to {@code first}. */
    public void scanBackwards(String first, String last, BiPredicate<String, V> visitor) {
        visit(bytes(first), bytes(last), true, visitor);
    }

    private @Nullable V decode(byte[] value) {
        try {
            return codec.decode(value);
        } catch (LaterFormatException e) {
            throw e;
        } catch (RuntimeException e) {
            unreadable.accept(e);
            return null;
        }
    }

    private void visit(byte[] first, byte[] last, boolean backwards, BiPredicate<String, V> visitor) {
        writes.writeThrough();
        store.scan(first, last, backwards, (key, stored) -> {
            V value = decode(stored);
            return value == null || visitor.test(new String(key.get(), StandardCharsets.UTF_8), value);
        });
    }

    /** No UTF-8 text holds the byte 0xff, so this follows every key with the prefix and is none itself. */
    private static byte[] after(String prefix) {
        byte[] start = bytes(prefix);
        byte[] end = Arrays.copyOf(start, start.length + 1);
        end[start.length] = (byte) 0xff;
        return end;
    }

    private static byte[] bytes(String key) {
        return key.getBytes(StandardCharsets.UTF_8);
    }
}
