package dev.headroom.streams.ehr;

import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A memory that lasts as long as a command does. */
final class HeapMemory extends Memory {
    private final Map<String, String> values = new HashMap<>();

    @Override
    @Nullable
    String read(String key) {
        return values.get(key);
    }

    @Override
    void write(String key, @Nullable String json) {
        values.compute(key, (same, old) -> json);
    }
}
