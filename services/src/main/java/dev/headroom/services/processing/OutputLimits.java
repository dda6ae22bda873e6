package dev.headroom.services.processing;

import dev.headroom.planning.event.Topic;
import dev.headroom.planning.event.TopicNames;
import dev.headroom.services.config.KafkaSettings;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.ConfigEntry;
import org.apache.kafka.common.compress.Compression;
import org.apache.kafka.common.config.ConfigResource;
import org.apache.kafka.common.config.TopicConfig;
import org.apache.kafka.common.record.internal.MemoryRecords;
import org.apache.kafka.common.record.internal.SimpleRecord;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** How large a record each topic takes: as its settings say or, where they may not be read, as a refusal has shown. */
final class OutputLimits {
    static final int ALWAYS_FITS_BYTES = 4096;

    private static final Logger LOG = LoggerFactory.getLogger(OutputLimits.class);
    private static final int FRAMING_BYTES = 1024;

    private final Map<String, Integer> limits = new ConcurrentHashMap<>();
    private final Map<String, Integer> refused = new ConcurrentHashMap<>();
    private final TopicNames names;
    private final String compression;

    OutputLimits(KafkaSettings kafka) {
        names = kafka.topics();
        compression = String.valueOf(kafka.producer().get("compression.type"));
    }

    /** The answers come in later. */
    CompletableFuture<?> refresh(Admin admin) {
        List<ConfigResource> topics = Stream.of(Topic.values())
                .map(topic -> new ConfigResource(ConfigResource.Type.TOPIC, names.of(topic)))
                .toList();
        return CompletableFuture.allOf(admin.describeConfigs(topics).values().entrySet().stream()
                        .map(answer -> answer.getValue()
                                .toCompletionStage()
                                .thenAccept(config ->
                                        note(answer.getKey().name(), config.get(TopicConfig.MAX_MESSAGE_BYTES_CONFIG)))
                                .toCompletableFuture())
                        .toArray(CompletableFuture<?>[]::new))
                .exceptionally(unknown -> null);
    }

    void refused(String topic, int bytes) {
        refused.merge(topic, bytes, Math::min);
    }

    /** A broker measures a record once it is compressed. */
    boolean fits(Topic topic, String key, byte[] value) {
        if (value.length < ALWAYS_FITS_BYTES) {
            return true;
        }
        int limit = limits.getOrDefault(names.of(topic), Topic.LARGEST_RECORD_BYTES);
        if (value.length >= refused.getOrDefault(names.of(topic), Integer.MAX_VALUE)
                || value.length + FRAMING_BYTES > Topic.LARGEST_RECORD_BYTES / 21 * 20) {
            return false;
        }
        return value.length + FRAMING_BYTES <= limit
                || MemoryRecords.withRecords(
                                                Compression.of(compression).build(),
                                                new SimpleRecord(key.getBytes(StandardCharsets.UTF_8), value))
                                        .sizeInBytes()
                                + FRAMING_BYTES
                        <= limit;
    }

    private void note(String name, @Nullable ConfigEntry entry) {
        if (entry == null) {
            return;
        }
        int limit = Integer.parseInt(entry.value());
        if (!Objects.equals(limits.put(name, limit), limit)) {
            refused.remove(name);
            Topic topic = names.topic(name).orElseThrow();
            if (topic.isCompacted() && limit < topic.largestValueBytes()) {
                LOG.warn(
                        "{} takes records of only {} bytes, so a larger output will be reported on {} and not published; raise its max.message.bytes to {}",
                        name,
                        limit,
                        names.of(Topic.REJECTED),
                        Topic.LARGEST_RECORD_BYTES);
            }
        }
    }
}
