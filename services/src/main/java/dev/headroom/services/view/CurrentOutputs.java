package dev.headroom.services.view;

import dev.headroom.planning.event.Topic;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Which outputs are of interest today: estimates, recent and future plans, a month of scores, the last rejections. */
final class CurrentOutputs {
    static final int REJECTIONS_KEPT = 100;
    private static final int MOST_PER_TOPIC = 100_000;
    private static final Duration PLANS_KEPT = Duration.ofDays(3);
    private static final Duration SCORES_KEPT = Duration.ofDays(30);
    private static final Duration SWEEP_EVERY = Duration.ofMinutes(10);

    private final Map<Topic, Map<String, OutputSummary>> byTopic = new EnumMap<>(Topic.class);
    private final Clock clock;
    private Instant lastSweep;

    CurrentOutputs(Clock clock) {
        this.clock = clock;
        lastSweep = clock.instant();
    }

    /** Returns the keys that this one pushed out of a full topic: none, or the one written longest ago. */
    synchronized Set<String> put(Topic topic, String key, OutputSummary summary) {
        sweep();
        Map<String, OutputSummary> current = of(topic);
        current.remove(key);
        if (isCurrent(topic, summary)) {
            current.put(key, summary);
        }
        if (current.size() <= (topic == Topic.REJECTED ? REJECTIONS_KEPT : MOST_PER_TOPIC)) {
            return Set.of();
        }
        String eldest = current.keySet().iterator().next();
        current.remove(eldest);
        return Set.of(eldest);
    }

    synchronized void remove(Topic topic, String key) {
        of(topic).remove(key);
    }

    /** In the order of their last change. */
    synchronized List<String> keys(Topic topic) {
        sweep();
        return List.copyOf(of(topic).keySet());
    }

    synchronized List<OutputSummary> summaries(Topic topic) {
        sweep();
        return List.copyOf(of(topic).values());
    }

    private Map<String, OutputSummary> of(Topic topic) {
        return byTopic.computeIfAbsent(topic, name -> new LinkedHashMap<>());
    }

    private boolean isCurrent(Topic topic, OutputSummary summary) {
        Duration kept = OutputSummary.isScore(topic) ? SCORES_KEPT : PLANS_KEPT;
        return summary.start() == null || summary.start().plus(kept).isAfter(clock.instant());
    }

    private void sweep() {
        if (lastSweep.plus(SWEEP_EVERY).isBefore(clock.instant())) {
            lastSweep = clock.instant();
            byTopic.forEach((topic, current) -> current.values().removeIf(summary -> !isCurrent(topic, summary)));
        }
    }
}
