package dev.headroom.services.backtest.grid;

import dev.headroom.model.InvalidInputException;
import dev.headroom.model.grid.network.Network;
import dev.headroom.planning.grid.GridSetup;
import dev.headroom.planning.json.ModelChoice;
import dev.headroom.services.backtest.grid.history.GridFiles;
import dev.headroom.services.backtest.grid.history.PastInterval;
import dev.headroom.services.backtest.grid.history.PlanLog;
import dev.headroom.services.backtest.grid.history.Scaling;
import dev.headroom.services.files.layout.SeriesRole;
import dev.headroom.services.files.network.NetworkFile;
import dev.headroom.services.files.rows.SeriesValue;
import dev.headroom.services.files.rows.TableReader;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;

/** The backtest of a bare case: each interval is planned alone, with fixed shares, just before it starts. */
record CaseBacktest(GridFiles files, ReplayOptions options, GridOptions grid, PrintWriter err) {
    private static final List<String> USUAL_MODELS = List.of("gaussian", "unimodal", "moments", "scenarios");
    private static final int INTERVALS_PER_PROGRESS_LINE = 1000;

    GridFindings run(String matpower) throws IOException {
        Network network = NetworkFile.network(files.network() + ":", matpower);
        List<ModelChoice> models = options.models(USUAL_MODELS);
        Duration halfLife = options.halfLife();
        Duration lead = grid.lead();
        List<PastInterval> intervals = intervals();
        Set<String> points = new TreeSet<>();
        intervals.forEach(interval -> points.addAll(interval.forecast().values().keySet()));
        grid.place(points, network);
        List<GridSetup> setups =
                models.stream().map(model -> grid.setup(network, model)).toList();
        String name = Objects.requireNonNullElse(files.options().grid(), ReplayOptions.UNNAMED_GRID);
        try (PlanLog plans = options.plans(name, files)) {
            GridReplay replay = new GridReplay(network, setups, halfLife, lead, plans);
            for (int i = 0; i < intervals.size(); i++) {
                replay.play(intervals.get(i));
                if ((i + 1) % INTERVALS_PER_PROGRESS_LINE == 0) {
                    err.println("replayed " + (i + 1) + " of " + intervals.size() + " intervals");
                    err.flush();
                }
            }
            GridResults results = GridResults.of(grid.risk(), options.scaling(), replay.outcomes());
            if (results.intervals() == 0) {
                throw new InvalidInputException(
                        files.measurements().toString(),
                        "leaves no interval to plan; give readings of " + points
                                + " for more than 25 of the forecasts' intervals");
            }
            List<String> notes = new ArrayList<>();
            notes.add(results.intervals() + " of " + intervals.size() + " intervals were planned on "
                    + files.network().getFileName()
                    + ", each from earlier errors only. The rest had too little history, or lacked a reading.");
            notes.addAll(options.scaling().note("the case's demand"));
            notes.addAll(network.source().warnings());
            notes.addAll(replay.firstInfeasibility());
            notes.addAll(replay.standIns());
            notes.addAll(replay.warnings());
            GridReportLayout layout = new GridReportLayout(
                    results, replay.outcomes(), files.options().zoneOrUtc());
            return new GridFindings(layout.report(notes), results);
        }
    }

    private List<PastInterval> intervals() throws IOException {
        Duration span = Duration.ofDays(options.days());
        Scaling scaling = options.scaling();
        List<PastInterval> all = PastInterval.of(
                PastInterval.forecasts(
                        series(files.forecasts(), SeriesRole.FORECAST, scaling), grid.offline(), scaling.load()),
                series(files.measurements(), SeriesRole.ACTUAL, scaling));
        return all.stream()
                .filter(interval -> interval.start().isBefore(all.get(0).start().plus(span)))
                .toList();
    }

    private List<SeriesValue> series(Path file, SeriesRole role, Scaling scaling) throws IOException {
        return grid.scaled(new TableReader(files.options(), err).readSeries(file, role), scaling.wind());
    }
}
