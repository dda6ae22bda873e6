package dev.headroom.services.backtest.surgery;

import dev.headroom.model.InvalidInputException;
import dev.headroom.model.Require;
import dev.headroom.planning.event.Visit;
import dev.headroom.planning.json.Fields;
import dev.headroom.planning.json.Json;
import dev.headroom.planning.settings.ClinicSettings;
import dev.headroom.planning.settings.Settings;
import dev.headroom.services.backtest.report.ReportOptions;
import dev.headroom.services.backtest.visits.VisitsFile;
import dev.headroom.services.files.FileOptions;
import dev.headroom.services.files.FileReport;
import dev.headroom.services.files.rows.OperationRows;
import dev.headroom.services.files.rows.TableReader;
import dev.headroom.services.terminal.ProgressMeter;
import dev.headroom.services.terminal.ProgressOptions;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** The {@code backtest surgery} command. */
@Command(
        name = "surgery",
        description = "Allocate past days of operations to rooms under each model, and compare rooms and overtime.")
@SuppressWarnings("NullAway.Init") // picocli fills the fields.
public final class SurgeryBacktestCommand implements Callable<Integer> {
    private static final String MODELS = "calibrated,moments,unimodal,gaussian";
    private static final int USUAL_DAYS = 200;
    private static final int MOST_CASES_A_DAY = 500;

    @Spec
    private CommandSpec spec;

    @Parameters(paramLabel = "FILE", description = "Operations, in any form that \"import visits\" reads.")
    private Path file;

    @Option(
            names = "--model",
            paramLabel = "NAME",
            split = ",",
            defaultValue = MODELS,
            description = "The models to compare (default: ${DEFAULT-VALUE}).")
    private List<String> models;

    @Option(
            names = "--risk",
            paramLabel = "CHANCE",
            defaultValue = "0.05",
            description = "The promised chance that a room runs over (default: ${DEFAULT-VALUE}).")
    private double risk;

    @Option(
            names = "--rooms",
            paramLabel = "N",
            defaultValue = "" + TheatreSetup.MOST_ROOMS,
            description = "How many rooms may open (default: ${DEFAULT-VALUE}).")
    private int rooms;

    @Option(
            names = "--room-minutes",
            paramLabel = "MINUTES",
            defaultValue = "480",
            description = "The length of a room's day (default: ${DEFAULT-VALUE}).")
    private double roomMinutes;

    @Option(
            names = "--turnover",
            paramLabel = "MINUTES",
            defaultValue = "0",
            description = "The time between cases (default: ${DEFAULT-VALUE}).")
    private double turnover;

    @Option(
            names = "--parallel-providers",
            paramLabel = "ID",
            split = ",",
            arity = "0..1",
            description =
                    "The providers that are teams; with no value, none (default: those whose operations overlap).")
    private @Nullable List<String> parallelProviders;

    @Option(
            names = "--days",
            paramLabel = "N",
            description = "Plan the last N days (default: the later half, up to " + USUAL_DAYS + ").")
    private @Nullable Integer days;

    @Option(
            names = "--time-limit",
            paramLabel = "SECONDS",
            defaultValue = "0.5",
            description = "For each day's search under each model (default: ${DEFAULT-VALUE}).")
    private double timeLimit;

    @Mixin
    private ProgressOptions progress;

    @Mixin
    private ReportOptions output;

    @Mixin
    private FileOptions reading;

    @Override
    public Integer call() throws IOException {
        TheatreSetup setup = new TheatreSetup(rooms, roomMinutes, turnover, risk, timeLimit);
        List<String> compared = compared();
        PrintWriter err = spec.commandLine().getErr();
        List<Visit> operations = read(err);
        List<TheatreDay> found = TheatreDay.of(operations, reading.zoneOrUtc());
        List<TheatreDay> planned = planned(found);
        List<String> teams = teams(found, operations);
        Map<String, List<DayOutcome>> outcomes;
        try (ProgressMeter meter = progress.open()) {
            outcomes = new SurgeryReplay(operations, setup, teams, settings()).run(planned, compared, meter);
        }
        SurgeryAdvice advice = new SurgeryAdvice(outcomes, setup);
        SurgeryResults results = new SurgeryResults(
                String.valueOf(file.getFileName()),
                operations.size(),
                found.size(),
                planned.size(),
                planned.stream().mapToInt(day -> day.operations().size()).sum(),
                setup,
                teams,
                advice.scores(),
                advice.advice());
        output.write(
                SurgeryTables.of(results, advice.explained()),
                results,
                spec.commandLine().getOut());
        return ExitCode.OK;
    }

    private List<String> compared() {
        for (String model : models) {
            if (!List.of(MODELS.split(",", -1)).contains(model)) {
                throw new InvalidInputException("--model", model, "use some of " + MODELS);
            }
        }
        return models.stream().distinct().toList();
    }

    /** As in the stream, a later version of an operation replaces the one before. */
    private List<Visit> read(PrintWriter err) throws IOException {
        Map<List<String>, Visit> latest = new HashMap<>();
        int[] rows = new int[1];
        new TableReader(reading, err).readOperations(file, visit -> {
            rows[0]++;
            latest.merge(List.of(visit.clinic(), visit.id()), visit, VisitsFile::later);
        });
        List<Visit> completed = latest.values().stream()
                .filter(visit -> visit.status() == Visit.Status.COMPLETED)
                .toList();
        if (completed.size() < rows[0]) {
            err.println("Left out: " + (rows[0] - latest.size()) + " that a row with the same id replaces, and "
                    + (latest.size() - completed.size()) + " that were not completed.");
        }
        return completed;
    }

    private List<TheatreDay> planned(List<TheatreDay> found) {
        if (found.size() < 2) {
            throw new InvalidInputException(
                    file.toString(),
                    "has operations on " + FileReport.count(found.size(), "day")
                            + "; give a history of two days or more");
        }
        int count = days == null
                ? Math.min(found.size() / 2, USUAL_DAYS)
                : Require.between("--days", (int) days, 1, found.size() - 1);
        List<TheatreDay> planned = found.subList(found.size() - count, found.size());
        for (TheatreDay day : planned) {
            if (day.operations().size() > MOST_CASES_A_DAY) {
                throw new InvalidInputException(
                        file.toString(),
                        "has " + day.operations().size() + " operations on " + day.date() + ", and a list holds "
                                + MOST_CASES_A_DAY + "; give each suite of rooms a clinic of its own");
            }
        }
        return planned;
    }

    /** Operations with no surgeon are never taken for one person's. */
    private List<String> teams(List<TheatreDay> found, List<Visit> operations) {
        if (parallelProviders == null) {
            return Teams.among(found);
        }
        Set<String> providers = operations.stream().map(Visit::provider).collect(Collectors.toSet());
        List<String> named =
                parallelProviders.stream().filter(team -> !team.isEmpty()).toList();
        for (String team : named) {
            if (!providers.contains(team)) {
                throw new InvalidInputException("--parallel-providers", team, "name a provider that is in the file");
            }
        }
        return Stream.concat(named.stream(), Stream.of(OperationRows.UNKNOWN).filter(providers::contains))
                .distinct()
                .toList();
    }

    /** The service's defaults, in the file's zone. */
    private ClinicSettings settings() {
        String zone = reading.zoneOrUtc().getId();
        return Settings.read(Fields.of(Json.MAPPER.createObjectNode().put("zone", zone)))
                .clinic();
    }
}
