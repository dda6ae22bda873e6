package dev.headroom.services.backtest.grid.dayahead;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.headroom.model.InvalidInputException;
import dev.headroom.model.grid.Farm;
import dev.headroom.model.grid.network.Network;
import dev.headroom.planning.grid.Forecast;
import dev.headroom.planning.grid.GridSetup;
import dev.headroom.planning.grid.Measurement;
import dev.headroom.planning.json.Fields;
import dev.headroom.services.backtest.grid.history.GridFiles;
import dev.headroom.services.backtest.grid.history.GridPast;
import dev.headroom.services.backtest.grid.history.PastInterval;
import dev.headroom.services.backtest.grid.history.Scaling;
import dev.headroom.services.files.rows.SeriesValue;
import dev.headroom.services.files.rows.TableReader;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Reads a network's forecasts and readings as the importer and then the service would, and scales them. */
public final class PastReader {
    /** Simulated history may lie in the future. */
    private static final Instant END_OF_TIME = Instant.parse("9999-12-31T00:00:00Z");

    private static final int MOST_NAMED = 10;

    private final GridFiles files;
    private final String grid;
    private final GridSetup setup;
    private final Scaling scaling;
    private final TableReader tables;
    private final Set<String> farms;
    private final Set<String> otherGrids = new TreeSet<>();
    private final List<String> notes = new ArrayList<>();

    /** The setup is resolved. */
    public PastReader(GridFiles files, String grid, GridSetup setup, Scaling scaling, PrintWriter err) {
        this.files = files;
        this.grid = grid;
        this.setup = setup;
        this.scaling = scaling;
        tables = new TableReader(files.options(), err);
        farms = Set.copyOf(setup.windIds());
    }

    public GridPast read(Network network) throws IOException {
        List<PastInterval> intervals =
                intervals(forecasts(tables, files.forecasts()), readings(tables, files.measurements()));
        List<String> metered = metered(intervals);

        notes.addAll(network.source().warnings());
        GridSetup scaled = GridPast.changed(setup, this::scaled, setup.rules());
        return new GridPast(grid, scaled, network, scaling, intervals, metered, List.copyOf(notes));
    }

    /** In order of start. */
    public List<PastInterval> intervals(List<Forecast> forecasts, List<SeriesValue> readings) {
        List<PastInterval> intervals = PastInterval.of(forecasts, readings);
        requireNoOverlap(intervals);
        if (!otherGrids.isEmpty()) {
            notes.add("Rows of other grids are left out: " + named(otherGrids) + ".");
        }
        return intervals;
    }

    /** On what the files hold and is not used. */
    public List<String> notes() {
        return List.copyOf(notes);
    }

    public List<Forecast> forecasts(TableReader reader, Path file) throws IOException {
        List<Forecast> forecasts = new ArrayList<>();
        reader.readForecasts(file, grid, ownEvents(fields -> {
            Forecast forecast = Forecast.from(fields, END_OF_TIME);
            setup.check(forecast);
            forecasts.add(scaled(forecast));
        }));
        if (forecasts.isEmpty()) {
            throw new InvalidInputException(
                    file.toString(),
                    "has no forecast of the grid " + grid + "; "
                            + (otherGrids.isEmpty()
                                    ? "give a row for each interval"
                                    : "choose one of " + named(otherGrids) + " with --grid"));
        }
        return forecasts;
    }

    public List<SeriesValue> readings(TableReader reader, Path file) throws IOException {
        Set<String> points = Set.copyOf(setup.points());
        Set<String> unknown = new TreeSet<>();
        List<SeriesValue> readings = new ArrayList<>();
        reader.readMeasurements(file, grid, ownEvents(fields -> {
            Measurement reading = Measurement.from(fields, END_OF_TIME);
            String point = reading.point();
            if (points.contains(point)) {
                readings.add(new SeriesValue(point, reading.time(), reading.time(), factor(point) * reading.mw()));
            } else {
                unknown.add(point);
            }
        }));
        if (!unknown.isEmpty()) {
            notes.add("Readings of points that the network lacks are left out: " + named(unknown) + ".");
        }
        return readings;
    }

    private Consumer<ObjectNode> ownEvents(Consumer<Fields> reader) {
        return event -> {
            Fields fields = Fields.of(event);
            if (fields.id("grid").equals(grid)) {
                reader.accept(fields);
            } else {
                otherGrids.add(fields.id("grid"));
            }
        };
    }

    private void requireNoOverlap(List<PastInterval> intervals) {
        for (int i = 1; i < intervals.size(); i++) {
            PastInterval before = intervals.get(i - 1);
            if (before.end().isAfter(intervals.get(i).start())) {
                throw new InvalidInputException(
                        files.forecasts() + ": the end of the forecast from " + before.start(),
                        before.end(),
                        "the next starts at " + intervals.get(i).start() + ", so mend the ends or --interval");
            }
        }
    }

    private List<String> metered(List<PastInterval> intervals) {
        Set<String> forecast = new HashSet<>();
        Set<String> read = new HashSet<>();
        for (PastInterval interval : intervals) {
            forecast.addAll(interval.forecast().values().keySet());
            read.addAll(interval.actual().keySet());
        }
        Map<Boolean, List<String>> byForecast = Stream.concat(setup.windIds().stream(), setup.loadIds().stream())
                .collect(Collectors.partitioningBy(forecast::contains));
        List<String> metered = byForecast.getOrDefault(true, List.of());
        List<String> neverForecast = byForecast.getOrDefault(false, List.of());
        List<String> neverRead =
                metered.stream().filter(point -> !read.contains(point)).toList();
        if (!neverRead.isEmpty()) {
            throw new InvalidInputException(
                    files.measurements().toString(),
                    "has no good reading of " + named(neverRead) + " within any forecast's interval;"
                            + " check the times, or name the column with --column POINT=HEADER");
        }
        if (!neverForecast.isEmpty()) {
            notes.add("There is no forecast of " + named(neverForecast)
                    + ". Such a farm is planned and replayed at 0 MW, and such a load at the case's demand.");
        }
        return metered;
    }

    private Farm scaled(Farm farm) {
        double capacity = farm.capacityMw();
        return new Farm(
                farm.id(),
                farm.bus(),
                Double.isFinite(capacity) ? scaling.wind() * capacity : capacity,
                farm.curtailable());
    }

    private Forecast scaled(Forecast forecast) {
        Map<String, Double> values = new TreeMap<>(forecast.values());
        values.replaceAll((point, mw) -> factor(point) * mw);
        return new Forecast(
                forecast.start(),
                forecast.end(),
                values,
                forecast.offline(),
                scaling.load() * forecast.loadScale(),
                forecast.available());
    }

    private double factor(String point) {
        return farms.contains(point) ? scaling.wind() : scaling.load();
    }

    private static String named(Collection<String> names) {
        return names.stream().limit(MOST_NAMED).collect(Collectors.joining(", "))
                + (names.size() > MOST_NAMED ? " and " + (names.size() - MOST_NAMED) + " more" : "");
    }
}
