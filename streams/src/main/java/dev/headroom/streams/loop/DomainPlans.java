package dev.headroom.streams.loop;

import dev.headroom.model.Deadline;
import dev.headroom.planning.plan.Attempt;
import dev.headroom.planning.plan.Cause;
import dev.headroom.planning.plan.PlanId;
import dev.headroom.planning.plan.Revision;
import org.jspecify.annotations.Nullable;

/**
 * What the {@link PlanningLoop} needs from a domain. All but {@link Job#solve} runs on the stream thread, and only before
 * the plan's period starts. Each call is given what was last published, or null.
 *
 * @param <R> what a solve hands back
 * @param <P> what is kept of a published plan
 */
public interface DomainPlans<R, P> {
    /** Copies out what a solve needs; null when there is nothing to plan any more, which clears the mark. */
    @Nullable
    Job<R> prepare(PlanId id, @Nullable P published);

    /** Takes a checked result, infeasible ones too, whose inputs still stand; null when it is not worth publishing. */
    @Nullable
    Revision<P> revise(PlanId id, @Nullable P published, R proposal, Cause cause);

    /** The notice that the last good plan stays, since no attempt gave a checked one. The loop goes on trying, quietly. */
    @Nullable
    Revision<P> failure(PlanId id, @Nullable P published, String fault, Cause cause);

    /** Hears of each revision, in the transaction that publishes it. */
    default void published(PlanId id, P plan) {}

    /** A solve and its independent check. It runs on a solver thread, so it touches no table. */
    interface Job<R> {
        /** When {@code cold}, the first attempt failed and no warm start may be used. */
        Attempt<R> solve(boolean cold, Deadline deadline);
    }
}
