package dev.headroom.streams.surgery;

import dev.headroom.planning.plan.PlanId;
import dev.headroom.planning.surgery.PublishedAllocation;
import dev.headroom.planning.surgery.TimedRoom;
import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.ToIntFunction;

/** What the allocations of lists that have not started come to, over all of this instance's tasks. */
final class SurgeryMeters {
    private final Map<PlanId, PublishedAllocation> upcoming = new ConcurrentHashMap<>();
    private final Counter moved;

    SurgeryMeters(MeterRegistry registry) {
        moved = Counter.builder("headroom.surgery.cases.moved")
                .description("Cases that a revision put in another room")
                .register(registry);
        gauge(
                registry,
                "rooms.open",
                "Rooms opened for lists that have not started",
                plan -> plan.rooms().size());
        gauge(
                registry,
                "cases.unplaced",
                "Cases with no room in lists that have not started",
                plan -> plan.unplaced().size());
        gauge(registry, "rooms.flagged", "Rooms that are over their risk in lists that have not started", plan ->
                (int) plan.rooms().stream().filter(TimedRoom::flagged).count());
    }

    void show(PlanId id, PublishedAllocation allocation) {
        upcoming.put(id, allocation);
    }

    void hide(PlanId id) {
        upcoming.remove(id);
    }

    void countMoves(List<PublishedAllocation.Case> cases) {
        moved.increment(
                (double) cases.stream().filter(PublishedAllocation.Case::moved).count());
    }

    private void gauge(
            MeterRegistry registry, String name, String description, ToIntFunction<PublishedAllocation> count) {
        Gauge.builder(
                        "headroom.surgery." + name,
                        () -> upcoming.values().stream().mapToInt(count).sum())
                .description(description)
                .register(registry);
    }
}
