package dev.headroom.streams.loop;

import dev.headroom.model.Deadline;
import dev.headroom.planning.plan.Attempt;
import dev.headroom.planning.plan.Cause;
import dev.headroom.planning.plan.PlanId;
import org.jspecify.annotations.Nullable;

/**
 * What the {@link PlanningLoop} needs from a domain. All but {@link Job#solve} runs on the stream thread.
 *
 * @param <R> what a solve hands back
 */
public interface DomainPlans<R> {

    /** Copies out what a solve needs; null when there is nothing to plan any more, which clears the mark. */
    @Nullable
    Job<R> prepare(PlanId id);

    /** Takes a checked result, infeasible ones too, whose inputs still stand, and publishes it if it is worth it. */
    void accept(PlanId id, R result, Cause cause);

    /** Says that the last good plan stays, since no attempt gave a checked one. The loop goes on trying, quietly. */
    void failed(PlanId id, String fault, Cause cause);

    /** A solve and its independent check. It runs on a solver thread, so it touches no table. */
    interface Job<R> {
        /** When {@code cold}, the first attempt failed and no warm start may be used. */
        Attempt<R> solve(boolean cold, Deadline deadline);
    }
}
