package dev.headroom.streams.loop;

import dev.headroom.model.SolveStats;
import dev.headroom.model.Status;
import dev.headroom.planning.plan.Attempt;
import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.Tags;
import io.micrometer.core.instrument.Timer;
import java.time.Duration;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.LongStream;

/** The meters of one kind of plan. No label names a site or a plan, and every series exists from the start. */
final class PlanningMeters {
    private static final Duration[] BUCKETS = LongStream.of(5, 10, 25, 50, 100, 250, 500, 1000, 2500, 10_000, 30_000)
            .mapToObj(Duration::ofMillis)
            .toArray(Duration[]::new);

    /** One task's stale plans; {@code missing} counts those due soon that have no plan to go by. */
    record Backlog(int stale, int missing, double oldestSeconds) {}

    final Counter publications;
    final Counter failures;
    final Counter dropped;
    final Timer delay;
    final Map<Object, Backlog> backlogs = new ConcurrentHashMap<>();

    private final MeterRegistry registry;
    private final Tags tags;

    PlanningMeters(String kind, MeterRegistry registry) {
        this.registry = registry;
        tags = Tags.of("domain", kind);
        publications = registry.counter("headroom.publications", tags);
        failures = registry.counter("headroom.plans.failed", tags);
        dropped = registry.counter("headroom.solves.dropped", tags);
        delay = timer("headroom.plan.delay", tags);
        for (Status status : Status.values()) {
            solves(status);
        }
        for (boolean warm : new boolean[] {false, true}) {
            timer("headroom.solve.duration", start(warm));
            registry.summary("headroom.solve.iterations", start(warm));
        }
        Gauge.builder(
                        "headroom.plans.stale",
                        () -> backlogs.values().stream()
                                .mapToInt(Backlog::stale)
                                .sum())
                .tags(tags)
                .register(registry);
        Gauge.builder(
                        "headroom.plans.missing",
                        () -> backlogs.values().stream()
                                .mapToInt(Backlog::missing)
                                .sum())
                .tags(tags)
                .register(registry);
        Gauge.builder(
                        "headroom.plans.stale.age",
                        () -> backlogs.values().stream()
                                .mapToDouble(Backlog::oldestSeconds)
                                .max()
                                .orElse(0))
                .tags(tags)
                .baseUnit("seconds")
                .register(registry);
    }

    void record(Attempt<?> attempt) {
        if (attempt instanceof Attempt.Checked<?> checked) {
            SolveStats stats = checked.stats();
            solves(checked.status()).increment();
            timer("headroom.solve.duration", start(stats.warm()))
                    .record(Duration.ofNanos((long) (1e6 * stats.millis())));
            registry.summary("headroom.solve.iterations", start(stats.warm())).record(stats.iterations());
        } else {
            solves(Status.FAILED).increment();
        }
    }

    private Counter solves(Status status) {
        return registry.counter(
                "headroom.solves", tags.and("status", status.name().toLowerCase(Locale.ROOT)));
    }

    private Tags start(boolean warm) {
        return tags.and("start", warm ? "warm" : "cold");
    }

    private Timer timer(String name, Tags labels) {
        return Timer.builder(name).tags(labels).serviceLevelObjectives(BUCKETS).register(registry);
    }
}
