package dev.headroom.services.view;

import dev.headroom.planning.clinic.PublishedSchedule;
import dev.headroom.planning.event.Topic;
import dev.headroom.planning.offers.ClinicDiary;
import dev.headroom.services.config.KafkaSettings;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import java.nio.file.Path;
import java.time.Clock;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CopyOnWriteArrayList;
import org.apache.kafka.common.TopicPartition;

/**
 * What has been published, by this instance or any other. Each instance follows the output topics itself, so it can
 * answer for every site without asking the one that plans it, and never shows a result that was not committed.
 */
public final class OutputView implements AutoCloseable {
    private static final List<Topic> TOPICS = List.of(
            Topic.CLINIC_ESTIMATES,
            Topic.SCHEDULES,
            Topic.CLINIC_SCORES,
            Topic.PROGRESS,
            Topic.ALLOCATIONS,
            Topic.SURGERY_SCORES,
            Topic.GRID_ESTIMATES,
            Topic.DISPATCHES,
            Topic.GRID_SCORES,
            Topic.REJECTED);

    private final List<Subscription> subscriptions = new CopyOnWriteArrayList<>();
    private final OutputStore store;
    private final CurrentOutputs current;
    private final OutputFollower follower;

    /** It has a record for each visit of a known patient, so it is read apart, and no plan waits for it. */
    private final OutputFollower offerState;

    public OutputView(KafkaSettings kafka, Path folder, MeterRegistry meters) {
        store = new OutputStore(folder);
        current = new CurrentOutputs(Clock.systemUTC());
        PlanGauges.register(meters, current, Clock.systemUTC());
        ScoreGauges.register(meters, current);
        follower = new OutputFollower(kafka, TOPICS, this::accept);
        Gauge.builder("headroom.kafka.up", () -> isInTouch() ? 1 : 0)
                .description("1 while Kafka answers")
                .register(meters);
        offerState = new OutputFollower(kafka, List.of(Topic.OFFER_STATE), (output, written) -> {
            if (store.advance(output.topic(), output.key(), written)) {
                store.put(output);
            }
        });
        follower.start();
        offerState.start();
    }

    public Optional<String> find(Topic topic, String key) {
        return Optional.ofNullable(store.get(topic, key));
    }

    /** Up to {@code most} outputs whose keys start with {@code prefix}, in key order, from {@code prefix + from} on. */
    public List<Output> list(Topic topic, String prefix, String from, int most) {
        return store.scan(topic, prefix, from, most);
    }

    /** The last output whose key starts with {@code prefix} and sorts no later than {@code prefix + before}. */
    public Optional<Output> last(Topic topic, String prefix, String before) {
        return store.last(topic, prefix, before);
    }

    public Optional<PublishedSchedule> schedule(String key) {
        return find(Topic.SCHEDULES, key).flatMap(ScheduleHistory::parse);
    }

    /** As far back as this instance has read; empty for a shift that has no schedule. */
    public Optional<ScheduleHistory> history(String key) {
        return ScheduleHistory.of(store.versions(Topic.SCHEDULES, key));
    }

    public synchronized Subscription subscribe() {
        Subscription subscription = new Subscription(store, subscriptions::remove);
        subscriptions.add(subscription);
        TOPICS.forEach(topic -> current.keys(topic).forEach(key -> subscription.offer(topic, key)));
        subscription.endSnapshot();
        return subscription;
    }

    public int subscribers() {
        return subscriptions.size();
    }

    /** Whether everything that had been published before the start has been read. */
    public boolean isCaughtUp() {
        return follower.isCaughtUp();
    }

    boolean hasRead(Map<TopicPartition, Long> ends) {
        return follower.hasRead(ends);
    }

    /** Empty until what had been published before the start has been read. */
    public Optional<ClinicDiary.Store> offerState() {
        return !offerState.isCaughtUp()
                ? Optional.empty()
                : Optional.of(new ClinicDiary.Store() {
                    @Override
                    public Optional<String> find(String key) {
                        return OutputView.this.find(Topic.OFFER_STATE, key);
                    }

                    @Override
                    public List<Map.Entry<String, String>> list(String prefix, String from, int most) {
                        return store.scan(Topic.OFFER_STATE, prefix, from, most).stream()
                                .map(output -> Map.entry(output.key(), String.valueOf(output.json())))
                                .toList();
                    }
                });
    }

    /** Whether Kafka answered the last question put to it, a few seconds ago at most. */
    public boolean isInTouch() {
        return follower.isInTouch();
    }

    public boolean isAlive() {
        return follower.isAlive() && offerState.isAlive();
    }

    /** Ends every subscription, so that a server can stop without waiting for its live readers. */
    public void dismissSubscribers() {
        subscriptions.forEach(Subscription::close);
    }

    @Override
    public void close() {
        dismissSubscribers();
        follower.close();
        offerState.close();
        store.close();
    }

    private synchronized void accept(Output output, Written written) {
        Topic topic = output.topic();
        if (topic.isCompacted() && !store.advance(topic, output.key(), written)) {
            return;
        }
        if (output.json() == null) {
            store.put(output);
            current.remove(topic, output.key());
        } else {
            Optional<OutputSummary> summary = OutputSummary.of(topic, output.key(), output.json());
            if (summary.isEmpty()) {
                return;
            }
            store.put(output);
            for (String displaced : current.put(topic, output.key(), summary.get())) {
                if (topic == Topic.REJECTED) {
                    store.put(new Output(topic, displaced, null));
                }
            }
        }
        if (topic == Topic.SCHEDULES) {
            store.putVersion(output);
        }
        subscriptions.forEach(subscription -> subscription.offer(topic, output.key()));
    }
}
