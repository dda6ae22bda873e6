package dev.headroom.streams.topology;

import dev.headroom.model.InvalidInputException;
import dev.headroom.planning.codec.Decoder;
import dev.headroom.planning.codec.LaterFormatException;
import dev.headroom.planning.event.Stamp;
import dev.headroom.planning.event.Topic;
import dev.headroom.streams.store.TableSpec;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import org.apache.kafka.streams.processor.Cancellable;
import org.apache.kafka.streams.processor.PunctuationType;
import org.apache.kafka.streams.processor.api.Processor;
import org.apache.kafka.streams.processor.api.ProcessorContext;
import org.apache.kafka.streams.processor.api.Record;
import org.apache.kafka.streams.state.KeyValueStore;
import org.jspecify.annotations.Nullable;

/** Hands the events of a task's sites, and the ticks of the clock, to the domains that they belong to. */
final class SiteProcessor implements Processor<String, byte[], String, Outgoing> {
    /** Memory is full of times to wait for, so after a longer step back of the clock it is built again. */
    private static final Duration LONGEST_STEP_BACK = Duration.ofSeconds(2);

    private final List<Domain<?>> domains;
    private final List<String> tables;
    private final TableSpec<Stamp> early;
    private final Environment environment;
    private final Function<ProcessorContext<String, Outgoing>, Task> tasks;
    private final Map<Topic, Opened<?>> byTopic = new EnumMap<>(Topic.class);
    private final List<Opened<?>> opened = new ArrayList<>();
    private @Nullable ProcessorContext<String, Outgoing> context;
    private @Nullable Cancellable ticks;
    private @Nullable Task task;
    private Instant lastTick = Instant.EPOCH;

    SiteProcessor(
            List<Domain<?>> domains,
            List<String> tables,
            TableSpec<Stamp> early,
            Environment environment,
            Function<ProcessorContext<String, Outgoing>, Task> tasks) {
        this.domains = domains;
        this.tables = tables;
        this.early = early;
        this.environment = environment;
        this.tasks = tasks;
    }

    /** Streams calls this again after an aborted transaction, so nothing held in memory may outlast it. */
    @Override
    public void init(ProcessorContext<String, Outgoing> context) {
        close();
        this.context = context;
        Map<String, KeyValueStore<byte[], byte[]>> stores = new HashMap<>();
        tables.forEach(name -> stores.put(name, context.getStateStore(name)));
        environment.host().requireRestored(context.taskId(), context.stateDir().toPath(), stores);
        open();
        ticks = context.schedule(Task.TICK, PunctuationType.WALL_CLOCK_TIME, ignored -> {
            tick();
            environment.host().ticked(context.taskId());
        });
    }

    @Override
    public void process(Record<String, byte[]> record) {
        List<byte[]> events = new ArrayList<>();
        current().attempt("an internal record", () -> events.addAll(SiteBatch.eventsOf(record.value())));
        for (byte[] event : events) {
            Task current = current();
            current.countEvent();
            current.attempt("an internal record", () -> {
                Decoder in = new Decoder(event);
                Envelope envelope = Envelope.CODEC.read(in);
                Objects.requireNonNull(byTopic.get(envelope.origin().topic())).handle(record.key(), envelope, in);
            });
        }
        flush();
    }

    @Override
    public void close() {
        // A task that is revived must not go on ticking with state that was rolled back.
        if (ticks != null) {
            ticks.cancel();
            ticks = null;
        }
        closeDomains();
    }

    private void tick() {
        Instant now = environment.clock().instant();
        if (now.isBefore(lastTick.minus(LONGEST_STEP_BACK))) {
            open();
        }
        lastTick = now;
        Task current = current();
        opened.forEach(
                domain -> current.attempt("a tick", () -> domain.handler().tick(now)));
        if (!current.isSpoilt()) {
            current.tick(now);
        }
        flush();
    }

    private void flush() {
        if (task != null) {
            task.flush();
        }
    }

    private Task current() {
        return task == null || task.isSpoilt() ? open() : task;
    }

    private Task open() {
        flush();
        closeDomains();
        Task opening = tasks.apply(Objects.requireNonNull(context));
        task = opening;
        EarlyVersions versions = new EarlyVersions(opening, early);
        for (Domain<?> domain : domains) {
            Opened<?> handler = Opened.of(domain, opening, versions);
            opened.add(handler);
            domain.inputs().forEach(topic -> byTopic.put(topic, handler));
        }
        return opening;
    }

    private void closeDomains() {
        if (task != null) {
            task.close();
            task = null;
        }
        byTopic.clear();
        opened.clear();
    }

    private record Opened<E>(Domain<E> domain, Domain.Handler<E> handler, Task task, EarlyVersions versions) {
        static <E> Opened<E> of(Domain<E> domain, Task task, EarlyVersions versions) {
            return new Opened<>(domain, domain.open(task), task, versions);
        }

        void handle(String site, Envelope envelope, Decoder in) {
            E event;
            try {
                event = domain.codec().read(in);
            } catch (LaterFormatException e) {
                throw e;
            } catch (RuntimeException e) {
                String why = e instanceof InvalidInputException
                        ? e.getMessage()
                        : e.getClass().getSimpleName();
                task.reject(envelope.origin(), "the event was accepted, but cannot be read back: " + why, null);
                return;
            }
            Stamp stamp = versions.firstStamp(
                    site, envelope.stamp(), () -> domain.codec().encode(event));
            task.handle(
                    envelope.origin(),
                    () -> domain.payload(site, event),
                    () -> handler.handle(site, event, stamp, envelope.origin()));
        }
    }
}
