package dev.headroom.services.view;

import dev.headroom.model.Deadline;
import dev.headroom.planning.codec.Keys;
import dev.headroom.planning.event.Topic;
import dev.headroom.services.UnavailableException;
import dev.headroom.services.config.KafkaSettings;
import dev.headroom.streams.loop.PlanKind;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.ConcurrentSkipListSet;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.OffsetSpec;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.common.TopicPartition;
import org.jspecify.annotations.Nullable;

/**
 * Tells whether a plan is still being worked on, on this instance or any other. The group's offsets show how far events
 * have come, and the changelogs of the planning loop's marks show which plans they have made stale.
 */
public final class Settling implements AutoCloseable {
    private static final Duration BETWEEN_LOOKS = Duration.ofMillis(25);

    /** A task marks some plans at its next tick, and that mark has yet to be committed. */
    private static final Duration TICK_AND_COMMIT = Duration.ofMillis(200);

    private static final Map<Topic, List<String>> TABLES = Map.of(
            Topic.SCHEDULES, List.of("clinic-marks"),
            Topic.ALLOCATIONS, List.of("surgery-marks"),
            Topic.DISPATCHES, List.of("grid-marks", "grid-held"));

    private final KafkaSettings kafka;
    private final OutputView view;
    private final Admin admin;

    /** Each a changelog's name and then a key of it, which starts with a site. */
    private final NavigableSet<String> stale = new ConcurrentSkipListSet<>();

    private @Nullable TopicFollower marks;
    private boolean closed;

    public Settling(KafkaSettings kafka, OutputView view) {
        this.kafka = kafka;
        this.view = view;
        admin = Admin.create(kafka.admin());
    }

    /** Whether the plan is known to be stale. With no {@code id}, whether any of the site's is. */
    public boolean isSolving(Topic plans, String site, @Nullable String id) {
        TopicFollower unusedButStarted = marks();
        return changelogs(plans).stream()
                .anyMatch(log -> id == null
                        ? Objects.toString(stale.ceiling(Keys.prefix(log, site)), "")
                                .startsWith(Keys.prefix(log, site))
                        : stale.contains(Keys.of(log, site, id)));
    }

    /** Waits until the view shows what has come of every event that Kafka has now, and says whether it does. */
    public boolean await(Topic plans, String site, @Nullable String id, Deadline deadline) {
        try {
            for (List<String> hop : hops(plans)) {
                Map<TopicPartition, Long> ends = ends(hop, deadline);
                until(() -> isCommitted(ends, deadline), deadline);
            }
            if (plans == Topic.DISPATCHES) {
                LockSupport.parkNanos(TICK_AND_COMMIT.toNanos());
            }
            Map<TopicPartition, Long> marked = ends(changelogs(plans), deadline);
            until(() -> marks().hasRead(marked) && !isSolving(plans, site, id), deadline);
            Map<TopicPartition, Long> published = ends(List.of(kafka.topics().of(plans)), deadline);
            until(() -> view.hasRead(published), deadline);
            return true;
        } catch (NotYet e) {
            return false;
        }
    }

    @Override
    public synchronized void close() {
        closed = true;
        if (marks != null) {
            marks.close();
        }
        admin.close(Duration.ZERO);
    }

    /** The topics that an event passes through, in order. An EHR's comes round again as a shift or a visit. */
    private List<List<String>> hops(Topic plans) {
        if (plans == Topic.DISPATCHES) {
            return List.of(
                    names(Topic.NETWORKS, Topic.FORECASTS, Topic.MEASUREMENTS),
                    List.of(kafka.applicationId() + "-grids-repartition"));
        }
        List<String> bySite = List.of(kafka.applicationId() + "-clinics-repartition");
        return List.of(
                names(Topic.FHIR, Topic.HL7, Topic.EHR),
                bySite,
                names(Topic.VISITS, Topic.SHIFTS, Topic.PINS, Topic.SURGERY_LISTS),
                bySite);
    }

    private List<String> names(Topic... topics) {
        return Stream.of(topics).map(kafka.topics()::of).toList();
    }

    private List<String> changelogs(Topic plans) {
        return TABLES.getOrDefault(plans, List.of()).stream()
                .map(table -> kafka.applicationId() + "-" + table + "-changelog")
                .toList();
    }

    /** Not before it is needed, by when Kafka Streams has made the changelogs. */
    private synchronized TopicFollower marks() {
        if (closed) {
            throw new UnavailableException("the service is stopping");
        }
        if (marks == null) {
            marks = new TopicFollower(
                    kafka,
                    TABLES.keySet().stream()
                            .flatMap(plans -> changelogs(plans).stream())
                            .toList(),
                    this::note);
            marks.start();
        }
        return marks;
    }

    private void note(ConsumerRecord<String, byte[]> record) {
        String key = Keys.of(record.topic(), record.key());
        if (record.value() != null
                && (record.topic().endsWith("-held-changelog") || PlanKind.isBeingSolved(record.value()))) {
            stale.add(key);
        } else {
            stale.remove(key);
        }
    }

    private Map<TopicPartition, Long> ends(List<String> topics, Deadline deadline) {
        Map<TopicPartition, OffsetSpec> latest = new HashMap<>();
        answer(admin.describeTopics(topics).allTopicNames(), deadline)
                .forEach((topic, described) -> described
                        .partitions()
                        .forEach(each -> latest.put(new TopicPartition(topic, each.partition()), OffsetSpec.latest())));
        return answer(admin.listOffsets(latest).all(), deadline).entrySet().stream()
                .collect(Collectors.toMap(
                        Map.Entry::getKey, end -> end.getValue().offset()));
    }

    private boolean isCommitted(Map<TopicPartition, Long> ends, Deadline deadline) {
        Map<TopicPartition, OffsetAndMetadata> committed =
                answer(admin.listConsumerGroupOffsets(kafka.applicationId()).partitionsToOffsetAndMetadata(), deadline);
        return ends.entrySet().stream()
                .allMatch(end -> Optional.ofNullable(committed.get(end.getKey()))
                                .map(OffsetAndMetadata::offset)
                                .orElse(0L)
                        >= end.getValue());
    }

    private static <T> T answer(Future<T> asked, Deadline deadline) {
        while (!deadline.passed()) {
            try {
                return asked.get(BETWEEN_LOOKS.toMillis(), TimeUnit.MILLISECONDS);
            } catch (TimeoutException e) {
                // Only the deadline ends the wait.
            } catch (ExecutionException e) {
                break;
            } catch (InterruptedException e) {
                Thread.currentThread().interrupt();
                break;
            }
        }
        throw new NotYet();
    }

    private static void until(BooleanSupplier done, Deadline deadline) {
        while (!done.getAsBoolean()) {
            if (deadline.passed()) {
                throw new NotYet();
            }
            LockSupport.parkNanos(BETWEEN_LOOKS.toNanos());
        }
    }

    /** Time has run out, or Kafka cannot say. */
    private static final class NotYet extends RuntimeException {
        private static final long serialVersionUID = 1;

        NotYet() {
            super(null, null, false, false);
        }
    }
}
