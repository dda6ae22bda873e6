package dev.headroom.streams.topology;

import dev.headroom.model.InvalidInputException;
import dev.headroom.planning.codec.Decoder;
import dev.headroom.planning.codec.LaterFormatException;
import dev.headroom.planning.event.Topic;
import java.time.Instant;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.streams.processor.Cancellable;
import org.apache.kafka.streams.processor.PunctuationType;
import org.apache.kafka.streams.processor.api.Processor;
import org.apache.kafka.streams.processor.api.ProcessorContext;
import org.apache.kafka.streams.processor.api.Record;
import org.jspecify.annotations.Nullable;

/** Hands the events of a task's sites, and the ticks of the clock, to the domains that they belong to. */
final class SiteProcessor implements Processor<String, byte[], String, Outgoing> {
    private final List<Domain<?>> domains;
    private final Environment environment;
    private final InputMeters meters;
    private final Flood flood;
    private final Map<Topic, Opened<?>> byTopic = new EnumMap<>(Topic.class);
    private @Nullable Task task;

    SiteProcessor(List<Domain<?>> domains, Environment environment, InputMeters meters, Flood flood) {
        this.domains = domains;
        this.environment = environment;
        this.meters = meters;
        this.flood = flood;
    }

    /** Streams calls this again after an aborted transaction, so nothing held in memory may outlast it. */
    @Override
    public void init(ProcessorContext<String, Outgoing> context) {
        close();
        Task opening = new Task(context, environment, meters, flood);
        task = opening;
        List<Opened<?>> all = new ArrayList<>();
        for (Domain<?> domain : domains) {
            Opened<?> opened = Opened.of(domain, opening);
            all.add(opened);
            domain.inputs().forEach(topic -> byTopic.put(topic, opened));
        }
        Cancellable ticks = context.schedule(Task.TICK, PunctuationType.WALL_CLOCK_TIME, ignored -> {
            Instant now = opening.now();
            all.forEach(opened -> opened.handler().tick(now));
            opening.tick(now);
        });
        // A task that is revived must not go on ticking with state that was rolled back.
        opening.onClose(ticks::cancel);
    }

    @Override
    public void process(Record<String, byte[]> record) {
        Decoder in = new Decoder(record.value());
        Envelope envelope = Envelope.CODEC.read(in);
        Objects.requireNonNull(byTopic.get(envelope.origin().topic())).handle(record.key(), envelope, in);
    }

    @Override
    public void close() {
        if (task != null) {
            task.close();
            task = null;
        }
        byTopic.clear();
    }

    private record Opened<E>(Domain<E> domain, Domain.Handler<E> handler, Task task) {
        static <E> Opened<E> of(Domain<E> domain, Task task) {
            return new Opened<>(domain, domain.open(task), task);
        }

        void handle(String site, Envelope envelope, Decoder in) {
            E event = domain.codec().read(in);
            task.countEvent();
            try {
                handler.handle(site, event, envelope.stamp(), envelope.origin());
            } catch (InvalidInputException e) {
                task.reject(envelope.origin(), String.valueOf(e.getMessage()), event);
            } catch (KafkaException | LaterFormatException e) {
                throw e;
            } catch (RuntimeException e) {
                // Thrown on, it would stop every site, and again after each restart.
                task.reject(envelope.origin(), Intake.report(e, envelope.origin()), null);
            }
        }
    }
}
