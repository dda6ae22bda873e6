package dev.headroom.services.view;

import dev.headroom.planning.event.Topic;
import dev.headroom.services.config.KafkaSettings;
import java.time.Duration;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.InterruptException;
import org.apache.kafka.common.errors.WakeupException;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.apache.kafka.common.serialization.StringDeserializer;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Reads every partition of some topics on a thread of its own, and notices when Kafka stops answering. */
class TopicFollower implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(TopicFollower.class);
    private static final Duration POLL = Duration.ofMillis(200);
    private static final Duration PROBE_EVERY = Duration.ofSeconds(2);
    private static final Duration PROBE_PATIENCE = Duration.ofSeconds(10);
    /** Transaction markers take offsets too, so this is more than the rejections that are shown. */
    private static final int REJECTIONS_REREAD = 300;

    private final KafkaConsumer<String, byte[]> consumer;
    private final String rejections;
    private final Collection<String> topics;
    private final Consumer<ConsumerRecord<String, byte[]>> sink;
    private final Map<TopicPartition, Long> positions = new ConcurrentHashMap<>();
    private final Thread thread = new Thread(this::run, "headroom-view");
    private Map<TopicPartition, Long> endsAtStart = Map.of();
    private volatile boolean caughtUp;
    private volatile boolean inTouch = true;
    private volatile boolean closing;

    TopicFollower(KafkaSettings kafka, Collection<String> topics, Consumer<ConsumerRecord<String, byte[]>> sink) {
        Map<String, Object> settings = kafka.consumer();
        // So that added partitions are noticed.
        settings.putIfAbsent("metadata.max.age.ms", PROBE_EVERY.toMillis());
        this.consumer = new KafkaConsumer<>(settings, new StringDeserializer(), new ByteArrayDeserializer());
        this.rejections = kafka.topics().of(Topic.REJECTED);
        this.topics = topics;
        this.sink = sink;
        thread.setDaemon(true);
    }

    public void start() {
        thread.start();
    }

    /** Whether everything that had been published before the start has been read. */
    boolean isCaughtUp() {
        return caughtUp;
    }

    /** Whether the sink has had every record before these offsets. */
    boolean hasRead(Map<TopicPartition, Long> ends) {
        return ends.entrySet().stream().allMatch(end -> positions.getOrDefault(end.getKey(), -1L) >= end.getValue());
    }

    boolean isInTouch() {
        return inTouch;
    }

    boolean isAlive() {
        return thread.isAlive();
    }

    @Override
    public void close() {
        closing = true;
        consumer.wakeup();
        try {
            thread.join(PROBE_PATIENCE.toMillis());
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    private void run() {
        try (consumer) {
            while (!closing) {
                try {
                    probe();
                    readFor(PROBE_EVERY);
                } catch (WakeupException | InterruptException stopped) {
                    return;
                } catch (KafkaException failure) {
                    if (inTouch) {
                        LOG.warn("Kafka is not answering; trying again: {}", failure.getMessage());
                    }
                    inTouch = false;
                    LockSupport.parkNanos(POLL.toNanos());
                }
            }
        }
    }

    private void probe() {
        if (endsAtStart.isEmpty()) {
            assign();
        } else {
            consumer.endOffsets(endsAtStart.keySet(), PROBE_PATIENCE);
            List<TopicPartition> partitions = partitions();
            if (!consumer.assignment().containsAll(partitions)) {
                // The old ones keep their positions, and the new ones are read from their starts.
                consumer.assign(partitions);
            }
        }
        inTouch = true;
    }

    private List<TopicPartition> partitions() {
        List<TopicPartition> partitions = topics.stream()
                .flatMap(topic -> consumer.partitionsFor(topic, PROBE_PATIENCE).stream())
                .map(info -> new TopicPartition(info.topic(), info.partition()))
                .toList();
        if (partitions.stream().map(TopicPartition::topic).distinct().count() < topics.size()) {
            throw new KafkaException("an output topic is not there yet");
        }
        return partitions;
    }

    private void assign() {
        List<TopicPartition> partitions = partitions();
        consumer.assign(partitions);
        Map<TopicPartition, Long> starts = consumer.beginningOffsets(partitions, PROBE_PATIENCE);
        Map<TopicPartition, Long> ends = consumer.endOffsets(partitions, PROBE_PATIENCE);
        ends.forEach((partition, end) -> {
            long from = partition.topic().equals(rejections) ? end - REJECTIONS_REREAD : 0;
            consumer.seek(partition, Math.max(from, starts.getOrDefault(partition, 0L)));
        });
        endsAtStart = ends;
    }

    private void readFor(Duration span) {
        long until = System.nanoTime() + span.toNanos();
        while (System.nanoTime() - until < 0) {
            consumer.assignment()
                    .forEach(partition -> positions.put(partition, consumer.position(partition, PROBE_PATIENCE)));
            caughtUp = caughtUp || hasRead(endsAtStart);
            for (ConsumerRecord<String, byte[]> record : consumer.poll(POLL)) {
                if (record.key() != null) {
                    sink.accept(record);
                }
            }
        }
    }
}
