package dev.headroom.services.backtest.grid.policy;

import dev.headroom.model.Status;
import dev.headroom.model.grid.Dispatch;
import dev.headroom.planning.grid.PublishedDispatch;
import dev.headroom.planning.grid.SurplusBand;
import dev.headroom.planning.plan.Attempt;
import org.jspecify.annotations.Nullable;

/**
 * One interval's plan under a policy, or the finding that it has none.
 *
 * @param band null where the planner failed
 * @param fallsShort whether the plan itself lists a shortfall
 * @param published null for a policy that is not the service's
 */
public record PastPlan(
        Dispatch dispatch,
        @Nullable SurplusBand band,
        boolean fallsShort,
        @Nullable PublishedDispatch published) {
    static PastPlan failed(Attempt.Failed<?> failure, @Nullable PublishedDispatch notice) {
        return new PastPlan(
                Dispatch.without(Status.FAILED, failure.fault(), null, failure.stats()), null, false, notice);
    }
}
