package dev.headroom.services.backtest.grid;

import dev.headroom.model.InvalidInputException;
import dev.headroom.model.Require;
import dev.headroom.model.grid.network.Network;
import dev.headroom.planning.json.ModelChoice;
import dev.headroom.planning.json.Spelling;
import dev.headroom.planning.settings.GridSettings;
import dev.headroom.planning.text.Text;
import dev.headroom.services.backtest.report.ReportOptions;
import dev.headroom.services.files.FileOptions;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.time.Duration;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** The {@code backtest grid} command. */
@Command(name = "grid", description = "Plan each past interval from the errors before it, under each risk model.")
@SuppressWarnings("NullAway.Init") // Picocli fills the fields.
public final class GridBacktestCommand implements Callable<Integer> {
    private static final List<String> MODELS = List.of("gaussian", "unimodal", "moments", "scenarios");
    private static final int MOST_CASE_BYTES = 32 << 20;
    private static final int INTERVALS_PER_PROGRESS_LINE = 1000;

    @Parameters(index = "0", paramLabel = "CASE", description = "A MATPOWER case.")
    private Path matpower;

    @Parameters(index = "1", paramLabel = "FORECASTS", description = "A long or wide series of forecasts, in MW.")
    private Path forecasts;

    @Parameters(index = "2", paramLabel = "MEASUREMENTS", description = "The readings of the same points.")
    private Path measurements;

    @Option(
            names = "--models",
            paramLabel = "TYPE",
            split = ",",
            description = "Of gaussian, unimodal, moments and scenarios (default: all).")
    private List<String> models = new ArrayList<>();

    @Option(names = "--gamma1", paramLabel = "NUMBER", description = "For moments (default: follows the data).")
    private @Nullable Double gamma1;

    @Option(names = "--gamma2", paramLabel = "NUMBER", description = "For moments (default: follows the data).")
    private @Nullable Double gamma2;

    @Option(names = "--half-life-days", paramLabel = "DAYS", description = "Of an error's weight (default: 30).")
    private double halfLifeDays = GridSettings.DEFAULT.halfLifeDays();

    @Option(
            names = "--lead-hours",
            paramLabel = "HOURS",
            description = "How long before its start a plan is final (default: 0).")
    private double leadHours;

    @Option(names = "--days", paramLabel = "N", description = "Replay only the first N days.")
    private int days = 36_500;

    @Mixin
    private GridOptions grid;

    @Mixin
    private FileOptions files;

    @Mixin
    private ReportOptions output;

    @Spec
    private CommandSpec spec;

    @Override
    public Integer call() throws IOException {
        PrintWriter err = spec.commandLine().getErr();
        Network network = network();
        List<ModelChoice> choices = choices();
        Duration halfLife = hours(24 * Require.between("--half-life-days", halfLifeDays, 0.01, 36_500));
        Duration lead = hours(Require.between("--lead-hours", leadHours, 0, 8760));
        List<PastInterval> intervals = intervals(err);
        Set<String> points = new TreeSet<>();
        intervals.forEach(interval -> points.addAll(interval.forecast().keySet()));
        grid.place(points, network);
        GridReplay replay = new GridReplay(
                network,
                choices.stream().map(model -> grid.setup(network, model)).toList(),
                halfLife,
                lead);
        for (int i = 0; i < intervals.size(); i++) {
            replay.play(intervals.get(i), grid.forecast(intervals.get(i)));
            if ((i + 1) % INTERVALS_PER_PROGRESS_LINE == 0) {
                err.println("replayed " + (i + 1) + " of " + intervals.size() + " intervals");
                err.flush();
            }
        }
        Map<String, List<IntervalOutcome>> outcomes = replay.outcomes();
        GridResults results = GridResults.of(grid.risk(), outcomes);
        if (results.intervals() == 0) {
            throw new InvalidInputException(
                    measurements.toString(),
                    "leaves no interval to plan; give readings of " + points
                            + " for more than 25 of the forecasts' intervals");
        }
        List<String> notes = new ArrayList<>(network.source().warnings());
        notes.add(
                0,
                results.intervals() + " of " + intervals.size() + " intervals were planned on " + matpower.getFileName()
                        + ", each from earlier errors only. The rest had too little history, or lacked a reading.");
        notes.addAll(replay.firstInfeasibility());
        notes.addAll(replay.warnings());
        GridReportLayout layout =
                new GridReportLayout(results, outcomes, Objects.requireNonNullElse(files.zone(), ZoneOffset.UTC));
        output.write(layout.report(notes), results, spec.commandLine().getOut());
        return 0;
    }

    private Network network() {
        String text = Text.read(matpower, MOST_CASE_BYTES);
        try {
            return Network.read(text);
        } catch (InvalidInputException e) {
            throw new InvalidInputException(matpower + ":", String.valueOf(e.getMessage()));
        }
    }

    private List<ModelChoice> choices() {
        for (String model : models) {
            if (!MODELS.contains(model)) {
                throw new InvalidInputException("--models", model, Spelling.choose(model, MODELS));
            }
        }
        return (models.isEmpty() ? MODELS : models)
                .stream()
                        .distinct()
                        .map(type -> new ModelChoice(type, null, gamma1, gamma2, null, null, null))
                        .toList();
    }

    private List<PastInterval> intervals(PrintWriter err) throws IOException {
        Duration span = Duration.ofDays(Require.between("--days", days, 1, 36_500));
        List<PastInterval> all = PastInterval.of(
                grid.scaled(files.readSeries(forecasts, err)), grid.scaled(files.readSeries(measurements, err)));
        return all.stream()
                .filter(interval -> interval.start().isBefore(all.get(0).start().plus(span)))
                .toList();
    }

    private static Duration hours(double hours) {
        return Duration.ofMillis(Math.round(hours * 3_600_000));
    }
}
