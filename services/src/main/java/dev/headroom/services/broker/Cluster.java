package dev.headroom.services.broker;

import dev.headroom.model.InvalidInputException;
import dev.headroom.planning.event.Topic;
import dev.headroom.services.UnavailableException;
import dev.headroom.services.config.KafkaSettings;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.AlterConfigOp;
import org.apache.kafka.clients.admin.Config;
import org.apache.kafka.clients.admin.ConfigEntry;
import org.apache.kafka.clients.admin.DescribeClusterOptions;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.config.ConfigResource;
import org.apache.kafka.common.errors.TopicExistsException;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Makes sure that Kafka answers and has Headroom's topics, before any client would retry in silence. */
public final class Cluster implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(Cluster.class);
    private static final int FIRST_ANSWER_MILLIS = 15_000;

    private final KafkaSettings kafka;
    private final Admin admin;

    private Cluster(KafkaSettings kafka) {
        this.kafka = kafka;
        admin = Admin.create(kafka.admin());
    }

    /** For a command that only sends: creates the input topics, and the journal of imports, where missing. */
    static void prepareInputs(KafkaSettings kafka) {
        prepare(
                kafka,
                Arrays.stream(Topic.values())
                        .filter(topic -> topic.isInput() || topic == Topic.IMPORTS)
                        .toList(),
                false);
    }

    /** For the service: creates or completes every topic, and returns the cluster's id. */
    public static String prepare(KafkaSettings kafka) {
        return prepare(kafka, List.of(Topic.values()), true);
    }

    private static String prepare(KafkaSettings kafka, List<Topic> topics, boolean serving) {
        try (Cluster cluster = new Cluster(kafka)) {
            String id = cluster.id();
            Set<String> present = await(cluster.admin.listTopics().names());
            cluster.create(topics.stream()
                    .filter(topic -> !present.contains(kafka.topics().of(topic)))
                    .toList());
            if (serving) {
                cluster.requireSamePartitions(present);
                cluster.complete(topics.stream()
                        .filter(topic -> present.contains(kafka.topics().of(topic)))
                        .toList());
            }
            return id;
        } catch (KafkaException | ExecutionException failure) {
            throw KafkaFailure.explain(kafka, failure);
        }
    }

    @Override
    public void close() {
        admin.close(Duration.ZERO);
    }

    private String id() throws ExecutionException {
        DescribeClusterOptions options = new DescribeClusterOptions();
        if (!kafka.admin().containsKey("default.api.timeout.ms")) {
            options.timeoutMs(FIRST_ANSWER_MILLIS);
        }
        return await(admin.describeCluster(options).clusterId());
    }

    private void create(List<Topic> missing) throws ExecutionException {
        Optional<Short> copies = Optional.of((short) kafka.replicationFactor()).filter(factor -> factor > 0);
        List<NewTopic> requests = missing.stream()
                .map(topic -> new NewTopic(kafka.topics().of(topic), Optional.of(kafka.partitions()), copies)
                        .configs(topic.config()))
                .toList();
        for (Future<Void> created : admin.createTopics(requests).values().values()) {
            try {
                await(created);
            } catch (ExecutionException failure) {
                // Another instance may be starting at the same moment.
                if (!(failure.getCause() instanceof TopicExistsException)) {
                    throw failure;
                }
            }
        }
    }

    /** Sites are spread over the internal topics by a hash, so another count would part them from their state. */
    private void requireSamePartitions(Set<String> present) throws ExecutionException {
        String internal = kafka.applicationId() + "-clinics-repartition";
        if (present.contains(internal)) {
            int first = await(admin.describeTopics(List.of(internal)).allTopicNames()).values().stream()
                    .mapToInt(topic -> topic.partitions().size())
                    .sum();
            if (first != kafka.partitions()) {
                throw new InvalidInputException(
                        "partitions",
                        kafka.partitions(),
                        "it was fixed at the first start on this cluster; give " + first);
            }
        }
    }

    /**
     * A topic that a producer caused to be created has the broker's defaults: no compaction, and records of 1 MB. What
     * someone set on a topic on purpose is left alone.
     */
    private void complete(List<Topic> existing) {
        try {
            for (Topic topic : existing) {
                ConfigResource resource = new ConfigResource(
                        ConfigResource.Type.TOPIC, kafka.topics().of(topic));
                for (Config config :
                        await(admin.describeConfigs(List.of(resource)).all()).values()) {
                    List<AlterConfigOp> changes = topic.config().entrySet().stream()
                            .filter(wanted -> isInherited(config.get(wanted.getKey())))
                            .map(wanted -> new ConfigEntry(wanted.getKey(), wanted.getValue()))
                            .map(entry -> new AlterConfigOp(entry, AlterConfigOp.OpType.SET))
                            .toList();
                    if (!changes.isEmpty()) {
                        await(admin.incrementalAlterConfigs(Map.of(resource, changes))
                                .all());
                    }
                }
            }
        } catch (ExecutionException denied) {
            LOG.warn("Cannot check cleanup.policy and max.message.bytes of the topics: {}", denied.getMessage());
        }
    }

    private static boolean isInherited(ConfigEntry entry) {
        return entry != null && entry.source() != ConfigEntry.ConfigSource.DYNAMIC_TOPIC_CONFIG;
    }

    private static <T> T await(Future<T> answer) throws ExecutionException {
        try {
            return answer.get();
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new UnavailableException("stopped while waiting for Kafka", e);
        }
    }
}
