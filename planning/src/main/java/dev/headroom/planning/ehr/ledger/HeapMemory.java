package dev.headroom.planning.ehr.ledger;

import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A memory that lasts as long as a command does. */
final class HeapMemory extends Memory {
    private final Map<String, String> values = new HashMap<>();

    @Override
    protected @Nullable String read(String key) {
        return values.get(key);
    }

    @Override
    protected void write(String key, @Nullable String json) {
        values.compute(key, (same, old) -> json);
    }
}
