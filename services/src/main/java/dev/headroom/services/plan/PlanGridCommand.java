package dev.headroom.services.plan;

import com.fasterxml.jackson.databind.JsonNode;
import dev.headroom.model.InvalidInputException;
import dev.headroom.planning.grid.DispatchNotices;
import dev.headroom.planning.grid.Forecast;
import dev.headroom.planning.grid.GridSetup;
import dev.headroom.planning.grid.KeptDispatch;
import dev.headroom.planning.grid.day.DayDraft;
import dev.headroom.planning.grid.day.DayPlanner;
import dev.headroom.planning.grid.errors.ErrorKnowledge;
import dev.headroom.planning.grid.shares.DispatchPlanner;
import dev.headroom.planning.grid.shares.IntervalPlanner;
import dev.headroom.planning.plan.Revision;
import dev.headroom.planning.settings.GridSettings;
import dev.headroom.planning.settings.Settings;
import dev.headroom.planning.text.Text;
import dev.headroom.services.backtest.grid.dayahead.PastReader;
import dev.headroom.services.backtest.grid.history.ErrorLearner;
import dev.headroom.services.backtest.grid.history.GridFiles;
import dev.headroom.services.backtest.grid.history.PastInterval;
import dev.headroom.services.backtest.grid.history.Scaling;
import dev.headroom.services.export.DispatchSheets;
import dev.headroom.services.files.FileReport;
import dev.headroom.services.files.GivenFlags;
import dev.headroom.services.files.network.GridName;
import dev.headroom.services.files.network.NetworkFile;
import dev.headroom.services.files.network.PointOptions;
import dev.headroom.services.files.rows.SeriesValue;
import dev.headroom.services.files.rows.TableReader;
import dev.headroom.services.terminal.ProgressMeter;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Objects;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.concurrent.Callable;
import java.util.function.BiFunction;
import java.util.stream.Stream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** The {@code plan grid} command. */
@Command(name = "grid", description = "A day's outputs, curtailment and reserves.")
@SuppressWarnings("NullAway.Init") // picocli fills the fields.
final class PlanGridCommand implements Callable<Integer> {
    @Parameters(
            index = "0",
            paramLabel = "NETWORK",
            description = "A network file, or a bare MATPOWER case with --wind and --load.")
    private Path networkPath;

    @Parameters(
            index = "1..*",
            arity = "1..*",
            paramLabel = "FORECASTS",
            description =
                    "The day's forecasts, and those that the history's readings are set against, in one file or several.")
    private List<Path> forecastPaths;

    @Mixin
    private PointOptions points;

    @Mixin
    private PlanOptions options;

    @Spec
    private CommandSpec spec;

    @Override
    public Integer call() throws IOException {
        Settings settings = options.settings(
                Stream.concat(Stream.of(networkPath), forecastPaths.stream()).toList());
        NetworkFile network = network();
        GridSettings site = settings.forGrid(network.grid());
        GridSetup setup = network.setup().resolved(site.model());
        if (options.reading.zone() == null) {
            options.reading.zone = site.zone();
        }
        ZoneId zone = Objects.requireNonNullElse(options.reading.zone(), ZoneId.of("UTC"));
        List<PastInterval> intervals = read(network.grid(), setup);
        LocalDate day = day(intervals, zone);
        List<Forecast> forecasts = intervals.stream()
                .map(PastInterval::forecast)
                .filter(forecast -> LocalDate.ofInstant(forecast.start(), zone).equals(day))
                .toList();
        Instant start = forecasts.get(0).start();
        long taught = intervals.stream()
                .filter(interval ->
                        !interval.actual().isEmpty() && !interval.end().isAfter(start))
                .count();
        options.err()
                .println(
                        taught > 0
                                ? "Planning " + day + " from the errors of "
                                        + FileReport.count(taught, "earlier interval") + "; for another day add --day."
                                : "No interval before " + day
                                        + " has both a forecast and a reading, so its margins rest on a prior. Give the readings with --history, and the forecasts of the same hours beside the day's.");

        List<JsonNode> plans;
        try (ProgressMeter progress = options.progress.open()) {
            progress.begin("learning the errors");
            ErrorLearner learner = new ErrorLearner(setup, site.halfLife());
            intervals.forEach(learner::expect);
            learner.advanceTo(start);
            ErrorKnowledge known = learner.knowledge(setup);
            progress.begin("planning " + day);
            plans = plan(network, setup, forecasts, known, settings).stream()
                    .map(PlanOptions::published)
                    .toList();
        }
        Printout.dispatches(plans, zone, options.out());
        return options.finish(plans, each -> DispatchSheets.of(each, zone));
    }

