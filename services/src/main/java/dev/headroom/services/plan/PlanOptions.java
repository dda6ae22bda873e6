package dev.headroom.services.plan;

import com.fasterxml.jackson.databind.JsonNode;
import dev.headroom.model.Deadline;
import dev.headroom.model.InvalidInputException;
import dev.headroom.planning.json.Json;
import dev.headroom.planning.json.JsonText;
import dev.headroom.planning.plan.Revision;
import dev.headroom.planning.settings.Settings;
import dev.headroom.services.config.Configuration;
import dev.headroom.services.export.Days;
import dev.headroom.services.export.ExportFormat;
import dev.headroom.services.export.Sheet;
import dev.headroom.services.files.FileOptions;
import dev.headroom.services.terminal.ProgressOptions;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** The flags of every kind of plan. */
@SuppressWarnings("NullAway.Init") // picocli fills the fields.
final class PlanOptions {
    private static final int INFEASIBLE = 3;

    @Spec(Spec.Target.MIXEE)
    private CommandSpec spec;

    @Mixin
    HistoryOptions history;

    @Option(names = "--out", paramLabel = "FILE", description = "Save the plan too, as .csv, .xlsx or .json.")
    private @Nullable Path out;

    @Option(names = "--day", paramLabel = "DATE", description = "Plan this day alone: a date, today or tomorrow.")
    private @Nullable String day;

    @Option(
            names = "--config",
            paramLabel = "FILE",
            description = "The service's YAML file, for its zone, working hours, costs and models.")
    private @Nullable Path config;

    @Mixin
    FileOptions reading;

    @Mixin
    ProgressOptions progress;

    /** Also refuses a bad {@code --out} now, before any work is done. */
    Settings settings(List<Path> inputs) throws IOException {
        if (out != null) {
            ExportFormat unused = format(out);
            Path folder = out.toAbsolutePath().getParent();
            if (folder == null || !Files.isDirectory(folder) || Files.isDirectory(out)) {
                throw new InvalidInputException("--out", out.toString(), "name a file in a folder that exists");
            }
            for (Path input : Stream.concat(inputs.stream(), Stream.ofNullable(history.file))
                    .toList()) {
                if (Files.exists(out) && Files.exists(input) && Files.isSameFile(out, input)) {
                    throw new InvalidInputException("--out", out.toString(), "that file is being read; name another");
                }
            }
        }
        return config == null ? Settings.DEFAULT : Configuration.of(config).planning();
    }

    @Nullable
    LocalDate day(ZoneId zone) {
        return day == null ? null : Days.parse("--day", day, zone);
    }

    PrintWriter out() {
        return spec.commandLine().getOut();
    }

    PrintWriter err() {
        return spec.commandLine().getErr();
    }

    /** Writes the file that was asked for, and returns the command's exit status. */
    int finish(List<JsonNode> plans, Function<Stream<JsonNode>, List<Sheet>> tables) throws IOException {
        if (out != null) {
            Files.write(out, format(out).write(plans.stream(), tables));
            err().println("Saved as " + out);
        }
        List<String> statuses =
                plans.stream().map(plan -> plan.get("status").asText()).toList();
        return statuses.contains("failed")
                ? ExitCode.SOFTWARE
                : statuses.contains("infeasible") ? INFEASIBLE : ExitCode.OK;
    }

    /** The record that the service would publish as a plan's first revision. */
    static <P> JsonNode published(Revision<P> revision) {
        return JsonText.parse(Json.bytes(revision.first(Instant.now().truncatedTo(ChronoUnit.SECONDS))));
    }

    static Deadline deadline(Settings settings) {
        return Deadline.after(settings.limits().solveTime());
    }

    private static ExportFormat format(Path file) {
        String name = file.toString();
        return ExportFormat.named(name.substring(name.lastIndexOf('.') + 1))
                .orElseThrow(() ->
                        new InvalidInputException("--out", name, "give a name that ends in .csv, .xlsx or .json"));
    }
}
