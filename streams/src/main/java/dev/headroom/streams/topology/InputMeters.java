package dev.headroom.streams.topology;

import dev.headroom.planning.event.Origin;
import dev.headroom.planning.event.Rejection;
import dev.headroom.planning.event.Topic;
import dev.headroom.planning.json.Json;
import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.MeterRegistry;
import java.time.Instant;
import java.util.EnumMap;
import java.util.Map;
import java.util.Objects;
import org.apache.kafka.streams.processor.api.Record;
import org.jspecify.annotations.Nullable;

/** Counts what became of each input record, by topic. Every series exists from the start, so that rates do too. */
final class InputMeters {
    private record Counters(Counter read, Counter skipped, Counter rejected) {}

    private final Map<Topic, Counters> counters = new EnumMap<>(Topic.class);

    InputMeters(MeterRegistry registry) {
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
        byte[] value = Json.bytes(Rejection.of(origin, reason, payload, now));
        String key = origin.topic().topicName() + "/" + origin.partition() + "/" + origin.offset();
        return new Record<>(key, new Outgoing(Topic.REJECTED, value), now.toEpochMilli());
    }

    private Counters of(Topic topic) {
        return Objects.requireNonNull(counters.get(topic));
    }
}
