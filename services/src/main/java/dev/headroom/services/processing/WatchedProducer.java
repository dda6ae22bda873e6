package dev.headroom.services.processing;

import java.time.Duration;
import java.util.Map;
import java.util.concurrent.Future;
import org.apache.kafka.clients.consumer.ConsumerGroupMetadata;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.clients.producer.Callback;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.clients.producer.RecordMetadata;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.RecordTooLargeException;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.jspecify.annotations.Nullable;

/** A stream thread's producer, which lets another thread see whether it commits, and never commits unfenced. */
final class WatchedProducer extends KafkaProducer<byte[], byte[]> {
    private static final Duration CLOSE_PATIENCE = Duration.ofSeconds(5);

    private final OutputLimits limits;
    private volatile long committedNanos = System.nanoTime();
    private volatile @Nullable Long openedNanos;

    WatchedProducer(Map<String, Object> settings, OutputLimits limits) {
        super(settings, new ByteArraySerializer(), new ByteArraySerializer());
        this.limits = limits;
    }

    @Override
    public void beginTransaction() {
        super.beginTransaction();
        openedNanos = System.nanoTime();
    }

    /**
     * Only a transaction with offsets is checked against the group. A tick can publish before anything has been read, and an
     * instance that was frozen could then commit a revision of a site that another has taken over.
     */
    @Override
    public void sendOffsetsToTransaction(Map<TopicPartition, OffsetAndMetadata> offsets, ConsumerGroupMetadata group) {
        Map<TopicPartition, OffsetAndMetadata> fenced =
                offsets.isEmpty() ? WatchedConsumer.committedAlready() : offsets;
        super.sendOffsetsToTransaction(fenced, group);
    }

    @Override
    public void commitTransaction() {
        super.commitTransaction();
        committedNanos = System.nanoTime();
        openedNanos = null;
    }

    @Override
    public void abortTransaction() {
        super.abortTransaction();
        openedNanos = null;
    }

    /**
     * A producer that can send no more, as after a commit that timed out, says so with an exception that is not Kafka's own. A
     * task would take it for a fault in one chore, pass over it, and go on without the record.
     */
    @Override
    public Future<RecordMetadata> send(ProducerRecord<byte[], byte[]> record, @Nullable Callback callback) {
        try {
            return sendWatchingSize(record, callback);
        } catch (IllegalStateException unusable) {
            throw new KafkaException(unusable.getMessage(), unusable);
        }
    }

    private Future<RecordMetadata> sendWatchingSize(
            ProducerRecord<byte[], byte[]> record, @Nullable Callback callback) {
        if (callback == null || record.value() == null || record.value().length < OutputLimits.ALWAYS_FITS_BYTES) {
            return super.send(record, callback);
        }
        return super.send(record, (where, failure) -> {
            if (failure instanceof RecordTooLargeException) {
                limits.refused(record.topic(), record.value().length);
            }
            callback.onCompletion(where, failure);
        });
    }

    /** Left to itself, it waits for ever for a transaction that cannot end. */
    @Override
    public void close() {
        close(CLOSE_PATIENCE);
        openedNanos = null;
    }

    long committedNanos() {
        return committedNanos;
    }

    /** When the transaction under way began, if there is one. */
    @Nullable
    Long openedNanos() {
        return openedNanos;
    }
}
