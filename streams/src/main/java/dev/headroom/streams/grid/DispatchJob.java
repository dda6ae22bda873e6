package dev.headroom.streams.grid;

import dev.headroom.model.Deadline;
import dev.headroom.model.grid.Dispatch;
import dev.headroom.model.grid.DispatchStart;
import dev.headroom.model.grid.network.Network;
import dev.headroom.planning.grid.Forecast;
import dev.headroom.planning.grid.GridSetup;
import dev.headroom.planning.grid.KeptDispatch;
import dev.headroom.planning.grid.errors.ErrorKnowledge;
import dev.headroom.planning.grid.shares.DispatchPlanner;
import dev.headroom.planning.grid.shares.DispatchRevisions;
import dev.headroom.planning.grid.shares.IntervalPlanner;
import dev.headroom.planning.plan.Attempt;
import dev.headroom.planning.plan.PlanId;
import dev.headroom.streams.loop.DomainPlans;
import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** One interval's solve with fixed shares, its check, and its comparison with the published plan, all off the stream thread. */
record DispatchJob(
        PlanId id,
        GridSetup setup,
        Supplier<Network> network,
        Forecast forecast,
        Supplier<ErrorKnowledge> known,
        @Nullable KeptDispatch published,
        double republishMargin,
        GridCaches caches)
        implements DomainPlans.Job<GridProposal> {
    @Override
    public Attempt<GridProposal> solve(boolean cold, Deadline deadline) {
        IntervalPlanner interval = new IntervalPlanner(setup, network.get(), forecast, known.get());
        DispatchPlanner planner = new DispatchPlanner(cold ? null : caches.start(id.site(), forecast));
        return interval.plan(planner, true, deadline)
                .either(
                        plan -> checked(interval, plan, planner.start()),
                        failed -> new Attempt.Failed<>(failed.fault()));
    }

    private Attempt<GridProposal> checked(IntervalPlanner interval, KeptDispatch plan, @Nullable DispatchStart start) {
        Dispatch dispatch = plan.dispatch();
        if (dispatch.status().hasPlan() && start != null) {
            caches.keep(id, start);
        }
        String worth = DispatchRevisions.reason(interval.problem(), published, plan, republishMargin);
        GridProposal proposal = cause -> {
            String reason = cause.inputChanged() && published != null ? cause.reason() : worth;
            return reason == null ? Map.of() : Map.of(forecast.start(), interval.revision(id.site(), plan, reason));
        };
        return new Attempt.Checked<>(proposal, dispatch.status(), dispatch.solve());
    }
}
