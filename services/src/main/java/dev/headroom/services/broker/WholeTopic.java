package dev.headroom.services.broker;

import dev.headroom.model.Deadline;
import dev.headroom.planning.event.Topic;
import dev.headroom.services.config.KafkaSettings;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.serialization.StringDeserializer;

/** Reads a small topic of Headroom's own from its start to its end. */
public final class WholeTopic {
    private static final Duration PATIENCE = Duration.ofSeconds(60);

    private WholeTopic() {}

    public static void read(KafkaSettings kafka, Topic topic, Consumer<ConsumerRecord<String, String>> reader) {
        Map<String, Object> settings = kafka.consumer();
        settings.putIfAbsent("fetch.max.wait.ms", 20);
        Deadline deadline = Deadline.after(PATIENCE);
        try (var consumer = new KafkaConsumer<>(settings, new StringDeserializer(), new StringDeserializer())) {
            List<TopicPartition> partitions = List.of();
            Map<TopicPartition, Long> ends = Map.of();
            while (partitions.isEmpty()
                    || ends.entrySet().stream().anyMatch(end -> consumer.position(end.getKey()) < end.getValue())) {
                if (deadline.passed()) {
                    throw new KafkaException(kafka.topics().of(topic) + " could not be read to its end");
                }
                if (partitions.isEmpty()) {
                    // A topic that has just been created may not have reached every broker.
                    partitions = consumer.partitionsFor(kafka.topics().of(topic)).stream()
                            .map(info -> new TopicPartition(info.topic(), info.partition()))
                            .toList();
                    consumer.assign(partitions);
                    ends = consumer.endOffsets(partitions);
                } else {
                    consumer.poll(Duration.ofMillis(100)).forEach(reader);
                }
            }
        } catch (KafkaException e) {
            throw KafkaFailure.explain(kafka, e);
        }
    }
}
