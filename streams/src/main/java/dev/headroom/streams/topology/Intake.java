package dev.headroom.streams.topology;

import dev.headroom.model.InvalidInputException;
import dev.headroom.planning.codec.Encoder;
import dev.headroom.planning.event.Origin;
import dev.headroom.planning.event.Parsed;
import dev.headroom.planning.event.Stamp;
import dev.headroom.planning.event.Topic;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.apache.kafka.streams.processor.api.ContextualProcessor;
import org.apache.kafka.streams.processor.api.Record;
import org.apache.kafka.streams.processor.api.RecordMetadata;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Turns the records of one input topic into events keyed by site, or into rejections. No record can stop it. */
final class Intake<E> extends ContextualProcessor<byte[], byte[], String, Outgoing> {
    private static final Logger LOG = LoggerFactory.getLogger(Intake.class);

    /** A version dated far ahead could never be corrected. This much allows for a wrong zone or a fast clock. */
    private static final Duration LONGEST_LEAD = Duration.ofDays(7);

    private final Topic topic;
    private final Domain<E> domain;
    private final Clock clock;
    private final InputMeters meters;

    Intake(Topic topic, Domain<E> domain, Clock clock, InputMeters meters) {
        this.topic = topic;
        this.domain = domain;
        this.clock = clock;
        this.meters = meters;
    }

    @Override
    public void process(Record<byte[], byte[]> record) {
        RecordMetadata position = context().recordMetadata().orElseThrow();
        Origin origin = new Origin(topic, position.partition(), position.offset());
        Instant now = clock.instant();
        meters.read(topic);
        List<Record<String, Outgoing>> results;
        try {
            results = events(record, origin, now);
        } catch (InvalidInputException e) {
            results = List.of(meters.reject(origin, String.valueOf(e.getMessage()), record.value(), now));
        } catch (RuntimeException | StackOverflowError e) {
            results = List.of(meters.reject(origin, report(e, origin), record.value(), now));
        }
        if (results.isEmpty()) {
            meters.skipped(topic);
        }
        results.forEach(context()::forward);
    }

    /** Logs a fault of our own and words it. Its message could quote a patient, so only its kind and place are kept. */
    static String report(Throwable fault, Origin origin) {
        List<StackTraceElement> place =
                Arrays.stream(fault.getStackTrace()).limit(5).toList();
        LOG.error("{} at {} over the record at {}", fault.getClass().getName(), place, origin);
        return "the record met a fault in Headroom (" + fault.getClass().getSimpleName() + "); please report this";
    }

    private List<Record<String, Outgoing>> events(Record<byte[], byte[]> record, Origin origin, Instant now) {
        List<Record<String, Outgoing>> events = new ArrayList<>(1);
        for (Parsed<E> parsed : domain.parse(topic, checked(record.value()), now)) {
            Encoder out = new Encoder();
            Stamp stamp = stamp(parsed.updatedAt(), record.timestamp(), origin, now);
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

    private static Stamp stamp(@Nullable Instant updatedAt, long timestamp, Origin origin, Instant now) {
        long latest = now.toEpochMilli() + LONGEST_LEAD.toMillis();
        if (updatedAt == null) {
            return new Stamp(1000 * (timestamp > latest ? now.toEpochMilli() : timestamp), origin.offset() + 1);
        }
        if (updatedAt.toEpochMilli() > latest) {
            throw new InvalidInputException("updatedAt", updatedAt, "give the time of the change, not a future one");
        }
        return Stamp.of(updatedAt);
    }
}
