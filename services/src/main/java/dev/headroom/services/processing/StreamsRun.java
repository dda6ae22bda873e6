package dev.headroom.services.processing;

import java.time.Duration;
import java.util.Map;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.consumer.Consumer;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.apache.kafka.streams.KafkaClientSupplier;
import org.apache.kafka.streams.KafkaStreams;
import org.apache.kafka.streams.KafkaStreams.State;
import org.apache.kafka.streams.StreamsConfig;
import org.apache.kafka.streams.Topology;
import org.apache.kafka.streams.errors.StreamsUncaughtExceptionHandler.StreamThreadExceptionResponse;
import org.apache.kafka.streams.processor.StateRestoreListener;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** One run of Kafka Streams, with clients of its own. Any failure ends it: nothing of it is fit to be used again. */
final class StreamsRun {
    private static final Logger LOG = LoggerFactory.getLogger(StreamsRun.class);

    final Progress progress = new Progress();
    final KafkaStreams streams;
    private volatile boolean hasRun;
    private volatile @Nullable Throwable failure;

    StreamsRun(Topology topology, StreamsConfig config, RestoreProofs proofs, OutputLimits limits) {
        streams = new KafkaStreams(topology, config, new Clients(progress, proofs, limits));
        streams.setUncaughtExceptionHandler(thrown -> {
            failure = thrown;
            return StreamThreadExceptionResponse.SHUTDOWN_CLIENT;
        });
        streams.setStateListener((now, before) -> {
            hasRun = hasRun || now == State.RUNNING;
            LOG.info("Kafka Streams is {}", now);
        });
        streams.setGlobalStateRestoreListener(new Restoring(progress));
    }

    /** A later rebalance pauses only the work that moves, so it does not count as a stop. */
    boolean isProcessing() {
        return hasRun && streams.state().isRunningOrRebalancing();
    }

    boolean hasEnded() {
        return streams.state().hasStartedOrFinishedShuttingDown();
    }

    String whyEnded() {
        Throwable cause = failure;
        while (cause != null && cause.getCause() != null) {
            cause = cause.getCause();
        }
        return String.valueOf(cause);
    }

    /** Frees threads that wait inside a client. The run then fails, and its open transaction is lost. */
    void interrupt() {
        progress.consumers.forEach(Consumer::wakeup);
        progress.producers.forEach(producer -> producer.close(Duration.ZERO));
    }

    boolean stop(Duration patience) {
        streams.close(patience);
        return streams.state().hasCompletedShutdown();
    }

    private record Clients(Progress progress, RestoreProofs proofs, OutputLimits limits)
            implements KafkaClientSupplier {
        @Override
        public Admin getAdmin(Map<String, Object> settings) {
            return Admin.create(settings);
        }

        @Override
        public Producer<byte[], byte[]> getProducer(Map<String, Object> settings) {
            WatchedProducer producer = new WatchedProducer(settings, limits);
            progress.producers.add(producer);
            return producer;
        }

        @Override
        public Consumer<byte[], byte[]> getConsumer(Map<String, Object> settings) {
            WatchedConsumer consumer = new WatchedConsumer(settings);
            progress.consumers.add(consumer);
            return consumer;
        }

        @Override
        public Consumer<byte[], byte[]> getRestoreConsumer(Map<String, Object> settings) {
            return new RestoreConsumer(settings, proofs);
        }

        @Override
        public Consumer<byte[], byte[]> getGlobalConsumer(Map<String, Object> settings) {
            return new KafkaConsumer<>(settings, new ByteArrayDeserializer(), new ByteArrayDeserializer());
        }
    }

    private record Restoring(Progress progress) implements StateRestoreListener {
        @Override
        public void onRestoreStart(TopicPartition changelog, String store, long from, long to) {
            progress.restored();
        }

        @Override
        public void onBatchRestored(TopicPartition changelog, String store, long reached, long count) {
            progress.restored();
        }

        @Override
        public void onRestoreEnd(TopicPartition changelog, String store, long count) {
            progress.restored();
        }
    }
}
