package dev.headroom.streams.grid;

import dev.headroom.model.Deadline;
import dev.headroom.planning.codec.Codec;
import dev.headroom.planning.codec.Keys;
import dev.headroom.streams.store.Table;
import dev.headroom.streams.store.TableSpec;
import dev.headroom.streams.topology.Task;
import java.time.Duration;
import java.time.Instant;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;

/** Work that waits for the wall clock. It is stored with the event that caused it, so a crash loses none. */
final class Agenda {
    enum Kind {
        /** Readings changed in the hour that starts {@code at}. */
        READINGS,
        /** The interval that starts {@code at} has ended, or its forecast changed afterwards. */
        SETTLE,
        /** The grid's history changed. */
        ESTIMATE,
        /** The readings of the hour that starts {@code at} have been kept long enough. */
        PURGE,
        /** The plan and score of the interval that starts {@code at} have been kept long enough. */
        RETIRE
    }

    record Chore(Kind kind, String grid, Instant at) {}

    static final Codec<Chore> CODEC = new Codec<>(
            1,
            (chore, out) -> out.text(chore.kind.name()).text(chore.grid).instant(chore.at),
            (in, version) -> new Chore(Kind.valueOf(in.text()), in.text(), in.instant()));
    static final TableSpec<Chore> TABLE = new TableSpec<>("grid-agenda", CODEC, false);

    private static final String AFTER_ALL = "~";
    private static final int BATCH = 64;
    private static final Duration WORK_PER_TICK = Duration.ofMillis(15);

    private final Table<Chore> table;
    private final Set<Chore> waiting = new HashSet<>();

    /** No chore's key is lower, so an idle tick reads nothing and a scan skips the keys that were deleted. */
    private String lowestKey = "";

    Agenda(Task task) {
        table = task.table(TABLE);
    }

    void add(Instant due, Chore chore) {
        String key = Keys.of(Keys.time(due), chore.kind.name(), chore.grid, Keys.time(chore.at));
        table.put(key, chore);
        lowestKey = key.compareTo(lowestKey) < 0 ? Keys.time(due) : lowestKey;
    }

    /** Adds the chore unless it is already waiting, so that a burst makes one. */
    void addOnce(Instant due, Chore chore) {
        if (waiting.add(chore)) {
            add(due, chore);
        }
    }

    /** Does the chores that are due, for a bounded time. */
    void run(Instant now, Consumer<Chore> work) {
        String notYet = Keys.time(now.plusMillis(1));
        Deadline slice = Deadline.after(WORK_PER_TICK);
        while (lowestKey.compareTo(notYet) < 0) {
            Map<String, Chore> due = nextBatch(notYet);
            for (Map.Entry<String, Chore> entry : due.entrySet()) {
                table.delete(entry.getKey());
                waiting.remove(entry.getValue());
                work.accept(entry.getValue());
                if (slice.passed()) {
                    return;
                }
            }
        }
    }

    private Map<String, Chore> nextBatch(String notYet) {
        Map<String, Chore> due = new LinkedHashMap<>();
        String from = lowestKey;
        lowestKey = AFTER_ALL;
        table.scan(from, AFTER_ALL, (key, chore) -> {
            lowestKey = due.isEmpty() ? Keys.parts(key).get(0) : lowestKey;
            if (key.compareTo(notYet) >= 0) {
                return false;
            }
            due.put(key, chore);
            return due.size() < BATCH;
        });
        return due;
    }
}
