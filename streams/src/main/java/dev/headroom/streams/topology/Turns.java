package dev.headroom.streams.topology;

import dev.headroom.model.Deadline;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Work that waits in one line for each site. The lines take turns, so a long one holds up no other. */
public final class Turns<K, V> {
    private final Map<String, Map<K, V>> lines = new LinkedHashMap<>();

    /** A key that is waiting already keeps its place and its value. */
    public void add(String site, K key, V value) {
        lines.computeIfAbsent(site, name -> new LinkedHashMap<>()).putIfAbsent(key, value);
    }

    public boolean isEmpty() {
        return lines.isEmpty();
    }

    /** Takes the head of the first line whose head is ready, and sends that line to the back. */
    public Map.@Nullable Entry<K, V> next(Predicate<V> ready) {
        for (Map.Entry<String, Map<K, V>> turn : lines.entrySet()) {
            Map<K, V> line = turn.getValue();
            Map.Entry<K, V> head = line.entrySet().iterator().next();
            if (ready.test(head.getValue())) {
                return take(turn.getKey(), line, Map.entry(head.getKey(), head.getValue()));
            }
        }
        return null;
    }

    /** Hands over ready keys in turn until none is left or the slice has passed. One is handed over however short the slice. */
    public void serve(Duration slice, Predicate<V> ready, Consumer<K> work) {
        Deadline end = Deadline.after(slice);
        do {
            Map.Entry<K, V> next = next(ready);
            if (next == null) {
                return;
            }
            work.accept(next.getKey());
        } while (!end.passed());
    }

    private Map.Entry<K, V> take(String site, Map<K, V> line, Map.Entry<K, V> head) {
        line.remove(head.getKey());
        lines.remove(site);
        if (!line.isEmpty()) {
            lines.put(site, line);
        }
        return head;
    }
}
