package dev.headroom.streams.topology;

import dev.headroom.model.InvalidInputException;
import dev.headroom.planning.codec.LaterFormatException;
import dev.headroom.planning.event.Origin;
import dev.headroom.planning.event.Topic;
import dev.headroom.planning.json.Json;
import dev.headroom.streams.store.EventWrites;
import dev.headroom.streams.store.Table;
import dev.headroom.streams.store.TableSpec;
import dev.headroom.streams.store.TaskTables;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.streams.processor.api.ProcessorContext;
import org.apache.kafka.streams.processor.api.Record;
import org.jspecify.annotations.Nullable;

/** One share of the sites. What is stored and what is published during a call are committed together, or not at all. */
public final class Task {
    public static final Duration TICK = Duration.ofMillis(40);

    private final ProcessorContext<String, Outgoing> context;
    private final Environment environment;
    private final InputMeters meters;

    private final List<Consumer<Instant>> tickers = new ArrayList<>();
    private final List<Runnable> closers = new ArrayList<>();
    private final Flood flood;
    private final TaskTables tables;
    private final EventWrites writes;
    private final List<Record<String, Outgoing>> heldOutputs = new ArrayList<>();
    private final SteadyClock steady;
    private boolean spoilt;

    Task(
            ProcessorContext<String, Outgoing> context,
            Environment environment,
            InputMeters meters,
            Flood flood,
            TableSpec<SteadyClock.State> clock) {
        this.context = context;
        this.environment = environment;
        this.meters = meters;
        this.flood = flood;
        tables = new TaskTables(
                context::getStateStore,
                (fault, name) -> meters.fault(fault, "a value in " + name),
                environment.settings().partitions());
        writes = tables.writes;
        steady = new SteadyClock(table(clock), now());
    }

    public Instant now() {
        return environment.clock().instant();
    }

    /** The time to go by for what cannot be undone. It trails {@link #now} for a day after the clock has jumped forward. */
    public Instant steadyNow() {
        return steady.at(now());
    }

    /** Whether events are pouring into this instance, so that work which they would soon undo had better wait. */
    public boolean isFlooded() {
        return flood.isOn(now());
    }

    public <V> Table<V> table(TableSpec<V> spec) {
        return tables.open(spec);
    }

    /** Sends a value as JSON; null deletes the key from a compacted topic. One that is too large is reported instead. */
    public void publish(Topic topic, String key, @Nullable Object value) {
        byte[] json = value == null ? null : Json.bytes(value);
        if (json == null || environment.host().fits(topic, key, json)) {
            send(new Record<>(
                    key, new Outgoing(topic, json), environment.clock().millis()));
        } else {
            send(meters.oversized(topic, key, json.length, now()));
        }
    }

    /** Rejects an event whose fault shows only against its site's state; {@code payload} is written as JSON. */
    public void reject(Origin origin, String reason, @Nullable Object payload) {
        send(meters.reject(origin, reason, payload == null ? null : Json.bytes(payload), now()));
    }

    /** Handles an event whole or not at all: if the work throws, what it stored and published is undone, and it is rejected. */
    public void handle(Origin origin, Supplier<Object> payload, Runnable work) {
        writes.begin();
        try {
            work.run();
        } catch (KafkaException | LaterFormatException e) {
            throw e;
        } catch (RuntimeException | StackOverflowError e) {
            spoilt |= writes.discard();
            heldOutputs.clear();
            if (e instanceof InvalidInputException) {
                reject(origin, String.valueOf(e.getMessage()), payload.get());
            } else {
                reject(origin, meters.fault(e, "the record at " + origin), null);
            }
            return;
        }
        writes.keep();
        heldOutputs.forEach(context::forward);
        heldOutputs.clear();
    }

    /** Does one piece of a tick's work. A fault of ours in it is logged and counted; thrown on, it would stop every site. */
    public void attempt(String what, Runnable work) {
        try {
            work.run();
        } catch (KafkaException | LaterFormatException e) {
            throw e;
        } catch (RuntimeException | StackOverflowError e) {
            meters.fault(e, what);
        }
    }

    /** Whether an event was undone halfway, so that memory may differ from the tables and the task has to open again. */
    public boolean isSpoilt() {
        return spoilt;
    }

    /** Runs after every handler's tick. */
    public void onTick(Consumer<Instant> ticker) {
        tickers.add(ticker);
    }

    /** Runs when the task leaves this instance or starts over, when nothing more can be stored or published. */
    public void onClose(Runnable closer) {
        closers.add(closer);
    }

    void countEvent() {
        flood.countEvent();
    }

    void tick(Instant now) {
        steady.tick(now);
        tables.tick();
        tickers.forEach(ticker -> attempt("a tick", () -> ticker.accept(now)));
    }

    void flush() {
        tables.flush();
    }

    void close() {
        closers.forEach(Runnable::run);
    }

    private void send(Record<String, Outgoing> record) {
        if (writes.isInEvent()) {
            heldOutputs.add(record);
        } else {
            context.forward(record);
        }
    }
}
