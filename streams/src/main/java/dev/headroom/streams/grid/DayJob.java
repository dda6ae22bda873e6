package dev.headroom.streams.grid;

import dev.headroom.model.Deadline;
import dev.headroom.model.grid.DayProblem;
import dev.headroom.model.grid.Dispatch;
import dev.headroom.model.grid.network.Network;
import dev.headroom.planning.grid.Forecast;
import dev.headroom.planning.grid.GridSetup;
import dev.headroom.planning.grid.KeptDispatch;
import dev.headroom.planning.grid.day.DayDraft;
import dev.headroom.planning.grid.day.DayPlanner;
import dev.headroom.planning.grid.day.DayRevisions;
import dev.headroom.planning.grid.day.PlannedInterval;
import dev.headroom.planning.grid.errors.ErrorKnowledge;
import dev.headroom.planning.plan.Attempt;
import dev.headroom.planning.plan.PlanId;
import dev.headroom.planning.plan.Revision;
import dev.headroom.streams.loop.DomainPlans;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The solve of a day's open intervals, its check, and its comparison with what is published, all off the stream thread.
 *
 * @param before the plan of the interval that ends as the first starts
 * @param published by start
 */
record DayJob(
        PlanId id,
        GridSetup setup,
        Supplier<Network> network,
        List<Forecast> forecasts,
        Supplier<ErrorKnowledge> known,
        @Nullable Dispatch before,
        Map<Instant, KeptDispatch> published,
        double republishMargin,
        GridCaches caches)
        implements DomainPlans.Job<GridProposal> {
    @Override
    public Attempt<GridProposal> solve(boolean cold, Deadline deadline) {
        DayDraft draft = new DayDraft(setup, network.get(), forecasts, known.get(), before);
        DayPlanner planner = cold ? new DayPlanner() : caches.takePlanner(id);
        Attempt<List<PlannedInterval>> attempt = draft.plan(planner, deadline);
        caches.giveBack(id, planner);
        return attempt.either(day -> checked(draft.problem(), day), failed -> new Attempt.Failed<>(failed.fault()));
    }

    private Attempt<GridProposal> checked(DayProblem problem, List<PlannedInterval> day) {
        Map<Instant, Revision<KeptDispatch>> revisions = new TreeMap<>();
        DayRevisions.reasons(problem, day, published, republishMargin)
                .forEach((t, reason) ->
                        revisions.put(day.get(t).forecast().start(), day.get(t).revision(id.site(), reason)));
        Dispatch any = day.get(0).plan().dispatch();
        return new Attempt.Checked<>(cause -> revisions, any.status(), any.solve());
    }
}
