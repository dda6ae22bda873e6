package dev.headroom.services.broker;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.headroom.planning.event.Topic;
import dev.headroom.services.UnavailableException;
import dev.headroom.services.config.KafkaSettings;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicReference;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.jspecify.annotations.Nullable;

/** Sends events to the input topics. Safe to use from many threads. */
public final class EventSender implements AutoCloseable {
    private static final Map<String, Object> PATIENCE =
            Map.of("max.block.ms", 15_000, "request.timeout.ms", 15_000, "delivery.timeout.ms", 30_000);

    private final KafkaSettings kafka;
    private final KafkaProducer<byte[], byte[]> producer;
    private final AtomicReference<Exception> unflushedFailure = new AtomicReference<>();

    /** For a cluster whose topics are known to exist. */
    public EventSender(KafkaSettings kafka) {
        this.kafka = kafka;
        Map<String, Object> settings = kafka.producer();
        // Kafka requires these to agree with one another, so they are given only when the user set none.
        if (PATIENCE.keySet().stream().noneMatch(settings::containsKey)) {
            settings.putAll(PATIENCE);
        }
        try {
            producer = new KafkaProducer<>(settings, new ByteArraySerializer(), new ByteArraySerializer());
        } catch (KafkaException failure) {
            throw KafkaFailure.explain(kafka, failure);
        }
    }

    /**
     * Creates any topic that is missing first.
     *
     * @throws UnavailableException when Kafka cannot be reached
     */
    public static EventSender connect(KafkaSettings kafka) {
        Cluster.prepareInputs(kafka);
        return new EventSender(kafka);
    }

    /** Queues one event. A failure comes out of a later call, or of {@link #flush}. */
    public void send(Topic topic, @Nullable String key, byte[] value) {
        raise(unflushedFailure);
        queue(record(topic, null, null, key, value), unflushedFailure);
    }

    /** Queues an event under the time at which it first came, by which its version goes. */
    public void resend(Topic topic, long timestamp, byte[] value) {
        raise(unflushedFailure);
        queue(record(topic, null, timestamp, "resent", value), unflushedFailure);
    }

    /** Returns once Kafka has every event sent so far, and throws {@link UnavailableException} if it has not. */
    public void flush() {
        producer.flush();
        raise(unflushedFailure);
    }

    /** Sends events in order and returns once Kafka has them all. No other caller's failure is mistaken for theirs. */
    public void deliver(Topic topic, String key, List<byte[]> values) {
        deliver(topic, null, key, values);
    }

    void deliverToFirstPartition(Topic topic, String key, byte[] value) {
        deliver(topic, 0, key, List.of(value));
    }

    private void deliver(Topic topic, @Nullable Integer partition, String key, List<byte[]> values) {
        AtomicReference<Exception> failure = new AtomicReference<>();
        for (byte[] value : values) {
            queue(record(topic, partition, null, key, value), failure);
            raise(failure);
        }
        producer.flush();
        raise(failure);
    }

    @Override
    public void close() {
        producer.close(Duration.ofSeconds(5));
    }

    private ProducerRecord<byte[], byte[]> record(
            Topic topic, @Nullable Integer partition, @Nullable Long timestamp, @Nullable String key, byte[] value) {
        return new ProducerRecord<>(
                kafka.topics().of(topic), partition, timestamp, key == null ? null : key.getBytes(UTF_8), value);
    }

    @SuppressWarnings("FutureReturnValueIgnored") // The callback hears of every failure.
    private void queue(ProducerRecord<byte[], byte[]> record, AtomicReference<Exception> failure) {
        producer.send(record, (where, thrown) -> {
            if (thrown != null) {
                failure.compareAndSet(null, thrown);
            }
        });
    }

    private void raise(AtomicReference<Exception> failure) {
        Exception thrown = failure.getAndSet(null);
        if (thrown != null) {
            throw KafkaFailure.explain(kafka, thrown);
        }
    }
}
