package dev.headroom.services.template;

import dev.headroom.model.Deadline;
import dev.headroom.model.InvalidInputException;
import dev.headroom.model.Require;
import dev.headroom.planning.clinic.visits.ClinicHistory;
import dev.headroom.planning.clinic.visits.Provider;
import dev.headroom.planning.event.Shift;
import dev.headroom.planning.event.Visit;
import dev.headroom.planning.json.ModelChoice;
import dev.headroom.planning.json.Spelling;
import dev.headroom.planning.offers.ProviderLengths;
import dev.headroom.planning.offers.SlotTemplate;
import dev.headroom.planning.offers.TemplateRequest;
import dev.headroom.planning.settings.BookingSettings;
import dev.headroom.planning.settings.ClinicSettings;
import dev.headroom.services.backtest.report.ReportOptions;
import dev.headroom.services.backtest.visits.VisitsFile;
import dev.headroom.services.export.Days;
import dev.headroom.services.files.FileOptions;
import dev.headroom.services.terminal.ProgressMeter;
import dev.headroom.services.terminal.ProgressOptions;
import java.io.IOException;
import java.nio.file.Path;
import java.time.LocalTime;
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

/** The {@code template} command. */
@Command(
        name = "template",
        description = "Print slot times for a provider's shift, and the effect of booking more or fewer.")
@SuppressWarnings("NullAway.Init") // picocli fills the fields.
public final class TemplateCommand implements Callable<Integer> {
    @Spec
    private CommandSpec spec;

    @Parameters(paramLabel = "FILE", description = "Past visits, in any form that \"import visits\" reads.")
    private Path file;

    @Option(names = "--provider", paramLabel = "ID", description = "Needed where the file has several.")
    private @Nullable String provider;

    @Option(
            names = "--minutes",
            paramLabel = "MINUTES",
            defaultValue = "240",
            description = "The shift's length (default: ${DEFAULT-VALUE}).")
    private double minutes;

    @Option(
            names = "--start",
            paramLabel = "HH:MM",
            defaultValue = "08:00",
            description = "The clock time at which it starts (default: ${DEFAULT-VALUE}).")
    private String start;

    @Option(
            names = "--type",
            paramLabel = "TYPE",
            description = "Plan for this visit type alone, and not for the provider's usual mix.")
    private @Nullable String type;

    @Option(
            names = "--booked",
            paramLabel = "N",
            description = "How many to book (default: as many as fill 90%% of the shift).")
    private @Nullable Integer booked;

    @Option(
            names = "--costs",
            paramLabel = "W,I,O",
            defaultValue = "1,0,1",
            description = "The price of a minute of waiting, idle time and overtime (default: ${DEFAULT-VALUE}).")
    private String costs;

    @Option(
            names = "--round-to",
            paramLabel = "MINUTES",
            defaultValue = "5",
            description = "The grid of the times (default: ${DEFAULT-VALUE}).")
    private int roundTo;

    @Mixin
    private ProgressOptions progress;

    @Mixin
    private ReportOptions output;

    @Mixin
    private FileOptions reading;

    @Override
    public Integer call() throws IOException {
        TemplateRequest request = new TemplateRequest(
                Require.between("--minutes", minutes, 1, 1440),
                type,
                booked == null ? null : Require.between("--booked", (int) booked, 1, Shift.MOST_APPOINTMENTS));
        ClinicSettings settings = ClinicSettings.DEFAULT.planningWith(
                VisitsFile.prices(costs),
                ModelChoice.UNSET,
                Require.between("--round-to", roundTo, 1, 240),
                BookingSettings.DEFAULT);
        LocalTime opening = Days.clockTime("--start", start);
        List<Visit> visits = VisitsFile.read(file, reading, spec.commandLine().getErr());
        Provider chosen = choose(visits);
        SlotTemplate template;
        try (ProgressMeter meter = progress.open()) {
            meter.begin("Planning the template");
            ClinicHistory history = new ClinicHistory(settings);
            visits.stream()
                    .filter(visit -> visit.clinic().equals(chosen.clinic()))
                    .forEach(history::add);
            template = SlotTemplate.of(
                    chosen.id(),
                    ProviderLengths.of(history.estimates(chosen.id())),
                    request,
                    settings,
                    Deadline.none());
        }
        output.write(
                TemplateReport.of(template, opening),
                template,
                spec.commandLine().getOut());
        return ExitCode.OK;
    }

    private Provider choose(List<Visit> visits) {
        List<Provider> all = visits.stream()
                .map(visit -> new Provider(visit.clinic(), visit.provider()))
                .distinct()
                .toList();
        if (all.isEmpty()) {
            throw new InvalidInputException(file.toString(), "has no completed visit; give the provider's history");
        }
        List<Provider> named = all.stream()
                .filter(each -> provider == null || each.id().equals(provider))
                .toList();
        List<Provider> meant = named.size() > 1 && reading.clinic() != null
                ? named.stream()
                        .filter(each -> each.clinic().equals(reading.clinic()))
                        .toList()
                : named;
        if (meant.size() == 1) {
            return meant.get(0);
        }
        if (named.stream().map(Provider::id).distinct().count() == 1) {
            throw new InvalidInputException(
                    "--clinic",
                    reading.clinic(),
                    Spelling.choose(
                            "", named.stream().map(Provider::clinic).sorted().toList()));
        }
        throw new InvalidInputException(
                "--provider",
                provider,
                Spelling.choose(
                        provider == null ? "" : provider,
                        all.stream().map(Provider::id).distinct().sorted().toList()));
    }
}
