package dev.headroom.streams.topology;

import dev.headroom.planning.event.Origin;
import dev.headroom.planning.event.Topic;
import dev.headroom.planning.json.Json;
import dev.headroom.streams.store.Table;
import dev.headroom.streams.store.TableSpec;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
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

    Task(ProcessorContext<String, Outgoing> context, Environment environment, InputMeters meters, Flood flood) {
        this.context = context;
        this.environment = environment;
        this.meters = meters;
        this.flood = flood;
    }

    public Instant now() {
        return environment.clock().instant();
    }

    /** Whether events are pouring into this instance, so that work which they would soon undo had better wait. */
    public boolean isFlooded() {
        return flood.isOn(now());
    }

    public <V> Table<V> table(TableSpec<V> spec) {
        return new Table<>(context.getStateStore(spec.name()), spec.codec());
    }

    /** Sends a value as JSON; null deletes the key from a compacted topic. */
    public void publish(Topic topic, String key, @Nullable Object value) {
        Outgoing outgoing = new Outgoing(topic, value == null ? null : Json.bytes(value));
        context.forward(new Record<>(key, outgoing, environment.clock().millis()));
    }

    /** Rejects an event whose fault shows only against its site's state; {@code payload} is written as JSON. */
    public void reject(Origin origin, String reason, @Nullable Object payload) {
        context.forward(meters.reject(origin, reason, payload == null ? null : Json.bytes(payload), now()));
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
        tickers.forEach(ticker -> ticker.accept(now));
    }

    void close() {
        closers.forEach(Runnable::run);
    }
}
