package dev.headroom.streams.grid;

import dev.headroom.model.grid.network.Network;
import dev.headroom.planning.grid.DispatchRevisions;
import dev.headroom.planning.grid.GridSetup;
import dev.headroom.planning.grid.KeptDispatch;
import dev.headroom.planning.plan.Cause;
import dev.headroom.planning.plan.PlanId;
import dev.headroom.planning.plan.Revision;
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
final class GridPlans implements DomainPlans<DispatchJob.Result, KeptDispatch> {
    final PlanningLoop<DispatchJob.Result, KeptDispatch> loop;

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
            PlanKind<KeptDispatch> planning) {

        this.settings = settings;
        this.tables = tables;
        this.estimates = estimates;
        this.caches = caches;
        loop = planning.open(task, this);
    }

    static PlanId id(String grid, Instant start) {
        return new PlanId(grid, start.toString());
    }

    static String key(PlanId id) {
        return GridTables.key(id.site(), Instant.parse(id.id()));
    }

    @Override
    public @Nullable Job<DispatchJob.Result> prepare(PlanId id, @Nullable KeptDispatch published) {
        String grid = id.site();
        GridSetup setup = tables.site(grid).setup();
        Stored.Interval interval = tables.intervals.get(key(id));
        if (setup == null || interval == null) {
            return null;
        }
        return new DispatchJob(
                id,
                setup,
                network(grid, setup.digest()),
                interval.forecast(),
                estimates.of(grid),
                setup.wantsScenarios() ? estimates.latestErrors(grid) : List.of(),
                estimates.recentlySetAside(grid),
                published,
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
    public @Nullable Revision<KeptDispatch> revise(
            PlanId id, @Nullable KeptDispatch published, DispatchJob.Result result, Cause cause) {
        String reason = cause.inputChanged() && published != null ? cause.reason() : result.worthPublishing();
        return reason == null ? null : result.interval().revision(id.site(), result.plan(), reason);
    }

    @Override
    public @Nullable Revision<KeptDispatch> failure(
            PlanId id, @Nullable KeptDispatch published, String fault, Cause cause) {
        Stored.Interval interval = tables.intervals.get(key(id));
        GridSetup setup = tables.site(id.site()).setup();
        return interval == null || setup == null
                ? null
                : DispatchRevisions.failure(
                        id.site(), interval.forecast(), setup.risk(), published, fault, cause.reason());
    }
}
