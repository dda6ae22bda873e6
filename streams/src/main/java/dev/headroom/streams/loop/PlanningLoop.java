package dev.headroom.streams.loop;

import dev.headroom.model.Deadline;
import dev.headroom.planning.codec.LaterFormatException;
import dev.headroom.planning.plan.Attempt;
import dev.headroom.planning.plan.Cause;
import dev.headroom.planning.plan.PlanId;
import dev.headroom.planning.plan.Revision;
import dev.headroom.streams.topology.Task;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.apache.kafka.common.KafkaException;
import org.jspecify.annotations.Nullable;

/**
 * Keeps one task's plans up to date without ever solving on its stream thread.
 *
 * <p>A change only marks a plan stale, so a burst makes one solve. Each tick hands stale plans to the solver threads,
 * and a later one takes the results, publishing each and clearing its mark in one transaction. A result is dropped if
 * its input has changed meanwhile. If only the estimates have moved on it is still used, and the mark stays, so that a
 * steady stream cannot starve a plan. Once its period has started, a plan is closed: nothing is solved for it, and no
 * late result or failure is published.
 */
public final class PlanningLoop<R, P> {
    private static final int URGENT_PER_THREAD = 8;
    private static final int ROUTINE_PER_THREAD = 2;

    /** Past those limits, this many sites with nothing under way may hand in one plan each, and twice as many an urgent one. */
    private static final int IDLE_SITES = 8;

    private static final Duration PREPARING_PER_TICK = Duration.ofMillis(10);
    private static final Duration ROUTINE_PAUSE_IN_FLOOD = Duration.ofSeconds(2);
    private static final Duration FIRST_RETRY = Duration.ofSeconds(30);
    private static final Duration DUE_SOON = Duration.ofDays(2);

    private final PlanKind<P> planning;
    private final Task task;
    private final DomainPlans<R, P> planner;
    private final StalePlans stale;
    private final PublishedPlans<P> plans;
    private final Map<PlanId, Solve<R>> solving = new LinkedHashMap<>();
    private final Set<PlanId> movedWhileSolving = new HashSet<>();
    private final Map<PlanId, Instant> retries = new HashMap<>();
    private Instant nextSurvey = Instant.MIN;
    private Instant routineInFloodAt = Instant.MIN;

    PlanningLoop(PlanKind<P> planning, Task task, DomainPlans<R, P> planner) {
        this.planning = planning;
        this.task = task;
        this.planner = planner;
        stale = new StalePlans(task.table(planning.marks));
        plans = new PublishedPlans<>(planning, task);
    }

    /** The plan's own input changed, so a solve that is under way is of no use. Its period starts at {@code due}. */
    public void inputChanged(PlanId id, Instant due, String reason) {
        callOff(id);
        Mark before = stale.get(id);
        stale.put(id, new Mark(due, before == null ? task.now() : before.since(), new Cause(true, reason), 0));
        stale.enqueue(id);
    }

    /** The estimates that the plan rests on moved. Cheap when it is stale already. */
    public void estimatesMoved(PlanId id, Instant due, String reason) {
        if (solving.containsKey(id)) {
            movedWhileSolving.add(id);
        }
        Mark before = stale.get(id);
        if (before == null) {
            stale.put(id, new Mark(due, task.now(), new Cause(false, reason), 0));
            stale.enqueue(id);
        } else if (solving.containsKey(id)) {
            stale.put(id, new Mark(due, before.since(), new Cause(before.cause().inputChanged(), reason), 0));
        }
    }

    public boolean isStale(PlanId id) {
        return stale.get(id) != null;
    }

    /** The plan is no longer wanted. */
    public void cancel(PlanId id) {
        callOff(id);
        stale.clear(id);
    }

    /** What was last published; null if nothing was, or if it has been retired. */
    public @Nullable P published(PlanId id) {
        return plans.last(id);
    }

    /** Publishes a revision that needs no solve, such as a cancellation. */
    public void publish(PlanId id, Revision<P> revision) {
        planner.published(id, plans.publish(id, revision));
    }

    /** Forgets a plan, and deletes it from its topic. */
    public void retire(PlanId id) {
        cancel(id);
        plans.retire(id);
    }

    void tick(Instant now) {
        if (!solving.isEmpty()) {
            for (PlanId id : List.copyOf(solving.keySet())) {
                task.attempt("a solved plan", () -> collect(id, now));
            }
            planning.threads.startWhatMay();
        }
        if (!now.isBefore(nextSurvey)) {
            nextSurvey = now.plusSeconds(1);
            survey(now);
        }
        handOut(now);
    }

    void close() {
        solving.values().forEach(Solve::cancel);
        planning.meters.backlogs.remove(this);
    }

    private void callOff(PlanId id) {
        Solve<R> solve = solving.remove(id);
        if (solve != null) {
            solve.cancel();
            planning.meters.dropped.increment();
        }
        movedWhileSolving.remove(id);
        retries.remove(id);
    }

