package dev.headroom.streams.grid;

import dev.headroom.model.Deadline;
import dev.headroom.model.InvalidInputException;
import dev.headroom.planning.codec.Codec;
import dev.headroom.planning.codec.Keys;
import dev.headroom.planning.event.Origin;
import dev.headroom.planning.event.Stamp;
import dev.headroom.planning.event.Topic;
import dev.headroom.planning.grid.GridEvent;
import dev.headroom.planning.grid.GridEventCodec;
import dev.headroom.planning.grid.NetworkUpdate;
import dev.headroom.planning.grid.UnreadNetwork;
import dev.headroom.streams.store.Table;
import dev.headroom.streams.store.TableSpec;
import dev.headroom.streams.topology.Task;
import java.time.Duration;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import org.jspecify.annotations.Nullable;

/**
 * Has large networks read and factorised off the stream thread. Their grid's later events wait behind them in a table, so
 * that they are judged against the network that came before them, and a crash loses none.
 */
final class HeldEvents {
    record Held(GridEvent event, Stamp stamp, Origin origin) {}

    /** Starts reading a network on another thread. */
    interface Reader {
        CompletableFuture<NetworkUpdate> read(UnreadNetwork network);
    }

    interface Taker {
        void take(String grid, GridEvent event, Stamp stamp, Origin origin);
    }

    static final Codec<Held> CODEC = new Codec<>(
            1,
            (held, out) -> {
                GridEventCodec.CODEC.write(held.event, out);
                held.stamp.write(out);
                out.text(held.origin.topic().name())
                        .whole(held.origin.partition())
                        .whole(held.origin.offset());
            },
            (in, version) -> new Held(
                    GridEventCodec.CODEC.read(in),
                    Stamp.read(in),
                    new Origin(Topic.valueOf(in.text()), in.count(), in.whole())));
    static final TableSpec<Held> TABLE = new TableSpec<>("grid-held", CODEC);

    private static final Duration SLICE = Duration.ofMillis(30);

    /** One grid's events, by their numbers. */
    private static final class Line {
        long head;
        long end;

        @Nullable
        CompletableFuture<NetworkUpdate> reading;
    }

    private final Task task;
    private final Table<Held> table;
    private final Reader reader;
    private final Taker taker;
    private final Map<String, Line> lines = new HashMap<>();

    HeldEvents(Task task, Reader reader, Taker taker) {
        this.task = task;
        this.reader = reader;
        this.taker = taker;
        table = task.table(TABLE);
        table.scan("", (key, held) -> {
            List<String> parts = Keys.parts(key);
            long number = HexFormat.fromHexDigitsToLong(parts.get(1));
            Line line = lines.computeIfAbsent(parts.get(0), grid -> new Line());
            line.head = line.end == 0 ? number : line.head;
            line.end = number + 1;
            return true;
        });
        task.onClose(() -> lines.values().stream()
                .map(line -> line.reading)
                .filter(Objects::nonNull)
                .forEach(reading -> reading.cancel(false)));
    }

    /** Takes the event if it has to wait. */
    boolean hold(String grid, GridEvent event, Stamp stamp, Origin origin) {
        if (!(event instanceof UnreadNetwork) && !lines.containsKey(grid)) {
            return false;
        }
        Line line = lines.computeIfAbsent(grid, name -> new Line());
        table.put(key(grid, line.end++), new Held(event, stamp, origin));
        return true;
    }

    /** Hands on what need wait no longer, for a bounded time. */
    void release() {
        Deadline slice = Deadline.after(SLICE);
        boolean moved = !lines.isEmpty();
        while (moved && !slice.passed()) {
            moved = false;
            for (String grid : List.copyOf(lines.keySet())) {
                moved |= !task.isSpoilt() && releaseHead(grid, Objects.requireNonNull(lines.get(grid)));
            }
        }
    }

    private boolean releaseHead(String grid, Line line) {
        CompletableFuture<NetworkUpdate> reading = line.reading;
        if (reading != null && !reading.isDone()) {
            return false;
        }
        Held held = table.get(key(grid, line.head));
        if (reading == null && held != null && held.event instanceof UnreadNetwork network) {
            line.reading = reader.read(network);
            return false;
        }
        table.delete(key(grid, line.head++));
        line.reading = null;
        if (line.head == line.end) {
            lines.remove(grid);
        }
        if (held != null) {
            task.handle(
                    held.origin,
                    () -> held.event.asSent(grid),
                    () -> taker.take(grid, reading == null ? held.event : result(reading), held.stamp, held.origin));
        }
        return true;
    }

    private static NetworkUpdate result(CompletableFuture<NetworkUpdate> reading) {
        try {
            return reading.join();
        } catch (CompletionException e) {
            throw e.getCause() instanceof InvalidInputException refusal ? refusal : e;
        }
    }

    private static String key(String grid, long number) {
        return Keys.of(grid, HexFormat.of().toHexDigits(number));
    }
}
