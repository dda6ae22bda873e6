package dev.headroom.services.processing;

import dev.headroom.planning.event.Topic;
import dev.headroom.planning.event.TopicNames;
import dev.headroom.planning.settings.Settings;
import dev.headroom.planning.wire.SchemaSource;
import dev.headroom.services.broker.KafkaFailure;
import dev.headroom.services.config.KafkaSettings;
import dev.headroom.streams.Pipeline;
import dev.headroom.streams.topology.Host;
import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.utils.Utils;
import org.apache.kafka.streams.StreamsConfig;
import org.apache.kafka.streams.Topology;
import org.apache.kafka.streams.processor.TaskId;
import org.apache.kafka.streams.state.KeyValueStore;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Runs the topology with exactly-once processing, for as long as the service runs. When Kafka Streams fails or stalls,
 * it is closed and started afresh from its last commit, as soon as Kafka is there.
 */
public final class Processing implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(Processing.class);
    private static final Duration STOP_PATIENCE = Duration.ofSeconds(8);
    private static final Duration LAST_PATIENCE = Duration.ofMinutes(2);

    /** Kafka's clients time their waits by the wall clock, so after a longer step back they would wait that long. */
    private static final long LONGEST_STEP_BACK_MILLIS = 2000;

    private final long startNanos = System.nanoTime();
    private final Verdicts verdicts = new Verdicts();
    private final Set<Path> doubtedFolders = ConcurrentHashMap.newKeySet();
    private final Thread watcher = new Thread(this::watch, "headroom-watcher");
    private final RestoreProofs proofs;
    private final OutputLimits limits;
    private final ClusterProbe probe;
    private final Topology topology;
    private final StreamsConfig config;
    private final Counter restarts;
    private volatile StreamsRun run;
    private volatile boolean closing;

    public Processing(
            Settings planning,
            KafkaSettings kafka,
            String instanceId,
            Path state,
            SchemaSource schemas,
            MeterRegistry meters) {
        limits = new OutputLimits(kafka);
        Map<String, Object> defaults = new HashMap<>(Pipeline.properties(planning));
        defaults.putAll(membership(kafka, instanceId, state));
        try {
            config = new StreamsConfig(kafka.streams(defaults));
            proofs =
                    new RestoreProofs(Path.of(config.getString(StreamsConfig.STATE_DIR_CONFIG)), kafka.applicationId());
            Guard guard = new Guard(
                    new RestoreCheck(proofs, kafka), meters.counter("headroom.stores.behind"), kafka.topics(), schemas);
            topology = Pipeline.topology(planning, meters, Clock.systemUTC(), guard);
            run = new StreamsRun(topology, config, proofs, limits);
            probe = new ClusterProbe(kafka, limits);
        } catch (KafkaException failure) {
            throw KafkaFailure.explain(kafka, failure);
        }
        restarts = meters.counter("headroom.streams.restarts");
        Gauge.builder("headroom.streams.up", () -> run.isProcessing() ? 1 : 0)
                .description("1 while Kafka Streams is processing events")
                .register(meters);
        Gauge.builder("headroom.stalled", verdicts::stalledSeconds)
                .description("For how long work has waited with nothing committed, or no tick has run")
                .baseUnit("seconds")
                .register(meters);

        ConsumerLag.register(meters, () -> run.streams);
        probe.readLimits();
        MissingChangelogs.haveCreated(topology, config, kafka, proofs);
        if (proofs.allStoresLackOne()) {
            // They would be read in full anyway, and Kafka Streams calls a task corrupted when it gains a store.
            LOG.warn("Rebuilding the local stores from their changelogs in Kafka, as is needed once after an upgrade");
            run.streams.cleanUp();
        }
        run.streams.start();
        watcher.setDaemon(true);
        watcher.start();
    }

    public Optional<String> whyNotReady() {
        return run.isProcessing()
                ? verdicts.whyStalled()
                : Optional.of("Kafka Streams is joining its group or restoring its state");
    }

    public Optional<String> whyDead() {
        if (watcher.getState() == Thread.State.TERMINATED) {
            return Optional.of("Kafka Streams has stopped; the log says why");
        }
        return verdicts.isHopeless()
                ? Optional.of(
                        "Kafka Streams has stopped or stalled, though started afresh three times; the log says why")
                : Optional.empty();
    }

    @Override
    public void close() {
        synchronized (this) {
            closing = true;
        }
        watcher.interrupt();
        run.stop(STOP_PATIENCE);
        probe.close();
    }

    private void watch() {
        long clockOffset = clockOffset();
        try {
            while (!closing) {
                Thread.sleep(1000);
                probe.probeIfDue(run.progress.positions().keySet());
                boolean steppedBack = clockOffset() < clockOffset - LONGEST_STEP_BACK_MILLIS;
                clockOffset = clockOffset();
                String trouble = run.hasEnded()
                        ? "Kafka Streams has stopped"
                        : run.progress
                                .trouble(probe.earlierEnds())
                                .orElse(run.isProcessing() ? null : "Kafka Streams has not joined its group");
                if (verdicts.see(
                        second(),
                        new Verdicts.Sight(trouble, run.hasEnded(), run.progress.isRestoring(), probe.answers()))) {
                    restart(run.hasEnded() ? run.whyEnded() : String.valueOf(trouble));
                } else if (steppedBack) {
                    restart("the clock was put back");
                }
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        } catch (IOException | RuntimeException e) {
            if (!closing) {
                LOG.error("Kafka Streams cannot be started again, and liveness now fails: {}", e.toString());
            }
        }
    }

    private void restart(String why) throws IOException {
        if (closing) {
            return;
        }
        LOG.warn("Starting Kafka Streams afresh from its last commit: {}", why);
        restarts.increment();
        if (!run.stop(STOP_PATIENCE)) {
            run.interrupt();
            if (!run.stop(LAST_PATIENCE)) {
                throw new IOException("its threads do not end");
            }
        }
        for (Path folder : doubtedFolders) {
            Utils.delete(folder.toFile());
        }
        doubtedFolders.clear();
        probe.readLimits();
        synchronized (this) {
            if (!closing) {
                run = new StreamsRun(topology, config, proofs, limits);
                run.streams.start();
            }
        }
        verdicts.restarted(second());
    }

    private long second() {
        return TimeUnit.NANOSECONDS.toSeconds(System.nanoTime() - startNanos);
    }

    private static long clockOffset() {
        return System.currentTimeMillis() - TimeUnit.NANOSECONDS.toMillis(System.nanoTime());
    }

    private static Map<String, Object> membership(KafkaSettings kafka, String instanceId, Path state) {
        Map<String, Object> settings = new HashMap<>();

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

    private final class Guard implements Host {
        private final RestoreCheck check;
        private final Counter behind;
        private final TopicNames topics;
        private final SchemaSource schemas;

        Guard(RestoreCheck check, Counter behind, TopicNames topics, SchemaSource schemas) {
            this.check = check;
            this.behind = behind;
            this.topics = topics;
            this.schemas = schemas;
        }

        @Override
        public TopicNames topics() {
            return topics;
        }

        @Override
        public SchemaSource schemas() {
            return schemas;
        }

        @Override
        public void requireRestored(TaskId task, Path folder, Map<String, KeyValueStore<byte[], byte[]>> stores) {
            List<String> names = check.behind(task, stores);
            if (!names.isEmpty()) {
                behind.increment();
                doubtedFolders.add(folder);
                throw new IllegalStateException("the stores " + names + " of task " + task
                        + " are behind their changelogs, and will be rebuilt");
            }
        }

        @Override
        public void ticked(TaskId task) {
            run.progress.ticked(task);
        }

        @Override
        public boolean fits(Topic topic, String key, byte[] value) {
            return limits.fits(topic, key, value);
        }
    }
}
