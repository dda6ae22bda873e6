package dev.headroom.services.backtest.grid;

import dev.headroom.model.InvalidInputException;
import dev.headroom.planning.grid.GridSetup;
import dev.headroom.planning.grid.NetworkUpdate;
import dev.headroom.planning.json.ModelChoice;
import dev.headroom.planning.settings.GridSettings;
import dev.headroom.services.backtest.grid.dayahead.DayAheadRun;
import dev.headroom.services.backtest.grid.dayahead.PastReader;
import dev.headroom.services.backtest.grid.dayahead.PlanCalendar;
import dev.headroom.services.backtest.grid.history.GridFiles;
import dev.headroom.services.backtest.grid.history.GridPast;
import dev.headroom.services.backtest.grid.history.PastDay;
import dev.headroom.services.backtest.grid.history.PlanLog;
import dev.headroom.services.backtest.grid.results.DayAheadLayout;
import dev.headroom.services.backtest.grid.results.DayAheadResults;
import dev.headroom.services.files.GivenFlags;
import dev.headroom.services.files.network.GridName;
import dev.headroom.services.files.network.NetworkFile;
import dev.headroom.services.terminal.ProgressMeter;
import dev.headroom.services.terminal.ProgressOptions;
import java.io.IOException;
import java.io.PrintWriter;
import java.time.Duration;
import java.util.List;

/** The backtest of a network file: each local day is planned at noon of the day before. */
record NetworkBacktest(
        GridFiles files, ReplayOptions options, GivenFlags flags, ProgressOptions progress, PrintWriter err) {
    GridFindings run(String text, int learnDays) throws IOException {
        NetworkFile network = read(text);
        GridSetup own = network.setup().resolved(GridSettings.DEFAULT.model());
        List<ModelChoice> models = options
                .models(List.of(String.valueOf(own.model().type())))
                .stream()
                .map(model -> model.orElse(own.model()))
                .toList();
        if (models.stream().noneMatch(model -> "moments".equals(model.type()))) {
            flags.refuse(List.of("--gamma1", "--gamma2"), "is for the moments model; add --models moments");
        }
        models.forEach(model -> NetworkUpdate.requirePlannable(own.withModel(model), network.network()));
        Duration halfLife = options.halfLife();
        PlanCalendar calendar = new PlanCalendar(files.options().zoneOrUtc(), learnDays, options.days());
        GridPast past = new PastReader(files, network.grid(), own, options.scaling(), err).read(network.network());
        List<PastDay> days = calendar.daysToPlan(past.intervals());
        try (PlanLog plans = options.plans(network.grid(), files);
                ProgressMeter meter = progress.open()) {
            DayAheadRun run = new DayAheadRun(past, models, halfLife, plans);
            run.play(days, meter);
            DayAheadResults results = DayAheadResults.of(past, calendar, run);
            return new GridFindings(new DayAheadLayout(results).report(), results);
        }
    }

    private NetworkFile read(String text) {
        try {
            return NetworkFile.read(
                    files.network(), text, new GridName(files.options().grid(), ReplayOptions.UNNAMED_GRID));
        } catch (InvalidInputException e) {
            throw new InvalidInputException(files.network() + ":", String.valueOf(e.getMessage()));
        }
    }
}
