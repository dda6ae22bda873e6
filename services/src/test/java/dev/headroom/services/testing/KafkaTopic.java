package dev.headroom.services.testing;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.UncheckedIOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.function.Predicate;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.serialization.StringDeserializer;
import org.apache.kafka.common.serialization.StringSerializer;
import org.awaitility.Awaitility;

/** One topic on a real broker, as an outside client sees it. */
public record KafkaTopic(Map<String, Object> client, String name) {
    public static final Duration PATIENCE = Duration.ofMinutes(2);
    private static final ObjectMapper JSON = new ObjectMapper();

    public KafkaTopic(String bootstrapServers, String name) {
        this(Map.of("bootstrap.servers", bootstrapServers), name);
    }

    public void send(String... values) {
        send(List.of(values));
    }

    /** Sends without keys, and returns when the broker has every value. */
    public void send(List<String> values) {
        Map<String, Object> settings = new HashMap<>(client);
        settings.put("max.request.size", 64 << 20);
        settings.put("buffer.memory", 64 << 20);
        try (var producer = new KafkaProducer<>(settings, new StringSerializer(), new StringSerializer())) {
            List<CompletableFuture<Object>> sent = new ArrayList<>();
            for (String value : values) {
                CompletableFuture<Object> done = new CompletableFuture<>();
                sent.add(done);
                var unused = producer.send(new ProducerRecord<>(name, value), (where, failure) -> {
                    if (failure == null) {
                        done.complete(where);
                    } else {
                        done.completeExceptionally(failure);
                    }
                });
            }
            sent.forEach(CompletableFuture::join);
        }
    }

    /** Every committed record so far, in order within each partition. */
    public List<ConsumerRecord<String, String>> records() {
        Map<String, Object> settings = new HashMap<>(client);
        settings.put("isolation.level", "read_committed");
        settings.put("fetch.max.wait.ms", 20);
        try (var consumer = new KafkaConsumer<>(settings, new StringDeserializer(), new StringDeserializer())) {
            List<TopicPartition> partitions = consumer.partitionsFor(name).stream()
                    .map(info -> new TopicPartition(name, info.partition()))
                    .toList();
            consumer.assign(partitions);
            consumer.seekToBeginning(partitions);
            Map<TopicPartition, Long> ends = consumer.endOffsets(partitions);
            List<ConsumerRecord<String, String>> records = new ArrayList<>();
            while (partitions.stream().anyMatch(partition -> consumer.position(partition) < ends.get(partition))) {
                consumer.poll(Duration.ofMillis(50)).forEach(records::add);
            }
            return records;
        }
    }

    public List<JsonNode> values() {
        return records().stream()
                .filter(record -> record.value() != null)
                .map(record -> json(record.value()))
                .toList();
    }

    /** The last value of each key, as compaction would leave it. */
    public Map<String, JsonNode> latest() {
        Map<String, JsonNode> latest = new LinkedHashMap<>();
        records().forEach(r -> latest.compute(r.key(), (key, old) -> r.value() == null ? null : json(r.value())));
        return latest;
    }

    /** Waits until the last value of {@code key} passes {@code wanted}, and returns it. */
    public JsonNode await(String key, Predicate<JsonNode> wanted) {
        return Awaitility.await(name + " " + key)
                .atMost(PATIENCE)
                .pollInterval(Duration.ofMillis(250))
                .until(() -> latest().get(key), value -> value != null && wanted.test(value));
    }

    public static JsonNode json(String text) {
        try {
            return JSON.readTree(text);
        } catch (JsonProcessingException malformed) {
            throw new UncheckedIOException(malformed);
        }
    }
}
