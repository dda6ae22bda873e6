package dev.headroom.streams.clinic;

import dev.headroom.planning.clinic.visits.KeptVisit;
import dev.headroom.planning.clinic.visits.Provider;
import dev.headroom.planning.plan.PlanId;
import dev.headroom.streams.topology.Task;
import dev.headroom.streams.topology.Turns;
import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Consumer;

/** Shifts that wait for one chore. It takes a slice of each tick, and clinics take turns. Nothing here is stored. */
final class DueShifts {
    /** How far a visit may lie from its shift's start: a shift lasts two days at most. */
    private static final Duration EARLIEST = Duration.ofHours(12);

    static final Duration LATEST = Duration.ofHours(60);
    private static final Duration SLICE = Duration.ofMillis(2);

    private static final class Span {
        long firstMillis = Long.MAX_VALUE;
        long lastMillis = Long.MIN_VALUE;
    }

    private final Task task;
    private final ShiftBook book;
    private final String chore;
    private final Duration round;
    private final Map<Provider, Span> touched = new HashMap<>();
    private final Turns<PlanId, Boolean> due = new Turns<>();
    private Instant nextRound = Instant.MIN;

    /** The shifts that changed visits could belong to are looked up once in each {@code round}. */
    DueShifts(Task task, ShiftBook book, String chore, Duration round) {
        this.task = task;
        this.book = book;
        this.chore = chore;
        this.round = round;
    }

    void add(PlanId id) {
        due.add(id.site(), id, true);
    }

    void visitChanged(String clinic, KeptVisit visit) {
        Span span = touched.computeIfAbsent(new Provider(clinic, visit.provider()), provider -> new Span());
        span.firstMillis = Math.min(span.firstMillis, visit.observation().startMillis());
        span.lastMillis = Math.max(span.lastMillis, visit.observation().startMillis());
    }

    void tick(Instant now, Consumer<PlanId> work) {
        if (!now.isBefore(nextRound)) {
            nextRound = now.plus(round);
            touched.forEach((provider, span) -> book.starting(
                            provider,
                            Instant.ofEpochMilli(span.firstMillis).minus(LATEST),
                            Instant.ofEpochMilli(span.lastMillis).plus(EARLIEST))
                    .forEach(entry -> add(entry.id())));
            touched.clear();
        }
        due.serve(SLICE, any -> true, id -> task.attempt(chore, () -> work.accept(id)));
    }
}
