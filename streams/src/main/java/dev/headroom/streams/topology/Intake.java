package dev.headroom.streams.topology;

import dev.headroom.model.InvalidInputException;
import dev.headroom.planning.codec.Encoder;
import dev.headroom.planning.event.KnownFields;
import dev.headroom.planning.event.Origin;
import dev.headroom.planning.event.Parsed;
import dev.headroom.planning.event.Stamp;
import dev.headroom.planning.event.Topic;
import dev.headroom.planning.wire.SchemaPendingException;
import dev.headroom.planning.wire.SchemaSource;
import dev.headroom.planning.wire.WireFormats;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.apache.kafka.streams.processor.api.ContextualProcessor;
import org.apache.kafka.streams.processor.api.ProcessorContext;
import org.apache.kafka.streams.processor.api.Record;
import org.apache.kafka.streams.processor.api.RecordMetadata;
import org.jspecify.annotations.Nullable;

/** Turns the records of one input topic into events keyed by site, or into rejections. No record can stop it. */
final class Intake<E> extends ContextualProcessor<byte[], byte[], String, Outgoing> {

    /** An {@code updatedAt} further ahead is a wrong date, and not a wrong zone or a fast clock. */
    private static final Duration LONGEST_LEAD = Duration.ofDays(7);

    private final Topic topic;
    private final Domain<E> domain;
    private final Clock clock;
    private final SchemaSource schemas;
    private final InputMeters meters;
    private final String outboxName;
    private @Nullable SiteOutbox outbox;

    Intake(Topic topic, Domain<E> domain, Environment environment, InputMeters meters, String outboxName) {
        this.outboxName = outboxName;
        this.topic = topic;
        this.domain = domain;
        this.clock = environment.clock();
        this.schemas = environment.host().schemas();
        this.meters = meters;
    }

    @Override
    public void init(ProcessorContext<String, Outgoing> context) {
        super.init(context);
        outbox = context.getStateStore(outboxName);
    }

    @Override
    public void process(Record<byte[], byte[]> record) {
        RecordMetadata position = context().recordMetadata().orElseThrow();
        Origin origin = new Origin(topic, position.partition(), position.offset());
        Instant now = clock.instant();
        meters.read(topic);
        List<Record<String, Outgoing>> results;
        byte[] value = record.value();
        try {
            value = WireFormats.unwrap(checked(value), schemas);
            results = events(checked(value), record.timestamp(), origin, now);
        } catch (SchemaPendingException e) {
            results = List.of(meters.keepWaiting(topic, record));
        } catch (InvalidInputException e) {
            results = List.of(meters.reject(origin, String.valueOf(e.getMessage()), KnownFields.of(topic, value), now));
        } catch (RuntimeException | StackOverflowError e) {
            results = List.of(meters.reject(
                    origin, meters.fault(e, "the record at " + origin), KnownFields.of(topic, value), now));
        }
        if (results.isEmpty()) {
            meters.skipped(topic);
        }
        for (Record<String, Outgoing> result : results) {
            if (result.value().topic() == null) {
                Objects.requireNonNull(outbox)
                        .add(result.key(), Objects.requireNonNull(result.value().value()), context());
            } else {
                context().forward(result);
            }
        }
    }

    private List<Record<String, Outgoing>> events(byte[] value, long timestamp, Origin origin, Instant now) {
        List<Record<String, Outgoing>> events = new ArrayList<>(1);
        for (Parsed<E> parsed : domain.parse(topic, value, now)) {
            Encoder out = new Encoder();
            Stamp stamp = stamp(parsed.updatedAt(), timestamp, origin, now);
            Envelope.CODEC.write(new Envelope(origin, stamp), out);
            domain.codec().write(parsed.event(), out);
            events.add(new Record<>(parsed.site(), new Outgoing(null, out.toBytes()), now.toEpochMilli()));
        }
        return events;
    }

    private byte[] checked(byte @Nullable [] value) {
        if (value == null || value.length == 0) {
            throw new InvalidInputException(
                    "the value", (value == null ? "is null" : "is empty") + "; send one event in each record");
        }
        if (value.length > topic.largestValueBytes()) {
            throw new InvalidInputException(
                    "the value",
                    "is too large, at " + value.length + " bytes; send at most " + topic.largestValueBytes());
        }
        return value;
    }

    /** A version that is stamped in the future could not be corrected until then, so it counts as made on arrival. */
    private Stamp stamp(@Nullable Instant updatedAt, long timestamp, Origin origin, Instant now) {
        long arrivalMicros = 1000 * Math.min(timestamp, now.toEpochMilli());
        if (updatedAt == null) {
            return new Stamp(arrivalMicros, origin.offset() + 1);
        }
        if (!updatedAt.isAfter(now)) {
            return Stamp.of(updatedAt);
        }
        if (updatedAt.isAfter(now.plus(LONGEST_LEAD))) {
            throw new InvalidInputException("updatedAt", updatedAt, "give the time of the change, not a future one");
        }
        if (updatedAt.isBefore(now.plus(Stamp.SKEW))) {
            // Earlier versions from the same fast clock kept their stamps, which only the present is sure to follow.
            return new Stamp(Stamp.of(now).micros(), origin.offset() + 1);
        }
        meters.futureStamp();
        return Stamp.early(arrivalMicros, updatedAt);
    }
}
