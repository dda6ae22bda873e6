package dev.headroom.streams.topology;

import dev.headroom.planning.codec.Codec;
import dev.headroom.planning.codec.Digests;
import dev.headroom.planning.codec.Keys;
import dev.headroom.planning.event.Stamp;
import dev.headroom.streams.store.Table;
import dev.headroom.streams.store.TableSpec;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.function.Supplier;

/**
 * Remembers when each version that is dated in the future first came, until that date. It counts as made on arrival, so a
 * repeat would otherwise pass for a newer version and undo what was sent in between.
 */
final class EarlyVersions {
    private static final Duration BETWEEN_SWEEPS = Duration.ofSeconds(1);
    private static final int SWEPT_AT_ONCE = 5000;
    private static final int DIGEST_BYTES = 16;

    private final Table<Stamp> table;
    private String sweptTo = "";
    private Instant nextSweep = Instant.MIN;

    EarlyVersions(Task task, TableSpec<Stamp> spec) {
        table = task.table(spec);
        task.onTick(now -> sweep(task.steadyNow()));
    }

    static TableSpec<Stamp> table(String sites) {
        return new TableSpec<>(sites + "-early", new Codec<>(1, Stamp::write, (in, version) -> Stamp.read(in)));
    }

    /** The stamp that the event had the first time. */
    Stamp firstStamp(String site, Stamp stamp, Supplier<byte[]> event) {
        Instant claimed = stamp.claimed();
        if (claimed == null) {
            return stamp;
        }
        String key = Keys.of(
                Keys.time(claimed), site, HexFormat.of().formatHex(Digests.sha256(event.get()), 0, DIGEST_BYTES));
        Stamp first = table.get(key);
        if (first == null) {
            table.put(key, stamp);
        }
        return first == null ? stamp : first;
    }

    private void sweep(Instant now) {
        String due = Keys.time(now);
        if (now.isBefore(nextSweep) || due.compareTo(sweptTo) < 0) {
            return;
        }
        nextSweep = now.plus(BETWEEN_SWEEPS);
        List<String> keys = new ArrayList<>();
        table.scan(sweptTo, due, (key, stamp) -> keys.add(key) && keys.size() < SWEPT_AT_ONCE);
        for (String key : keys) {
            table.delete(key);
            sweptTo = key;
        }
    }
}
