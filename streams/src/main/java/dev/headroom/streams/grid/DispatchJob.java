package dev.headroom.streams.grid;

import dev.headroom.model.Deadline;
import dev.headroom.model.estimate.errors.ErrorEstimate;
import dev.headroom.model.grid.Dispatch;
import dev.headroom.model.grid.DispatchStart;
import dev.headroom.model.grid.network.Network;
import dev.headroom.planning.grid.DispatchPlanner;
import dev.headroom.planning.grid.DispatchRevisions;
import dev.headroom.planning.grid.Forecast;
import dev.headroom.planning.grid.GridSetup;
import dev.headroom.planning.grid.IntervalPlanner;
import dev.headroom.planning.grid.KeptDispatch;
import dev.headroom.planning.grid.meters.SetAside;
import dev.headroom.planning.plan.Attempt;
import dev.headroom.planning.plan.PlanId;
import dev.headroom.streams.loop.DomainPlans;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * One interval's solve, its check, and its comparison with the published plan, all off the stream thread.
 *
 * @param samples empty unless the grid wants scenarios
 */
record DispatchJob(
        PlanId id,
        GridSetup setup,
        Supplier<Network> network,
        Forecast forecast,
        ErrorEstimate estimate,
        List<Map<String, Double>> samples,
        List<SetAside> setAside,
        @Nullable KeptDispatch published,
        double republishMargin,
        GridCaches caches)
        implements DomainPlans.Job<DispatchJob.Result> {

    /** A checked plan; {@code worthPublishing} says why it should replace the last, or is null if it should not. */
    record Result(
            IntervalPlanner interval,
            KeptDispatch plan,
            @Nullable String worthPublishing) {}

    @Override
    public Attempt<Result> solve(boolean cold, Deadline deadline) {
        IntervalPlanner interval = new IntervalPlanner(setup, network.get(), forecast, estimate, samples, setAside);
        DispatchPlanner planner = new DispatchPlanner(cold ? null : caches.start(id.site(), forecast));
        return interval.plan(planner, true, deadline)
                .either(
                        plan -> checked(interval, plan, planner.start()),
                        failed -> new Attempt.Failed<>(failed.fault()));
    }

    private Attempt<Result> checked(IntervalPlanner interval, KeptDispatch plan, @Nullable DispatchStart start) {
        Dispatch dispatch = plan.dispatch();
        if (dispatch.status().hasPlan() && start != null) {
            caches.keep(id, start);
        }
        String worth = DispatchRevisions.reason(interval.problem(), published, plan, republishMargin);
        return new Attempt.Checked<>(new Result(interval, plan, worth), dispatch.status(), dispatch.solve());
    }
}