    private NetworkFile network() {
        String text = Text.read(networkPath, NetworkFile.MOST_BYTES);
        GridName name = new GridName(options.reading.grid(), "grid");
        boolean whole = NetworkFile.isOne(networkPath.toString(), text);
        if (whole) {
            new GivenFlags(spec)
                    .refuse(PointOptions.FLAGS, "is for a bare case; a network file lists its own farms and loads");
        }
        try {
            return whole ? NetworkFile.read(networkPath, text, name) : NetworkFile.ofCase(text, points, name);
        } catch (InvalidInputException e) {
            throw new InvalidInputException(networkPath + ":", String.valueOf(e.getMessage()));
        }
    }

    /** Files of forecasts are merged by interval, so each may hold other points, or other days. */
    private List<PastInterval> read(String grid, GridSetup setup) throws IOException {
        Path history = options.history.file;
        Path first = forecastPaths.get(0);
        PastReader reader = new PastReader(
                new GridFiles(networkPath, first, Objects.requireNonNullElse(history, first), options.reading),
                grid,
                setup,
                new Scaling(1, 1),
                options.err());
        TableReader tables = new TableReader(options.reading, options.err());
        Map<Instant, Forecast> forecasts = new HashMap<>();
        for (Path path : forecastPaths) {
            reader.forecasts(tables, path)
                    .forEach(forecast -> forecasts.merge(
                            forecast.start(), forecast, (before, later) -> merged(before, later, path)));
        }
        List<SeriesValue> readings = history == null
                ? List.of()
                : options.history.flags().isEmpty()
                        ? reader.readings(tables, history)
                        : options.history.read(history, options.reading, options.err(), reader::readings);
        List<PastInterval> intervals = reader.intervals(List.copyOf(forecasts.values()), readings);
        reader.notes().forEach(options.err()::println);
        return intervals;
    }

    private static Forecast merged(Forecast before, Forecast later, Path path) {
        if (before.equals(later)) {
            return before;
        }
        boolean addsOnlyPoints = later.offline().isEmpty() && later.available().isEmpty() && later.loadScale() == 1;
        if (!addsOnlyPoints
                || !before.end().equals(later.end())
                || !Collections.disjoint(
                        before.values().keySet(), later.values().keySet())) {
            throw new InvalidInputException(
                    path.toString(),
                    "and an earlier file disagree on the interval from " + later.start()
                            + "; give each value in one file, and the units' columns in the first");
        }
        Map<String, Double> values = new TreeMap<>(before.values());
        values.putAll(later.values());
        return new Forecast(
                before.start(), before.end(), values, before.offline(), before.loadScale(), before.available());
    }

    /** The day that was asked for; or tomorrow; or the first that has no reading yet; or the last. */
    private LocalDate day(List<PastInterval> intervals, ZoneId zone) {
        NavigableSet<LocalDate> days = new TreeSet<>();
        LocalDate lastRead = LocalDate.MIN;
        for (PastInterval interval : intervals) {
            days.add(LocalDate.ofInstant(interval.start(), zone));
            lastRead = interval.actual().isEmpty() ? lastRead : days.last();
        }
        LocalDate asked = options.day(zone);
        if (asked != null && !days.contains(asked)) {
            throw new InvalidInputException(
                    "--day",
                    asked,
                    "there is no forecast of that day; they run from " + days.first() + " to " + days.last());
        }
        LocalDate tomorrow = LocalDate.now(zone).plusDays(1);
        LocalDate unread = lastRead.equals(LocalDate.MIN) ? null : days.higher(lastRead);
        return asked != null ? asked : days.contains(tomorrow) ? tomorrow : unread != null ? unread : days.last();
    }

    private static List<Revision<KeptDispatch>> plan(
            NetworkFile network, GridSetup setup, List<Forecast> forecasts, ErrorKnowledge known, Settings settings) {
        String grid = network.grid();
        BiFunction<Forecast, String, Revision<KeptDispatch>> failed = (forecast, fault) ->
                DispatchNotices.failure(grid, forecast, setup.risk(), null, fault, DispatchNotices.FIRST);
        if (setup.plansWholeDays()) {
            return new DayDraft(setup, network.network(), forecasts, known, null)
                    .plan(new DayPlanner(), PlanOptions.deadline(settings))
                    .either(
                            day -> day.stream()
                                    .map(interval -> interval.revision(grid, DispatchNotices.FIRST))
                                    .toList(),
                            failure -> forecasts.stream()
                                    .map(forecast -> failed.apply(forecast, failure.fault()))
                                    .toList());
        }
        DispatchPlanner planner = new DispatchPlanner(null);
        return forecasts.stream()
                .map(forecast -> {
                    IntervalPlanner interval = new IntervalPlanner(setup, network.network(), forecast, known);
                    return interval.plan(planner, true, PlanOptions.deadline(settings))
                            .either(
                                    kept -> interval.revision(grid, kept, DispatchNotices.FIRST),
                                    failure -> failed.apply(forecast, failure.fault()));
                })
                .toList();
    }
}
