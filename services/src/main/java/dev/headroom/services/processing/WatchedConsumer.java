package dev.headroom.services.processing;

import dev.headroom.model.Deadline;
import java.time.Duration;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.apache.kafka.clients.consumer.ConsumerRecords;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.ProducerFencedException;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;

/** A stream thread's consumer, which lets another thread see whether it polls, and where it stands. */
final class WatchedConsumer extends KafkaConsumer<byte[], byte[]> {
    static final long NO_POSITION = -1;

    private static final ThreadLocal<WatchedConsumer> OWN = new ThreadLocal<>();
    private static final Duration BETWEEN_NOTES = Duration.ofMillis(500);

    private Deadline nextNote = Deadline.after(Duration.ZERO);
    private volatile long polledNanos = System.nanoTime();
    private volatile Map<TopicPartition, Long> positions = Map.of();

    WatchedConsumer(Map<String, Object> settings) {
        super(settings, new ByteArrayDeserializer(), new ByteArrayDeserializer());
    }

    /**
     * An offset that the calling stream thread can commit again without moving anything. There is none under the
     * {@code streams} group protocol, where Kafka Streams makes its own consumer.
     */
    static Map<TopicPartition, OffsetAndMetadata> committedAlready() {
        WatchedConsumer own = OWN.get();
        if (own == null) {
            return Map.of();
        }
        TopicPartition partition = own.assignment().stream()
                .findAny()
                .orElseThrow(() -> new ProducerFencedException("this instance has lost its partitions"));
        OffsetAndMetadata committed = own.committed(Set.of(partition)).get(partition);
        return Map.of(
                partition,
                committed != null
                        ? committed
                        : new OffsetAndMetadata(
                                own.beginningOffsets(Set.of(partition)).getOrDefault(partition, 0L)));
    }

    @Override
    public ConsumerRecords<byte[], byte[]> poll(Duration timeout) {
        ConsumerRecords<byte[], byte[]> records = super.poll(timeout);
        if (nextNote.passed()) {
            nextNote = Deadline.after(BETWEEN_NOTES);
            OWN.set(this);
            positions = assignment().stream().collect(Collectors.toMap(partition -> partition, this::knownPosition));
            polledNanos = System.nanoTime();
        }
        return records;
    }

    long polledNanos() {
        return polledNanos;
    }

    Map<TopicPartition, Long> positions() {
        return positions;
    }

    /** A consumer has no position while it waits for offsets that an open transaction leaves unstable. */
    private long knownPosition(TopicPartition partition) {
        try {
            return position(partition, Duration.ZERO);
        } catch (KafkaException unknown) {
            return NO_POSITION;
        }
    }
}
