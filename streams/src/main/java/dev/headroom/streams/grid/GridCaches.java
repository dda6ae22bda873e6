package dev.headroom.streams.grid;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import dev.headroom.model.estimate.calibration.Calibration;
import dev.headroom.model.estimate.calibration.PastErrors;
import dev.headroom.model.grid.DispatchStart;
import dev.headroom.model.grid.network.Network;
import dev.headroom.planning.grid.Forecast;
import dev.headroom.planning.grid.GridSetup;
import dev.headroom.planning.grid.day.DayPlanner;
import dev.headroom.planning.grid.errors.SharedCalibrator;
import dev.headroom.planning.plan.PlanId;
import dev.headroom.planning.settings.Limits;
import java.time.Duration;
import java.util.List;
import java.util.Objects;
import java.util.function.ToLongFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Factorised networks, warm starts and calibrators. All can be rebuilt, and all threads share them. */
final class GridCaches {
    private static final String LATEST = "";

    private final Cache<String, Network> networks;
    private final Cache<PlanId, DispatchStart> starts;

    private final Cache<PlanId, DayPlanner> days;
    private final Cache<String, SharedCalibrator> calibrators;

    GridCaches(Limits limits) {
        days = bounded(limits, DayPlanner::retainedBytes);
        calibrators = bounded(limits, SharedCalibrator::retainedBytes);
        networks = bounded(limits, Network::retainedBytes);
        starts = bounded(limits, DispatchStart::retainedBytes);
    }

    static <K, V> Cache<K, V> bounded(Limits limits, ToLongFunction<V> bytes) {
        return Caffeine.newBuilder()
                .executor(Runnable::run)
                .maximumWeight((long) limits.cacheMegabytes() << 10)
                .<K, V>weigher((key, value) -> (int) (bytes.applyAsLong(value) >> 10) + 1)
                .build();
    }

    /** Read outside the cache, whose lock a stream thread might otherwise wait for. */
    Network network(String digest, String matpower) {
        Network network = networks.getIfPresent(digest);
        if (network == null) {
            network = Network.read(matpower);
            networks.put(digest, network);
        }
        return network;
    }

    @Nullable
    Network keptNetwork(String digest) {
        return networks.getIfPresent(digest);
    }

    /** From the interval's last plan, or else a neighbour's, or else the one that its grid solved last. */
    @Nullable
    DispatchStart start(String grid, Forecast interval) {
        return Stream.of(interval.start(), interval.start().minus(interval.length()), interval.end())
                .map(start -> starts.getIfPresent(GridPlans.id(grid, start)))
                .filter(Objects::nonNull)
                .findFirst()
                .orElseGet(() -> starts.getIfPresent(new PlanId(grid, LATEST)));
    }

    void keep(PlanId id, DispatchStart start) {
        starts.put(id, start);
        starts.put(new PlanId(id.site(), LATEST), start);
    }

    /** The planner that last solved this day, which is the caller's alone until it is given back. */
    DayPlanner takePlanner(PlanId day) {
        return Objects.requireNonNullElseGet(days.asMap().remove(day), DayPlanner::new);
    }

    void giveBack(PlanId day, DayPlanner planner) {
        days.put(day, planner);
    }

    Calibration calibration(String grid, GridSetup setup, Duration halfLife, List<PastErrors> history) {
        SharedCalibrator calibrator = calibrators.get(grid, any -> new SharedCalibrator());
        Calibration calibration = calibrator.of(setup, halfLife, history);
        // Put again, to be weighed again.
        calibrators.put(grid, calibrator);
        return calibration;
    }
}
