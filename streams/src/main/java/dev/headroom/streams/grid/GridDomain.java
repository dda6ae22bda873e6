package dev.headroom.streams.grid;

import dev.headroom.streams.event.Topic;
import dev.headroom.streams.json.Fields;
import dev.headroom.streams.planning.Planning;
import dev.headroom.streams.settings.Settings;
import dev.headroom.streams.store.Codec;
import dev.headroom.streams.store.TableSpec;
import dev.headroom.streams.topology.Domain;
import dev.headroom.streams.topology.Environment;
import dev.headroom.streams.topology.Parsed;
import dev.headroom.streams.topology.Task;
import java.time.Instant;
import java.util.List;
import java.util.stream.Stream;

/** Networks, forecasts and measurements in; estimates, dispatches and scores out. */
public final class GridDomain implements Domain<GridEvent> {
    private final Settings settings;
    private final GridCaches caches;
    private final Planning planning;

    public GridDomain(Environment environment) {
        settings = environment.settings();
        caches = new GridCaches(settings.limits());
        planning = new Planning("grid", Topic.DISPATCHES, environment);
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
        Fields fields = Fields.parse(value);
        String grid = fields.id("grid");
        GridEvent event = switch (topic) {
            case NETWORKS -> NetworkUpdate.from(fields, caches);
            case FORECASTS -> Forecast.from(fields, now);
            default -> Measurement.from(fields, now);
        };
        return List.of(new Parsed<>(grid, event, fields.optionalInstant("updatedAt")));
    }

    @Override
    public Codec<GridEvent> codec() {
        return GridEvent.CODEC;
    }

    @Override
    public List<TableSpec<?>> tables() {
        return Stream.concat(GridTables.SPECS.stream(), planning.tables().stream())
                .toList();
    }

    @Override
    public Handler<GridEvent> open(Task task) {
        return new GridHandler(task, settings, caches, planning);
    }
}
