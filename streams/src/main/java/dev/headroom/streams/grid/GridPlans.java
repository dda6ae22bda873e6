package dev.headroom.streams.grid;

import dev.headroom.model.SolveStats;
import dev.headroom.model.Status;
import dev.headroom.model.grid.Dispatch;
import dev.headroom.model.grid.network.Network;
import dev.headroom.planning.grid.GridSetup;
import dev.headroom.planning.grid.KeptDispatch;
import dev.headroom.planning.grid.PublishedDispatch;
import dev.headroom.planning.plan.Cause;
import dev.headroom.planning.plan.PlanId;
import dev.headroom.planning.settings.Settings;
import dev.headroom.streams.loop.DomainPlans;
import dev.headroom.streams.loop.PlanKind;
import dev.headroom.streams.loop.PlanningLoop;
import dev.headroom.streams.topology.Task;
import java.time.Instant;
import java.util.List;
import java.util.Objects;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The grid's side of the planning loop: one plan for each forecast interval that has not started. */
final class GridPlans implements DomainPlans<DispatchJob.Result> {
    final PlanningLoop<DispatchJob.Result> loop;

    private final Task task;
    private final Settings settings;
    private final GridTables tables;
    private final GridEstimates estimates;
    private final GridCaches caches;

    GridPlans(
            Task task,
            Settings settings,
            GridTables tables,
            GridEstimates estimates,
            GridCaches caches,
            PlanKind planning) {
        this.task = task;
        this.settings = settings;
        this.tables = tables;
        this.estimates = estimates;
        this.caches = caches;
        loop = planning.open(task, this);
    }

    static PlanId id(String grid, Instant start) {
        return new PlanId(grid, start.toString());
    }

    private static String key(PlanId id) {
        return GridTables.key(id.site(), Instant.parse(id.id()));
    }

    @Override
    public @Nullable Job<DispatchJob.Result> prepare(PlanId id) {
        String grid = id.site();
        GridSetup setup = tables.site(grid).setup();
        Stored.Interval interval = tables.intervals.get(key(id));
        if (setup == null || interval == null || !interval.forecast().start().isAfter(task.now())) {
            return null;
        }
        return new DispatchJob(
                id,
                setup,
                network(grid, setup.digest()),
                interval.forecast(),
                estimates.of(grid),
                setup.wantsScenarios() ? estimates.latestErrors(grid) : List.of(),
                tables.plans.get(key(id)),
                settings.forGrid(grid).republishMargin(),
                caches);
    }

    /** A network that has left the cache is factorised again on the solver's thread. */
    private Supplier<Network> network(String grid, String digest) {
        Network kept = caches.keptNetwork(digest);
        if (kept != null) {
            return () -> kept;
        }
        String matpower = Objects.requireNonNull(tables.cases.get(grid));
        return () -> caches.network(digest, matpower);
    }

    @Override
    public void accept(PlanId id, DispatchJob.Result result, Cause cause) {
        boolean revised = cause.inputChanged() && tables.plans.get(key(id)) != null;
        String reason = revised ? cause.reason() : result.worthPublishing();
        if (reason != null) {
            tables.plans.put(key(id), result.plan());
            loop.publish(id, revision -> result.message().at(revision, reason, task.now()));
        }
    }

    @Override
    public void failed(PlanId id, String fault, Cause cause) {
        Stored.Interval interval = tables.intervals.get(key(id));
        GridSetup setup = tables.site(id.site()).setup();
        if (interval == null || setup == null) {
            return;
        }
        Dispatch none = Dispatch.without(Status.FAILED, fault, null, new SolveStats(0, 0, false));
        KeptDispatch last = Objects.requireNonNullElseGet(
                tables.plans.get(key(id)), () -> new KeptDispatch(none, setup.risk(), false, 0, true));
        String message = last.dispatch().status().hasPlan()
                ? fault + " These are the last good plan's setpoints, which may not fit the latest data."
                : fault;
        tables.plans.put(key(id), last.supersede());
        PublishedDispatch notice = PublishedDispatch.of(id.site(), interval.forecast(), last, message)
                .asFailure();
        loop.publish(id, revision -> notice.at(revision, cause.reason(), task.now()));
    }
}
