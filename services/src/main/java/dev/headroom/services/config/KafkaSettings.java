package dev.headroom.services.config;

import com.fasterxml.jackson.databind.JsonNode;
import dev.headroom.model.InvalidInputException;
import dev.headroom.model.Require;
import dev.headroom.planning.event.Topic;
import dev.headroom.planning.event.TopicNames;
import dev.headroom.planning.json.Fields;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.StreamSupport;

/**
 * How to reach Kafka. Every client in the program is configured from here, so that none misses a security setting.
 *
 * @param client the user's settings by Kafka's own names; a prefix such as {@code producer.} aims one at a kind of client
 * @param brokerPort where the embedded broker listens, which matters only when no servers are given
 * @param replicationFactor of new topics; -1 leaves it to the brokers
 */
public record KafkaSettings(
        Map<String, String> client, int brokerPort, int partitions, int replicationFactor, TopicNames topics) {
    private static final String SERVERS = "bootstrap.servers";
    private static final Map<String, String> FIXED = Map.of(
            "processing.guarantee", "exactly_once_v2",
            "isolation.level", "read_committed",
            "enable.idempotence", "true");

    public KafkaSettings {
        client = Map.copyOf(client);
        Require.between("broker.port", brokerPort, 0, 65_535);
        if (replicationFactor != -1) {
            Require.between("replicationFactor", replicationFactor, 1, 32);
        }
        client.forEach(KafkaSettings::requireExactlyOnce);
        if (client.containsKey(SERVERS) && !isServerList(client.get(SERVERS))) {
            throw new InvalidInputException(
                    "kafka." + SERVERS, client.get(SERVERS), "give HOST:PORT, or several with commas between");
        }
    }

    static KafkaSettings read(Fields root, int partitions) {
        int port = root.object("broker", broker -> broker.integer("port", 9092), 9092);
        Map<String, String> client = new HashMap<>();
        JsonNode given = root.node("kafka");
        if (given != null && !given.isObject()) {
            throw new InvalidInputException("kafka", "is not a block of settings; write lines such as \"acks: all\"");
        }
        if (given != null) {
            given.properties().forEach(entry -> client.put(entry.getKey(), text(entry.getValue())));
        }
        return new KafkaSettings(
                client,
                port,
                partitions,
                root.integer("replicationFactor", -1),
                TopicNames.prefixed(Objects.requireNonNullElse(root.optionalText("topicPrefix"), "")));
    }

    /** True when no servers were named, so that a service runs its own broker and other commands look for that one. */
    public boolean isEmbedded() {
        return !client.containsKey(SERVERS);
    }

    public String bootstrapServers() {
        return Objects.requireNonNullElse(client.get(SERVERS), "127.0.0.1:" + brokerPort);
    }

    public KafkaSettings withBootstrapServers(String servers) {
        Map<String, String> changed = new HashMap<>(client);
        changed.put(SERVERS, servers);
        return new KafkaSettings(changed, brokerPort, partitions, replicationFactor, topics);
    }

    public Map<String, Object> admin() {
        return over("admin.", Map.of());
    }

    public Map<String, Object> producer() {
        return over("producer.", producerDefaults());
    }

    /** For a reader that joins no group and sees only what has been committed. */
    public Map<String, Object> consumer() {
        Map<String, Object> settings = over("consumer.", Map.of("allow.auto.create.topics", false));
        settings.putAll(Map.of("isolation.level", "read_committed", "auto.offset.reset", "earliest"));
        settings.keySet().removeAll(List.of("group.id", "group.instance.id", "enable.auto.commit"));
        return settings;
    }

    /** For a reader that shares a job with the other instances, in a group named for it. */
    public Map<String, Object> member(String job) {
        Map<String, Object> settings = consumer();
        settings.putAll(Map.of(
                "group.id", applicationId() + "-" + job, "group.protocol", "classic", "enable.auto.commit", false));
        settings.putIfAbsent("session.timeout.ms", 10_000);
        settings.putIfAbsent("heartbeat.interval.ms", 1_000);
        return settings;
    }

    /** Kafka Streams hands these on to each of its own clients, and understands the prefixes itself. */
    public Map<String, Object> streams(Map<String, Object> defaults) {
        Map<String, Object> settings = new HashMap<>(producerDefaults());
        settings.putAll(defaults);
        // Streams prefers a name with a prefix, so ours with one would outrank the user's without.
        client.keySet()
                .forEach(name -> List.of("producer.", "consumer.").forEach(kind -> settings.remove(kind + name)));
        settings.putAll(client);
        settings.put("application.id", applicationId());
        settings.put(SERVERS, bootstrapServers());
        return settings;
    }

    /** It names the group and the internal topics, so it takes the environment's prefix too. */
    public String applicationId() {
        String id = client.getOrDefault("application.id", "headroom");
        return id.startsWith(topics.prefix()) && client.containsKey("application.id") ? id : topics.prefix() + id;
    }

    @Override
    public String toString() {
        return "Kafka at " + bootstrapServers();
    }

    private Map<String, Object> over(String prefix, Map<String, Object> defaults) {
        Map<String, Object> settings = new HashMap<>(defaults);
        settings.putAll(client);
        client.forEach((name, value) -> {
            if (name.startsWith(prefix)) {
                settings.put(name.substring(prefix.length()), value);
            }
        });
        settings.put(SERVERS, bootstrapServers());
        return settings;
    }

    private static Map<String, Object> producerDefaults() {
        return Map.of(
                "max.request.size",
                Topic.LARGEST_RECORD_BYTES,
                "buffer.memory",
                2L * Topic.LARGEST_RECORD_BYTES,
                "batch.size",
                128 << 10,
                "linger.ms",
                5,
                "compression.type",
                "lz4");
    }

    private static boolean isServerList(String servers) {
        return Arrays.stream(servers.split(",", -1))
                .allMatch(server -> server.strip().matches("\\S+:\\d{1,5}"));
    }

    private static void requireExactlyOnce(String name, String value) {
        FIXED.forEach((fixed, needed) -> {
            if ((name.equals(fixed) || name.endsWith("." + fixed)) && !value.equals(needed)) {
                throw new InvalidInputException(
                        "kafka." + name, value, "counts and revisions rest on " + needed + ", so remove the setting");
            }
        });
    }

    private static String text(JsonNode value) {
        if (value.isArray()) {
            return StreamSupport.stream(value.spliterator(), false)
                    .map(JsonNode::asText)
                    .collect(Collectors.joining(","));
        }
        return value.asText("");
    }
}
