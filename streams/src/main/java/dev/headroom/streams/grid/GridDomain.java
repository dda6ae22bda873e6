package dev.headroom.streams.grid;

import dev.headroom.planning.codec.Codec;
import dev.headroom.planning.event.Parsed;
import dev.headroom.planning.event.Topic;
import dev.headroom.planning.grid.GridEvent;
import dev.headroom.planning.grid.GridEventCodec;
import dev.headroom.planning.grid.KeptDispatch;
import dev.headroom.planning.settings.Settings;
import dev.headroom.streams.loop.PlanKind;
import dev.headroom.streams.store.TableSpec;
import dev.headroom.streams.topology.Domain;
import dev.headroom.streams.topology.Environment;
import dev.headroom.streams.topology.Task;
import java.time.Instant;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;

/** Networks, forecasts and measurements in; estimates, dispatches and scores out. */
public final class GridDomain implements Domain<GridEvent> {
    private final Settings settings;
    private final GridCaches caches;
    private final PlanKind<KeptDispatch> planning;

    private final ThreadPoolExecutor readers =
            new ThreadPoolExecutor(2, 2, 30, TimeUnit.SECONDS, new LinkedBlockingQueue<>(), work -> {
                Thread thread = new Thread(work, "headroom-networks");
                thread.setDaemon(true);
                return thread;
            });

    public GridDomain(Environment environment) {
        readers.allowCoreThreadTimeOut(true);
        settings = environment.settings();
        caches = new GridCaches(settings.limits());
        planning = new PlanKind<>("grid", Topic.DISPATCHES, GridTables.PLANS, GridPlans::key, environment);
    }

    @Override
    public Sites sites() {
        return Sites.GRIDS;
    }

    @Override
    public List<Topic> inputs() {
        return List.of(Topic.NETWORKS, Topic.FORECASTS, Topic.MEASUREMENTS);
    }

    @Override
    public List<Parsed<GridEvent>> parse(Topic topic, byte[] value, Instant now) {
        return List.of(GridEvent.parse(topic, value, caches::network, now));
    }

    @Override
    public Codec<GridEvent> codec() {
        return GridEventCodec.CODEC;
    }

    @Override
    public Object payload(String grid, GridEvent event) {
        return event.asSent(grid);
    }

    @Override
    public List<TableSpec<?>> tables() {
        return Stream.concat(GridTables.SPECS.stream(), planning.tables().stream())
                .toList();
    }

    @Override
    public Handler<GridEvent> open(Task task) {
        return new GridHandler(
                task,
                settings,
                caches,
                planning,
                network -> CompletableFuture.supplyAsync(() -> network.read(caches::network), readers));
    }
}
