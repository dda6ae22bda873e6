package dev.headroom.services.view;

import dev.headroom.planning.event.Topic;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;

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
        Gauge.builder(
                        "headroom.upcoming.shortfalls",
                        () -> upcoming(
                                current,
                                Topic.DISPATCHES,
                                plan -> plan.figures().containsKey("shortfalls"),
                                clock.instant()))
                .description("Published dispatches of the next 36 hours that fall short of something")
                .register(meters);
        TOPICS.forEach((domain, topic) -> {
            for (String status : List.of("optimal", "feasible", "infeasible", "failed")) {
                Gauge.builder(
                                "headroom.upcoming.plans",
                                () -> upcoming(
                                        current, topic, plan -> plan.status().equals(status), clock.instant()))
                        .description("Published plans that start in the next 36 hours")
                        .tags("domain", domain, "status", status)
                        .register(meters);
            }
        });
    }

    private static long upcoming(CurrentOutputs current, Topic topic, Predicate<OutputSummary> wanted, Instant now) {
        return current.summaries(topic).stream()
                .filter(plan -> wanted.test(plan)
                        && plan.start() != null
                        && plan.start().isAfter(now)
                        && plan.start().isBefore(now.plus(AHEAD)))
                .count();
    }
}
