package dev.headroom.streams.grid;

import dev.headroom.model.grid.DayProblem;
import dev.headroom.model.grid.Dispatch;
import dev.headroom.model.grid.network.Network;
import dev.headroom.planning.grid.DispatchNotices;
import dev.headroom.planning.grid.Forecast;
import dev.headroom.planning.grid.GridSetup;
import dev.headroom.planning.grid.KeptDispatch;
import dev.headroom.planning.grid.errors.ErrorKnowledge;
import dev.headroom.planning.plan.Cause;
import dev.headroom.planning.plan.PlanId;
import dev.headroom.planning.plan.Revision;
import dev.headroom.planning.settings.Settings;
import dev.headroom.streams.loop.DomainPlans;
import dev.headroom.streams.loop.PlanKind;
import dev.headroom.streams.loop.PlanningLoop;
import dev.headroom.streams.topology.Task;
import java.time.Instant;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.BiConsumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The grid's side of the planning loop: one published plan for each forecast interval that has not started. With fixed
 * shares the interval is also what goes stale and is solved; with re-dispatch that is its local day.
 */
final class GridPlans implements DomainPlans<GridProposal, KeptDispatch> {
    private static final String ERRORS_CHANGED = "The forecast errors changed";

    final PlanningLoop<GridProposal, KeptDispatch> loop;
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
            PlanKind<KeptDispatch> planning) {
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

    /** Nothing is ever kept under a day's key. */
    static String key(PlanId id) {
        return LocalDay.isNamedBy(id) ? id.storeKey() : GridTables.key(id.site(), Instant.parse(id.id()));
    }

    void inputChanged(String grid, Instant start, String reason) {
        mark(grid, start, (id, due) -> loop.inputChanged(id, due, reason));
    }

    void estimatesMoved(String grid, Instant start) {
        mark(grid, start, (id, due) -> loop.estimatesMoved(id, due, ERRORS_CHANGED));
    }

    /** The new network may be planned the other way, so work of that kind is called off. */
    void networkChanged(String grid, Instant start) {
        loop.cancel(
                plansWholeDays(grid)
                        ? id(grid, start)
                        : LocalDay.holding(grid, start, zone(grid)).id());
        inputChanged(grid, start, "The network changed");
    }

    /** Whether the next interval's plan was made with shares and would now be made with its day, or the other way round. */
    boolean isPlannedAnotherWay(String grid) {
        return tables.forecastsFrom(grid, task.now(), 1).stream()
                .map(next -> loop.published(id(grid, next.start())))
                .anyMatch(plan -> plan != null && (plan.basis() != null) != plansWholeDays(grid));
    }

    /** A day stays open until its last interval starts. */
    private void mark(String grid, Instant start, BiConsumer<PlanId, Instant> stale) {
        if (plansWholeDays(grid)) {
            LocalDay day = LocalDay.holding(grid, start, zone(grid));
            Forecast last = tables.forecastBefore(grid, day.end());
            stale.accept(day.id(), last == null ? start : last.start());
        } else {
            stale.accept(id(grid, start), start);
        }
    }

    @Override
    public @Nullable Job<GridProposal> prepare(PlanId id, @Nullable KeptDispatch published) {
        String grid = id.site();
        GridSetup setup = setup(grid);
        List<Forecast> forecasts = open(id);
        if (setup == null || forecasts.isEmpty()) {
            return null;
        }
        if (LocalDay.isNamedBy(id) != setup.plansWholeDays()) {
            // The mark is from before an upgrade or a change of the site's model.
            forecasts.forEach(forecast -> inputChanged(grid, forecast.start(), "The grid's model changed"));
            return null;
        }
        Supplier<Network> network = network(grid, setup.digest());
        Supplier<ErrorKnowledge> known = estimates.knowledge(grid, setup, caches);
        double margin = settings.forGrid(grid).republishMargin();
        if (!setup.plansWholeDays()) {
            return new DispatchJob(id, setup, network, forecasts.get(0), known, published, margin, caches);
        }
        Map<Instant, KeptDispatch> standing = new HashMap<>();
        forecasts.forEach(
                forecast -> standing.computeIfAbsent(forecast.start(), start -> loop.published(id(grid, start))));
        return new DayJob(
                id,
                setup,
                network,
                forecasts,
                known,
                planBefore(grid, forecasts.get(0).start()),
                standing,
                margin,
                caches);
    }

    /** The forecasts that an id stands for, but for those of a day that have started. */
    private List<Forecast> open(PlanId id) {
        if (!LocalDay.isNamedBy(id)) {
            Forecast forecast = tables.forecast(id.site(), Instant.parse(id.id()));
            return forecast == null ? List.of() : List.of(forecast);
        }
        LocalDay day = LocalDay.of(id, zone(id.site()));
        Instant first = Collections.max(List.of(day.start(), task.now().plusMillis(1)));
        return first.isBefore(day.end())
                ? tables.forecastsBetween(id.site(), first, day.end(), DayProblem.MOST_INTERVALS + 1)
                : List.of();
    }

    /** The plan of the interval that ends then: the one under way, or the last of the day before. */
    private @Nullable Dispatch planBefore(String grid, Instant start) {
        Forecast before = tables.forecastBefore(grid, start);
        KeptDispatch plan =
                before == null || !before.end().equals(start) ? null : loop.published(id(grid, before.start()));
        return plan == null ? null : plan.dispatch();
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
            PlanId id, @Nullable KeptDispatch published, GridProposal proposal, Cause cause) {
        Map<Instant, Revision<KeptDispatch>> revisions = proposal.revisions(cause);
        if (revisions.isEmpty() || !LocalDay.isNamedBy(id)) {
            return revisions.values().stream().findAny().orElse(null);
        }
        String grid = id.site();
        if (!Collections.min(revisions.keySet()).isAfter(task.now())) {
            // That interval began on its old plan, so the rest must ramp from there.
            inputChanged(grid, Collections.max(revisions.keySet()), cause.reason());
            return null;
        }
        revisions.forEach((start, revision) -> loop.publish(id(grid, start), revision));
        Instant midnight = LocalDay.of(id, zone(grid)).end();
        Forecast last = tables.forecastBefore(grid, midnight);
        if (last != null
                && revisions.containsKey(last.start())
                && !last.end().isBefore(midnight)
                && tables.forecast(grid, last.end()) != null) {
            estimatesMoved(grid, last.end());
        }
        return null;
    }

    @Override
    public @Nullable Revision<KeptDispatch> failure(
            PlanId id, @Nullable KeptDispatch published, String fault, Cause cause) {
        GridSetup setup = setup(id.site());
        for (Forecast forecast : open(id)) {
            PlanId own = id(id.site(), forecast.start());
            KeptDispatch last = loop.published(own);
            // A day that keeps failing gains intervals, and those that have had their notice need no second one.
            if (setup != null && (own.equals(id) || last == null || !last.superseded())) {
                loop.publish(
                        own, DispatchNotices.failure(id.site(), forecast, setup.risk(), last, fault, cause.reason()));
            }
        }
        return null;
    }

    private @Nullable GridSetup setup(String grid) {
        GridSetup setup = tables.site(grid).setup();
        return setup == null ? null : setup.resolved(settings.forGrid(grid).model());
    }

    private boolean plansWholeDays(String grid) {
        GridSetup setup = setup(grid);
        return setup != null && setup.plansWholeDays();
    }

    private ZoneId zone(String grid) {
        return Objects.requireNonNullElse(settings.forGrid(grid).zone(), ZoneOffset.UTC);
    }
}
