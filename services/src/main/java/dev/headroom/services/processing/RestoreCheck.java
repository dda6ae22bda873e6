package dev.headroom.services.processing;

import dev.headroom.model.Deadline;
import dev.headroom.services.config.KafkaSettings;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.TimeoutException;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.apache.kafka.streams.processor.TaskId;
import org.apache.kafka.streams.state.KeyValueStore;

/**
 * The invariant that a task opens under, whatever Kafka Streams believes: each store was filled from its changelog's start,
 * and holds what the last committed record there says.
 */
final class RestoreCheck {
    private static final Duration PATIENCE = Duration.ofSeconds(20);
    private static final int FIRST_LOOK_BACK = 8;

    private final RestoreProofs proofs;
    private final Map<String, Object> consumer;

    RestoreCheck(RestoreProofs proofs, KafkaSettings kafka) {
        this.proofs = proofs;
        consumer = kafka.consumer();
        consumer.putAll(Map.of("fetch.max.wait.ms", 5, "retry.backoff.ms", 20, "enable.metrics.push", false));
    }

    /** The names of the stores that are behind. */
    List<String> behind(TaskId task, Map<String, KeyValueStore<byte[], byte[]>> stores) {
        Map<TopicPartition, ConsumerRecord<byte[], byte[]>> last = lastRecords(stores.keySet().stream()
                .map(name -> proofs.changelog(name, task.partition()))
                .toList());
        List<String> behind = new ArrayList<>();
        stores.forEach((name, store) -> {
            TopicPartition changelog = proofs.changelog(name, task.partition());
            proofs.confirm(changelog);
            ConsumerRecord<byte[], byte[]> record = last.get(changelog);
            if (!proofs.has(changelog) || (record != null && !Arrays.equals(store.get(record.key()), record.value()))) {
                behind.add(name);
            }
        });
        return behind;
    }

    /** Markers and aborted records take offsets too, so it looks further back until it finds a record or the start. */
    private Map<TopicPartition, ConsumerRecord<byte[], byte[]>> lastRecords(List<TopicPartition> changelogs) {
        Map<TopicPartition, ConsumerRecord<byte[], byte[]>> last = new HashMap<>();
        try (var reader = new KafkaConsumer<>(consumer, new ByteArrayDeserializer(), new ByteArrayDeserializer())) {
            reader.assign(changelogs);
            Map<TopicPartition, Long> starts = reader.beginningOffsets(changelogs, PATIENCE);
            Map<TopicPartition, Long> ends = new HashMap<>(reader.endOffsets(changelogs, PATIENCE));
            for (long back = FIRST_LOOK_BACK; ; back *= FIRST_LOOK_BACK) {
                ends.entrySet()
                        .removeIf(end -> last.containsKey(end.getKey())
                                || end.getValue() <= starts.getOrDefault(end.getKey(), 0L));
                if (ends.isEmpty()) {
                    return last;
                }
                Map<TopicPartition, Long> from = new HashMap<>();
                for (Map.Entry<TopicPartition, Long> end : ends.entrySet()) {
                    from.put(end.getKey(), Math.max(starts.getOrDefault(end.getKey(), 0L), end.getValue() - back));
                }
                reader.assign(from.keySet());
                from.forEach(reader::seek);
                read(reader, ends, last);
                ends.putAll(from);
            }
        }
    }

    private static void read(
            KafkaConsumer<byte[], byte[]> reader,
            Map<TopicPartition, Long> ends,
            Map<TopicPartition, ConsumerRecord<byte[], byte[]>> last) {
        Deadline limit = Deadline.after(PATIENCE);
        while (ends.entrySet().stream().anyMatch(end -> reader.position(end.getKey(), PATIENCE) < end.getValue())) {
            if (limit.passed()) {
                throw new TimeoutException("the changelogs' last records could not be read in time");
            }
            reader.poll(Duration.ofMillis(10))
                    .forEach(record -> last.put(new TopicPartition(record.topic(), record.partition()), record));
        }
    }
}