    private void collect(PlanId id, Instant now) {
        Solve<R> solve = solving.get(id);
        Attempt<R> outcome = solve == null ? null : solve.outcome();
        if (solve == null || outcome == null) {
            return;
        }
        solving.remove(id);
        boolean moved = movedWhileSolving.remove(id);
        Mark mark = solve.mark;
        if (mark.isClosedAt(now)) {
            return;
        }
        if (outcome instanceof Attempt.Checked<R> checked) {
            String latestReason = Objects.requireNonNull(stale.get(id)).cause().reason();
            stale.clear(id);
            if (moved) {
                estimatesMoved(id, mark.due(), latestReason);
            }
            publishAny(id, planner.revise(id, plans.last(id), checked.result(), mark.cause()));
            if (mark.cause().inputChanged()) {
                planning.meters.delay.record(Duration.between(mark.since(), now));
            }
        } else if (outcome instanceof Attempt.Failed<R> failed) {
            planning.meters.failures.increment();
            stale.put(id, new Mark(mark.due(), mark.since(), mark.cause(), mark.failures() + 1));
            retries.put(id, now.plus(FIRST_RETRY.multipliedBy(1L << Math.min(mark.failures(), 7))));
            if (mark.failures() == 0) {
                publishAny(id, planner.failure(id, plans.last(id), failed.fault(), mark.cause()));
            }
        }
    }

    private void publishAny(PlanId id, @Nullable Revision<P> revision) {
        if (revision != null) {
            publish(id, revision);
        }
    }

    private void handOut(Instant now) {
        Deadline slice = Deadline.after(PREPARING_PER_TICK);
        while (true) {
            boolean paused = task.isFlooded() && now.isBefore(routineInFloodAt);
            PlanId id = stale.next((site, urgent) -> (urgent || !paused) && hasRoom(site, urgent));
            if (id == null) {
                return;
            }
            Mark mark = Objects.requireNonNull(stale.get(id));
            if (!mark.urgent()) {
                routineInFloodAt = now.plus(ROUTINE_PAUSE_IN_FLOOD);
            }
            if (!mark.isClosedAt(now)) {
                start(id, mark);
            }
            if (slice.passed()) {
                return;
            }
        }
    }

    private boolean hasRoom(String site, boolean urgent) {
        int routine = ROUTINE_PER_THREAD * planning.threads.count;
        int all = routine + URGENT_PER_THREAD * planning.threads.count;
        if (solving.size() < (urgent ? all : routine)) {
            return true;
        }
        int spare = urgent ? 2 * IDLE_SITES : IDLE_SITES;
        return solving.size() < all + spare
                && solving.keySet().stream().noneMatch(id -> id.site().equals(site));
    }

    private void start(PlanId id, Mark mark) {
        DomainPlans.Job<R> job = prepare(id);
        if (job == null) {
            stale.clear(id);
        } else {
            Solve<R> solve = new Solve<>(id.site(), mark, job, planning);
            solving.put(id, solve);
            planning.threads.add(solve);
        }
    }

    /** A plan that cannot even be prepared fails as a solve would, and the others go on. */
    private DomainPlans.@Nullable Job<R> prepare(PlanId id) {
        try {
            return planner.prepare(id, plans.last(id));
        } catch (KafkaException | LaterFormatException e) {
            throw e;
        } catch (RuntimeException e) {
            return (cold, deadline) -> {
                throw e;
            };
        }
    }

    /**
     * Lines up the failed plans whose pause is over, and measures the backlog. A closed plan's mark is cleared
     * only by the steady clock: should the wall clock be put back, the task opens again and lines it up.
     */
    private void survey(Instant now) {
        retries.entrySet().removeIf(retry -> {
            boolean over = !now.isBefore(retry.getValue());
            if (over) {
                stale.enqueue(retry.getKey());
            }
            return over;
        });
        Instant soon = now.plus(DUE_SOON);
        Instant oldest = now;
        int missing = 0;
        int open = 0;
        Instant steady = task.steadyNow();
        List<PlanId> closed = new ArrayList<>();
        for (Map.Entry<PlanId, Mark> entry : stale.all().entrySet()) {
            Mark mark = entry.getValue();
            if (mark.isClosedAt(steady)) {
                closed.add(entry.getKey());
            }
            if (mark.isClosedAt(now)) {
                continue;
            }
            open++;
            oldest = mark.since().isBefore(oldest) ? mark.since() : oldest;
            missing += mark.cause().inputChanged() && mark.due().isBefore(soon) ? 1 : 0;
        }
        closed.forEach(this::cancel);
        double age = Duration.between(oldest, now).toMillis() / 1000.0;
        planning.meters.backlogs.put(this, new PlanningMeters.Backlog(open, missing, age));
    }
}
