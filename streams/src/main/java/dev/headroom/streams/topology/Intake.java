package dev.headroom.streams.topology;

import dev.headroom.model.InvalidInputException;
import dev.headroom.streams.event.Origin;
import dev.headroom.streams.event.Stamp;
import dev.headroom.streams.event.Topic;
import dev.headroom.streams.store.Encoder;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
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
            // The exception's message could quote a patient's details, so only its kind and place are kept.
            StackTraceElement[] trace = e.getStackTrace();
            LOG.error("{} at {} while reading {}", e.getClass().getName(), trace.length > 0 ? trace[0] : "?", origin);
            String reason = "the value could not be read (" + e.getClass().getSimpleName() + "); please report this";
            results = List.of(meters.reject(origin, reason, record.value(), now));
        }
        if (results.isEmpty()) {
            meters.skipped(topic);
        }
        results.forEach(context()::forward);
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
