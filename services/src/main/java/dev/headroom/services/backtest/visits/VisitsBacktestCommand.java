package dev.headroom.services.backtest.visits;

import dev.headroom.model.InvalidInputException;
import dev.headroom.model.clinic.Costs;
import dev.headroom.planning.event.Visit;
import dev.headroom.services.backtest.report.ReportOptions;
import dev.headroom.services.backtest.visits.VisitsResults.Comparison;
import dev.headroom.services.files.FileOptions;
import dev.headroom.services.terminal.ProgressMeter;
import dev.headroom.services.terminal.ProgressOptions;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** The {@code backtest visits} command. */
@Command(
        name = "visits",
        description = "Plan a clinic's past shifts again under each policy, and compare what they would have cost.")
@SuppressWarnings("NullAway.Init") // picocli fills the fields.
public final class VisitsBacktestCommand implements Callable<Integer> {
    @Spec
    private CommandSpec spec;

    @Parameters(paramLabel = "FILE", description = "Visits, in any form that \"import visits\" reads.")
    private Path file;

    @Option(
            names = "--costs",
            paramLabel = "W,I,O",
            defaultValue = "1,0,1",
            description =
                    "The price of a minute of waiting, idle time and overtime (default: ${DEFAULT-VALUE}). May be repeated.")
    private List<String> costs;

    @Option(
            names = "--policy",
            paramLabel = "NAME",
            split = ",",
            defaultValue =
                    "slots-by-type,bailey,balanced,types-only,told-times,offers,scenarios,moments,chain,range,marginals",
            description =
                    "What to compare with equal slots (default: ${DEFAULT-VALUE}). A model may be given settings, as in balanced:robustness=0.3.")
    private List<String> policies;

    @Option(
            names = "--shifts",
            paramLabel = "N",
            description = "Plan the last N shifts (default: the later half, up to 300).")
    private @Nullable Integer shifts;

    @Option(
            names = "--history",
            paramLabel = "VISITS",
            description = "A short history: learn from only this many of the latest visits.")
    private @Nullable Integer history;

    @Option(
            names = "--stress",
            paramLabel = "FACTOR",
            defaultValue = "1",
            description = "A stress day: with 1.25, every visit runs 25%% long without warning.")
    private double stress;

    @Option(
            names = "--horizon",
            paramLabel = "FACTOR",
            defaultValue = "1.1",
            description = "A shift's length as a multiple of its expected work (default: ${DEFAULT-VALUE}).")
    private double horizon;

    @Option(
            names = "--round-to",
            paramLabel = "MINUTES",
            defaultValue = "1",
            description = "The grid of appointment times (default: ${DEFAULT-VALUE}).")
    private double roundTo;

    @Option(
            names = "--break",
            paramLabel = "MINUTES",
            defaultValue = "120",
            description = "A longer pause between a provider's visits starts a new shift (default: ${DEFAULT-VALUE}).")
    private int breakMinutes;

    @Option(
            names = "--max-move",
            paramLabel = "MINUTES",
            defaultValue = "10",
            description = "How far the policy told-times may move each of the equal slots (default: ${DEFAULT-VALUE}).")
    private double maxMove;

    @Mixin
    private ProgressOptions progress;

    @Mixin
    private ReportOptions output;

    @Mixin
    private FileOptions reading;

    @Override
    public Integer call() throws IOException {
        Setup setup = new Setup(shifts, history, horizon, stress, roundTo, breakMinutes, maxMove);
        List<Costs> prices = costs.stream().map(VisitsFile::prices).toList();
        List<Policy> compared =
                new ArrayList<>(policies.stream().map(Policy::named).toList());
        PrintWriter err = spec.commandLine().getErr();

        List<Visit> visits = VisitsFile.read(file, reading, err);
        boolean anyPersonal = visits.stream()
                .anyMatch(visit -> visit.patient() != null || !visit.tags().isEmpty());
        if (!anyPersonal && !spec.commandLine().getParseResult().hasMatchedOption("--policy")) {
            compared.remove(BookingPolicy.TYPES_ONLY);
        }
        Replay replay = new Replay(visits, setup);
        int planned = replay.planned().size();
        if (planned < 2) {
            throw new InvalidInputException(
                    file.toString(),
                    "has " + planned + " shifts of two or more visits; give a longer history, or a different --break");
        }
        List<Comparison> comparisons = new ArrayList<>();
        List<ProgressScore> foretold;
        try (ProgressMeter meter = progress.open()) {
            prices.forEach(each -> comparisons.add(Comparison.run(replay, compared, each, meter)));
            comparisons.set(0, comparisons.get(0).tryingDearerOvertime(replay, meter));
            meter.begin("Scoring the expected starts");
            foretold = ProgressScore.of(replay, comparisons.get(0));
        }
        VisitsResults findings = new VisitsResults(
                String.valueOf(file.getFileName()),
                visits.size(),
                replay.shiftsFound(),
                planned,
                setup,
                comparisons,
                foretold,
                VisitsAdvice.of(comparisons, setup));
        output.write(VisitsReport.of(findings), findings, spec.commandLine().getOut());
        return ExitCode.OK;
    }
}
