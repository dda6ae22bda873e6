package dev.headroom.services.runtime;

import dev.headroom.planning.settings.Settings;
import dev.headroom.services.broker.KafkaFailure;
import dev.headroom.services.config.KafkaSettings;
import dev.headroom.streams.Pipeline;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.errors.RetriableException;
import org.apache.kafka.streams.KafkaStreams;
import org.apache.kafka.streams.KafkaStreams.State;
import org.apache.kafka.streams.StreamsConfig;
import org.apache.kafka.streams.Topology;
import org.apache.kafka.streams.errors.StreamsUncaughtExceptionHandler.StreamThreadExceptionResponse;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Runs the topology with exactly-once processing. It outlasts a broker's absence, and stops at any other failure. */
final class Processing implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(Processing.class);
    private static final Duration STOP_PATIENCE = Duration.ofSeconds(8);

    private final KafkaStreams streams;
    private volatile boolean hasRun;

    Processing(Settings planning, KafkaSettings kafka, String instanceId, Path state, MeterRegistry meters) {
        Topology topology = Pipeline.topology(planning, meters, Clock.systemUTC());
        Map<String, Object> defaults = new HashMap<>(Pipeline.properties(planning));
        defaults.putAll(membership(kafka, instanceId, state));
        try {
            streams = new KafkaStreams(topology, new StreamsConfig(kafka.streams(defaults)));
        } catch (KafkaException failure) {
            throw KafkaFailure.explain(kafka, failure);
        }
        streams.setUncaughtExceptionHandler(Processing::afterFailure);
        streams.setStateListener((now, before) -> {
            hasRun = hasRun || now == State.RUNNING;
            LOG.info("Kafka Streams is {}", now);
        });
        Gauge.builder("headroom.streams.up", () -> isProcessing() ? 1 : 0)
                .description("1 while Kafka Streams is processing events")
                .register(meters);
        ConsumerLag.register(meters, streams);
        streams.start();
    }

    /** A later rebalance pauses only the work that moves, so it does not count as a stop. */
    boolean isProcessing() {
        return hasRun && streams.state().isRunningOrRebalancing();
    }

    boolean isDead() {
        return streams.state().hasStartedOrFinishedShuttingDown();
    }

    @Override
    public void close() {
        streams.close(STOP_PATIENCE);
    }

    private static StreamThreadExceptionResponse afterFailure(Throwable failure) {
        for (Throwable cause = failure; cause != null; cause = cause.getCause()) {
            if (cause instanceof RetriableException) {
                LOG.warn("Kafka was away for too long; starting again from the last commit");
                return StreamThreadExceptionResponse.REPLACE_THREAD;
            }
        }
        // Another try would meet the same record, so the failure is left for the liveness probe to show.
        LOG.error("Kafka Streams has stopped, and liveness now fails: {}", failure.getMessage());
        return StreamThreadExceptionResponse.SHUTDOWN_CLIENT;
    }

    private static Map<String, Object> membership(KafkaSettings kafka, String instanceId, Path state) {
        Map<String, Object> settings = new HashMap<>();
        settings.put(StreamsConfig.APPLICATION_ID_CONFIG, kafka.applicationId());
        settings.put(StreamsConfig.STATE_DIR_CONFIG, state.toString());
        settings.put(StreamsConfig.REPLICATION_FACTOR_CONFIG, kafka.replicationFactor());
        settings.put("group.instance.id", instanceId);
        // How long the sites of an instance that has died go unserved.
        settings.put("session.timeout.ms", 10_000);
        settings.put("heartbeat.interval.ms", 1_000);
        settings.put("retry.backoff.ms", 20);
        settings.put("enable.metrics.push", false);
        return settings;
    }
}
