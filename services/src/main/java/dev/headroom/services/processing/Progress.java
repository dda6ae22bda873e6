package dev.headroom.services.processing;

import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.streams.processor.TaskId;

/** What one run of Kafka Streams is seen to do. Its times are the monotonic clock's, which no setting of the date moves. */
final class Progress {
    private static final long QUIET_NANOS = Duration.ofSeconds(5).toNanos();

    final List<WatchedConsumer> consumers = new CopyOnWriteArrayList<>();
    final List<WatchedProducer> producers = new CopyOnWriteArrayList<>();
    private final Map<TaskId, Long> ticks = new ConcurrentHashMap<>();
    private volatile long restoredNanos = System.nanoTime() - QUIET_NANOS;

    void ticked(TaskId task) {
        ticks.put(task, System.nanoTime());
    }

    void restored() {
        restoredNanos = System.nanoTime();
    }

    boolean isRestoring() {
        return isRecent(restoredNanos);
    }

    Map<TopicPartition, Long> positions() {
        Map<TopicPartition, Long> positions = new HashMap<>();
        consumers.forEach(consumer -> positions.putAll(consumer.positions()));
        return positions;
    }

    /** What is not moving just now. {@code ends} are the partitions' committed ends of a few seconds ago. */
    Optional<String> trouble(Map<TopicPartition, Long> ends) {
        Map<TopicPartition, Long> positions = positions();
        long siteTasks = positions.keySet().stream()
                .filter(partition -> partition.topic().endsWith("-repartition"))
                .count();
        if (!consumers.stream().allMatch(consumer -> isRecent(consumer.polledNanos()))
                || ticks.values().stream().filter(Progress::isRecent).count() < siteTasks) {
            return Optional.of(isRestoring() ? "state is being restored" : "no tick runs");
        }
        if (producers.stream()
                .map(WatchedProducer::openedNanos)
                .anyMatch(opened -> opened != null && !isRecent(opened))) {
            return Optional.of("a transaction does not commit");
        }
        if (positions.containsValue(WatchedConsumer.NO_POSITION)) {
            return Optional.of("reading waits for its committed offsets");
        }
        boolean waits = ends.entrySet().stream()
                .anyMatch(end -> positions.getOrDefault(end.getKey(), Long.MAX_VALUE) < end.getValue());
        return waits && producers.stream().noneMatch(producer -> isRecent(producer.committedNanos()))
                ? Optional.of("events wait and nothing commits")
                : Optional.empty();
    }

    private static boolean isRecent(long nanos) {
        return System.nanoTime() - nanos < QUIET_NANOS;
    }
}
