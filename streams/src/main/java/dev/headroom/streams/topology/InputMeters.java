package dev.headroom.streams.topology;

import dev.headroom.model.Deadline;
import dev.headroom.planning.event.Origin;
import dev.headroom.planning.event.Rejection;
import dev.headroom.planning.event.Topic;
import dev.headroom.planning.event.TopicNames;
import dev.headroom.planning.json.Json;
import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.MeterRegistry;
import java.time.Duration;
import java.time.Instant;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.apache.kafka.streams.processor.api.Record;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Counts what became of each input record, by topic. Every series exists from the start, so that rates do too. */
final class InputMeters {
    private static final Logger LOG = LoggerFactory.getLogger(InputMeters.class);
    private static final Duration BETWEEN_LOGS = Duration.ofSeconds(1);

    private record Counters(Counter read, Counter skipped, Counter rejected) {}

    private final Map<Topic, Counters> counters = new EnumMap<>(Topic.class);

    private final TopicNames names;
    private final Counter waiting;
    private final Counter faults;
    private final Counter oversized;
    private final Counter futureStamps;
    private volatile Deadline quiet = Deadline.after(Duration.ZERO);

    InputMeters(MeterRegistry registry, TopicNames names) {
        this.names = names;
        waiting = registry.counter("headroom.events.waiting");
        faults = registry.counter("headroom.faults");
        oversized = registry.counter("headroom.outputs.oversized");
        futureStamps = registry.counter("headroom.events.future.stamps");
        for (Topic topic : Topic.values()) {
            if (topic.isInput()) {
                counters.put(
                        topic,
                        new Counters(
                                registry.counter("headroom.events", "topic", topic.topicName()),
                                registry.counter("headroom.events.skipped", "topic", topic.topicName()),
                                registry.counter("headroom.rejections", "topic", topic.topicName())));
            }
        }
    }

    void read(Topic topic) {
        of(topic).read().increment();
    }

    void skipped(Topic topic) {
        of(topic).skipped().increment();
    }

    /** Counts a rejection, and returns the record that reports it. */
    Record<String, Outgoing> reject(Origin origin, String reason, byte @Nullable [] payload, Instant now) {
        of(origin.topic()).rejected().increment();
        byte[] value = Json.bytes(Rejection.of(names, origin, reason, payload, now));
        String key = names.of(origin.topic()) + "/" + origin.partition() + "/" + origin.offset();
        return new Record<>(key, new Outgoing(Topic.REJECTED, value), now.toEpochMilli());
    }

    /** Counts an input that cannot be read yet, and returns the record that keeps it, under its topic and its time. */
    Record<String, Outgoing> keepWaiting(Topic topic, Record<byte[], byte[]> input) {
        waiting.increment();
        return new Record<>(topic.topicName(), new Outgoing(Topic.WAITING, input.value()), input.timestamp());
    }

    void futureStamp() {
        futureStamps.increment();
    }

    /** Counts an output that its topic would refuse, and returns the record that reports it. */
    Record<String, Outgoing> oversized(Topic topic, String key, int bytes, Instant now) {
        oversized.increment();
        String reason = "the value for " + key + " has " + bytes
                + " bytes, more than the topic takes, and was not published; raise the topic's max.message.bytes to "
                + Topic.LARGEST_RECORD_BYTES;
        byte[] value = Json.bytes(new Rejection(names.of(topic), -1, -1, reason, null, now));
        return new Record<>(names.of(topic) + "/" + key, new Outgoing(Topic.REJECTED, value), now.toEpochMilli());
    }

    /** Logs a fault of our own and words it. Its message could quote a patient, so only its kind and place are kept. */
    String fault(Throwable fault, String over) {
        faults.increment();
        if (quiet.passed()) {
            quiet = Deadline.after(BETWEEN_LOGS);
            List<StackTraceElement> place =
                    Arrays.stream(fault.getStackTrace()).limit(5).toList();
            LOG.error("{} at {} over {}", fault.getClass().getName(), place, over);
        }
        return "the record met a fault in Headroom (" + fault.getClass().getSimpleName() + "); please report this";
    }

    private Counters of(Topic topic) {
        return Objects.requireNonNull(counters.get(topic));
    }
}
