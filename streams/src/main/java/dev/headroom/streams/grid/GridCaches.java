package dev.headroom.streams.grid;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import dev.headroom.model.grid.DispatchStart;
import dev.headroom.model.grid.network.Network;
import dev.headroom.planning.grid.Forecast;
import dev.headroom.planning.plan.PlanId;
import dev.headroom.planning.settings.Limits;
import java.util.Objects;
import java.util.function.ToLongFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Factorised networks and warm starts. Both can be rebuilt and neither ever changes, so all threads share them. */
final class GridCaches {
    private static final String LATEST = "";

    private final Cache<String, Network> networks;
    private final Cache<PlanId, DispatchStart> starts;

    GridCaches(Limits limits) {
        networks = bounded(limits, Network::retainedBytes);
        starts = bounded(limits, DispatchStart::retainedBytes);
    }

    private static <K, V> Cache<K, V> bounded(Limits limits, ToLongFunction<V> bytes) {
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
}
