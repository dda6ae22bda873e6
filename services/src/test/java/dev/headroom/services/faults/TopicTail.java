package dev.headroom.services.faults;

import com.fasterxml.jackson.databind.JsonNode;
import dev.headroom.services.testing.KafkaTopic;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.serialization.StringDeserializer;

/** Follows a topic's committed records from its start, and notes every revision that is not its key's next. */
final class TopicTail implements AutoCloseable {
    final List<String> wrongRevisions = new ArrayList<>();
    private final KafkaConsumer<String, String> consumer;
    private final Map<String, JsonNode> latest = new HashMap<>();
    private int count;

    TopicTail(String servers, String name) {
        consumer = new KafkaConsumer<>(
                Map.of(
                        "bootstrap.servers",
                        servers,
                        "isolation.level",
                        "read_committed",
                        "auto.offset.reset",
                        "earliest",
                        "fetch.max.wait.ms",
                        20,
                        "metadata.recovery.strategy",
                        "rebootstrap"),
                new StringDeserializer(),
                new StringDeserializer());
        consumer.assign(consumer.partitionsFor(name).stream()
                .map(info -> new TopicPartition(name, info.partition()))
                .toList());
    }

    /** The last value of each key, as of now. */
    Map<String, JsonNode> latest() {
        Map<TopicPartition, Long> ends = consumer.endOffsets(consumer.assignment());
        while (ends.entrySet().stream().anyMatch(end -> consumer.position(end.getKey()) < end.getValue())) {
            consumer.poll(Duration.ofMillis(50)).forEach(record -> take(record.key(), KafkaTopic.json(record.value())));
        }
        return latest;
    }

    int count() {
        latest();
        return count;
    }

    @Override
    public void close() {
        consumer.close();
    }

    private void take(String key, JsonNode value) {
        count++;
        JsonNode before = latest.put(key, value);
        long last = before == null ? 0 : before.path("revision").asLong();
        if (value.has("revision") && value.get("revision").asLong() != last + 1) {
            wrongRevisions.add(key + ": " + value.get("revision") + " after " + last);
        }
    }
}
