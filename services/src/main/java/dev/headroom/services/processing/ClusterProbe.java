package dev.headroom.services.processing;

import dev.headroom.model.Deadline;
import dev.headroom.services.config.KafkaSettings;
import java.time.Duration;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.stream.Collectors;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.DescribeClusterOptions;
import org.apache.kafka.clients.admin.ListOffsetsOptions;
import org.apache.kafka.clients.admin.ListTopicsOptions;
import org.apache.kafka.clients.admin.OffsetSpec;
import org.apache.kafka.clients.admin.RecordsToDelete;
import org.apache.kafka.common.IsolationLevel;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.AuthorizationException;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Asks Kafka, on a connection that no stuck stream thread can hold up, whether it is there and what work waits. */
final class ClusterProbe implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(ClusterProbe.class);
    private static final int PATIENCE_MILLIS = 4000;
    private static final Duration BETWEEN_PROBES = Duration.ofSeconds(3);
    private static final Duration BETWEEN_LIMITS = Duration.ofSeconds(30);

    private final Admin admin;
    private final OutputLimits limits;
    private final Set<String> purgeTried = new HashSet<>();
    private Deadline nextProbe = Deadline.after(Duration.ZERO);
    private Deadline nextLimits = Deadline.after(BETWEEN_LIMITS);
    private Map<TopicPartition, Long> ends = Map.of();
    private Map<TopicPartition, Long> earlierEnds = Map.of();
    private boolean answers = true;

    ClusterProbe(KafkaSettings kafka, OutputLimits limits) {
        admin = Admin.create(kafka.admin());
        this.limits = limits;
    }

    /** Waits for a few seconds at most. */
    void readLimits() {
        nextLimits = Deadline.after(BETWEEN_LIMITS);
        limits.refresh(admin)
                .completeOnTimeout(null, PATIENCE_MILLIS, TimeUnit.MILLISECONDS)
                .join();
    }

    void probeIfDue(Set<TopicPartition> partitions) throws InterruptedException {
        if (!nextProbe.passed()) {
            return;
        }
        earlierEnds = ends;
        ends = new HashMap<>();
        try {
            admin.describeCluster(new DescribeClusterOptions().timeoutMs(PATIENCE_MILLIS))
                    .clusterId()
                    .get(PATIENCE_MILLIS, TimeUnit.MILLISECONDS);
            Map<TopicPartition, OffsetSpec> latest = partitions.stream()
                    .collect(Collectors.toMap(partition -> partition, partition -> OffsetSpec.latest()));
            admin.listOffsets(latest, new ListOffsetsOptions(IsolationLevel.READ_COMMITTED).timeoutMs(PATIENCE_MILLIS))
                    .all()
                    .get(PATIENCE_MILLIS, TimeUnit.MILLISECONDS)
                    .forEach((partition, end) -> ends.put(partition, end.offset()));
            answers = true;
            partitions.forEach(this::tryPurging);
            if (nextLimits.passed()) {
                readLimits();
            }
        } catch (ExecutionException | TimeoutException e) {
            answers = isMissing(partitions) || e.getCause() instanceof AuthorizationException;
        }
        nextProbe = Deadline.after(BETWEEN_PROBES);
    }

    boolean answers() {
        return answers;
    }

    /** The partitions' committed ends, as of the probe before the last. */
    Map<TopicPartition, Long> earlierEnds() {
        return earlierEnds;
    }

    @Override
    public void close() {
        admin.close(Duration.ZERO);
    }

    /** A topic that has been deleted times out as a broker that is away does, but waiting will not bring it back. */
    private boolean isMissing(Set<TopicPartition> partitions) throws InterruptedException {
        try {
            Set<String> present = admin.listTopics(new ListTopicsOptions().timeoutMs(PATIENCE_MILLIS))
                    .names()
                    .get(PATIENCE_MILLIS, TimeUnit.MILLISECONDS);
            return !partitions.stream().map(TopicPartition::topic).allMatch(present::contains);
        } catch (ExecutionException | TimeoutException away) {
            return false;
        }
    }

    /** Streams says nothing when it may not purge an internal topic. Deleting before offset 0 deletes nothing. */
    @SuppressWarnings("FutureReturnValueIgnored") // The callback hears of the one failure that matters.
    private void tryPurging(TopicPartition partition) {
        if (partition.topic().endsWith("-repartition") && purgeTried.add(partition.topic())) {
            admin.deleteRecords(Map.of(partition, RecordsToDelete.beforeOffset(0)))
                    .all()
                    .whenComplete((done, failure) -> {
                        if (failure instanceof AuthorizationException
                                || (failure != null && failure.getCause() instanceof AuthorizationException)) {
                            LOG.warn(
                                    "{} cannot be purged and will grow without end; grant Headroom the Delete right on it",
                                    partition.topic());
                        }
                    });
        }
    }
}
