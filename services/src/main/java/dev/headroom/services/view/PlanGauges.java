package dev.headroom.services.view;

import dev.headroom.planning.event.Topic;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;

/** Counts the published plans for the coming day, and what they leave out. Every instance sees them all, so their figures agree. */
final class PlanGauges {
    /** Seen from an afternoon, this reaches to the end of tomorrow. */
    private static final Duration AHEAD = Duration.ofHours(36);

    private static final Map<String, Topic> TOPICS =
            Map.of("clinic", Topic.SCHEDULES, "surgery", Topic.ALLOCATIONS, "grid", Topic.DISPATCHES);

    private PlanGauges() {}

    static void register(MeterRegistry meters, CurrentOutputs current, Clock clock) {
        Map.of("clinic", Topic.CLINIC_ESTIMATES, "grid", Topic.GRID_ESTIMATES)
                .forEach((domain, topic) -> Gauge.builder(
                                "headroom.set.aside",
                                () -> current.summaries(topic).stream()
                                        .mapToDouble(
                                                estimate -> estimate.figures().getOrDefault("setAside", 0.0))
                                        .sum())
                        .description("Visits, and points' intervals, that the estimates do not believe")
                        .tag("domain", domain)
                        .register(meters));
        TOPICS.forEach((domain, topic) -> {
            for (String status : List.of("optimal", "feasible", "infeasible", "failed")) {
                Gauge.builder("headroom.upcoming.plans", () -> upcoming(current, topic, status, clock.instant()))
                        .description("Published plans that start in the next 36 hours")
                        .tags("domain", domain, "status", status)
                        .register(meters);
            }
        });
    }

    private static long upcoming(CurrentOutputs current, Topic topic, String status, Instant now) {
        return current.summaries(topic).stream()
                .filter(plan -> plan.status().equals(status)
                        && plan.start() != null
                        && plan.start().isAfter(now)
                        && plan.start().isBefore(now.plus(AHEAD)))
                .count();
    }
}
