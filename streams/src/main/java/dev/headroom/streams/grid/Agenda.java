package dev.headroom.streams.grid;

import dev.headroom.model.Deadline;
import dev.headroom.planning.codec.Codec;
import dev.headroom.planning.codec.Keys;
import dev.headroom.streams.store.Table;
import dev.headroom.streams.store.TableSpec;
import dev.headroom.streams.topology.Task;
import dev.headroom.streams.topology.Turns;
import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.function.BiConsumer;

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
        RETIRE,
        /** The intervals from {@code at} on are to be judged again. */
        SCREEN,
        /** The plans from {@code at} on have yet to hear that the estimate moved. */
        REVIEW,
        /** The intervals from {@code at} on have yet to hear that the network changed. */
        REPLAN
    }

    record Chore(Kind kind, String grid, Instant at) {}

    static final Codec<Chore> CODEC = new Codec<>(
            1,
            (chore, out) -> out.text(chore.kind.name()).text(chore.grid).instant(chore.at),
            (in, version) -> new Chore(Kind.valueOf(in.text()), in.text(), in.instant()));
    static final TableSpec<Chore> TABLE = new TableSpec<>("grid-agenda", CODEC);

    /** Chores that came due only because the clock jumped. They wait here for the steady clock. */
    static final TableSpec<Chore> POSTPONED = new TableSpec<>("grid-postponed", CODEC);

    private static final String AFTER_ALL = "~";
    private static final int LINED_UP_PER_TICK = 5000;
    private static final Duration WORK_PER_TICK = Duration.ofMillis(15);

    private final Task task;
    private final Table<Chore> table;
    private final Set<Chore> waiting = new HashSet<>();
    private final Turns<String, Chore> due = new Turns<>();

    /** Every chore with a lower key is in line already, so an idle tick reads nothing. */
    private String unread = "";

    Agenda(Task task, TableSpec<Chore> spec) {
        this.task = task;
        table = task.table(spec);
    }

    void add(Instant dueAt, Chore chore) {
        String key = Keys.of(Keys.time(dueAt), chore.kind.name(), chore.grid, Keys.time(chore.at));
        table.put(key, chore);
        unread = key.compareTo(unread) < 0 ? key : unread;
    }

    /** Adds the chore unless it is already waiting, so that a burst makes one. */
    void addOnce(Instant dueAt, Chore chore) {
        if (waiting.add(chore)) {
            add(dueAt, chore);
        }
    }

    /** Does the chores that are due, for a bounded time, with the grids taking turns. */
    void run(Instant now, BiConsumer<Instant, Chore> work) {
        lineUp(Keys.time(now.plusMillis(1)));
        Deadline slice = Deadline.after(WORK_PER_TICK);
        do {
            Map.Entry<String, Chore> next = due.next(any -> true);
            if (next == null) {
                return;
            }
            table.delete(next.getKey());
            waiting.remove(next.getValue());
            task.attempt("a grid's chore", () -> work.accept(dueOf(next.getKey()), next.getValue()));
        } while (!slice.passed());
    }

    /** Brings forward what was meant to be done at once, but was dated by a clock that has since been put back. */
    void bringForward(Instant now) {
        Map<String, Chore> misdated = new HashMap<>();
        table.scan(Keys.time(now.plusSeconds(10)), AFTER_ALL, (key, chore) -> {
            boolean early = switch (chore.kind) {
                case PURGE, RETIRE -> false;
                case SETTLE -> dueOf(key).isAfter(chore.at.plus(Duration.ofHours(26)));
                default -> true;
            };
            if (early) {
                misdated.put(key, chore);
            }
            return true;
        });
        misdated.forEach((key, chore) -> {
            table.delete(key);
            add(now, chore);
        });
    }

    private void lineUp(String notYet) {
        if (unread.compareTo(notYet) >= 0) {
            return;
        }
        String from = unread;
        unread = AFTER_ALL;
        int[] room = {LINED_UP_PER_TICK};
        table.scan(from, AFTER_ALL, (key, chore) -> {
            if (key.compareTo(notYet) >= 0 || room[0]-- == 0) {
                unread = key;
                return false;
            }
            due.add(chore.grid, key, chore);
            return true;
        });
    }

    private static Instant dueOf(String key) {
        return Keys.timeOf(Keys.parts(key).get(0));
    }
}
