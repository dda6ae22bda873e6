package dev.headroom.services.connect.polling;

import dev.headroom.planning.event.Topic;
import dev.headroom.services.config.KafkaSettings;
import dev.headroom.services.connect.remote.Worker;
import java.time.Duration;
import java.util.Collection;
import java.util.List;
import org.apache.kafka.clients.consumer.ConsumerRebalanceListener;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;

/**
 * Chooses the one instance that does a job: of a consumer group, the member that is given a topic's first partition. For
 * a moment two may both think so, which costs a repeat and no more.
 */
final class Lead implements AutoCloseable {
    private final Worker worker;
    private int terms;
    private volatile int term;

    Lead(KafkaSettings kafka, String job) {
        TopicPartition token = new TopicPartition(kafka.topics().of(Topic.POSITIONS), 0);
        var consumer = new KafkaConsumer<>(kafka.member(job), new ByteArrayDeserializer(), new ByteArrayDeserializer());
        consumer.subscribe(List.of(token.topic()), new ConsumerRebalanceListener() {
            @Override
            public void onPartitionsAssigned(Collection<TopicPartition> partitions) {
                consumer.pause(partitions);
                if (partitions.contains(token)) {
                    term = ++terms;
                }
            }

            @Override
            public void onPartitionsRevoked(Collection<TopicPartition> partitions) {
                if (partitions.contains(token)) {
                    term = 0;
                }
            }
        });
        worker = new Worker(job + "-lead", Duration.ZERO, () -> consumer.poll(Duration.ofSeconds(1)), consumer::close);
    }

    /** 0 while another instance leads; otherwise a number that is new each time this one takes over. */
    int term() {
        return term;
    }

    @Override
    public void close() {
        worker.close();
    }
}
