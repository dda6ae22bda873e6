package dev.headroom.services.files;

import dev.headroom.planning.ehr.Checks;
import java.nio.charset.Charset;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The flags that say how to read a file, shared by every command that reads one. */
public final class FileOptions {
    @Option(names = "--clinic", paramLabel = "ID", description = "The clinic, where the file names none.")
    @Nullable
    public String clinic;

    @Option(names = "--grid", paramLabel = "ID", description = "The grid, where the file names none.")
    @Nullable
    public String grid;

    @Option(
            names = "--zone",
            paramLabel = "ZONE",
            description = "The time zone of times with no offset: Europe/Berlin, UTC, -07:00.")
    @Nullable
    public ZoneId zone;

    @Mixin
    private Mapping mapping = new Mapping();

    @Option(
            names = "--mapping",
            paramLabel = "FILE",
            converter = MappingFile.class,
            description = "A YAML file that holds any of the flags for reading tables, under the same names.")
    private @Nullable FileOptions stored;

    @Option(
            names = "--date-order",
            paramLabel = "dmy|mdy|ymd",
            description = "How to read 01/02/2026, if the file does not show it.")
    @Nullable
    public DateOrder dateOrder;

    @Option(
            names = "--repeated-hour",
            paramLabel = "earlier|later|sequence",
            description = "How to read the hour that comes twice when daylight saving ends.")
    @Nullable
    public RepeatedHour repeatedHour;

    @Option(
            names = "--decimal",
            paramLabel = "point|comma",
            description = "The decimal mark, if the file does not show it.")
    @Nullable
    public DecimalMark decimal;

    @Option(
            names = "--duration-unit",
            paramLabel = "seconds|minutes|hours",
            description = "The unit of the duration column (default: as its header says, or minutes).")
    @Nullable
    public DurationUnit durationUnit;

    @Option(
            names = "--interval",
            paramLabel = "MINUTES",
            description = "The length of a grid series' intervals (default: the step between rows).")
    @Nullable
    public Double intervalMinutes;

    @Option(names = "--sheet", paramLabel = "NAME", description = "The sheet of a workbook.")
    @Nullable
    public String sheet;

    @Option(
            names = "--encoding",
            paramLabel = "NAME",
            description = "A code page other than UTF-8, UTF-16 or Windows-1252, which are recognised.")
    @Nullable
    public Charset encoding;

    @Option(names = "--skip-bad-rows", description = "List bad rows, but do not fail because of them.")
    private boolean skipBadRows;

    private @Nullable String usualClinic;

    public @Nullable String clinic() {
        return namesClinic() ? given(options -> options.clinic) : usualClinic;
    }

    public boolean namesClinic() {
        return given(options -> options.clinic) != null;
    }

    /** For a command that can do without a clinic's id. */
    public void assumeClinic(String id) {
        usualClinic = id;
    }

    /** For a second file: these {@code flags}, and of this file's those that say nothing of its columns or its sheet. */
    public FileOptions forOtherFile(List<String> flags) {
        FileOptions other = new FileOptions();
        new CommandLine(other).setExpandAtFiles(false).parseArgs(flags.toArray(String[]::new));
        other.clinic = Checks.first(other.clinic(), given(options -> options.clinic));
        other.grid = Checks.first(other.grid(), grid());
        other.zone = Checks.first(other.zone(), zone());
        other.dateOrder = Checks.first(other.dateOrder(), dateOrder());
        other.repeatedHour = Checks.first(other.repeatedHour(), repeatedHour());
        other.decimal = Checks.first(other.decimal(), decimal());
        other.durationUnit = Checks.first(other.durationUnit(), durationUnit());
        other.encoding = Checks.first(other.encoding(), encoding());
        other.skipBadRows = skipBadRows();
        return other;
    }

    public @Nullable String grid() {
        return given(options -> options.grid);
    }

    public @Nullable DateOrder dateOrder() {
        return given(options -> options.dateOrder);
    }

    public @Nullable RepeatedHour repeatedHour() {
        return given(options -> options.repeatedHour);
    }

    public @Nullable DecimalMark decimal() {
        return given(options -> options.decimal);
    }

    public @Nullable DurationUnit durationUnit() {
        return given(options -> options.durationUnit);
    }

    public @Nullable Double intervalMinutes() {
        return given(options -> options.intervalMinutes);
    }

    public @Nullable String sheet() {
        return given(options -> options.sheet);
    }

    public @Nullable Charset encoding() {
        return given(options -> options.encoding);
    }

    public @Nullable ZoneId zone() {
        return given(options -> options.zone);
    }

    public Mapping mapping() {
        return stored == null ? mapping : mapping.over(stored.mapping);
    }

    public boolean skipBadRows() {
        return skipBadRows || (stored != null && stored.skipBadRows);
    }

    public ZoneId zoneOrUtc() {
        return Objects.requireNonNullElse(zone(), ZoneOffset.UTC);
    }

    /** The flags that change what a file is read as. The journal hashes this text, so its form must stay. */
    public String describe() {
        Mapping all = mapping();
        return Arrays.asList(
                        clinic(),
                        grid(),
                        zone(),
                        new TreeMap<>(all.columns()),
                        new TreeMap<>(all.constants()),
                        dateOrder(),
                        repeatedHour(),
                        decimal(),
                        durationUnit(),
                        intervalMinutes(),
                        sheet(),
                        encoding())
                + all.describeRowFlags();
    }

    /** A flag holds over the mapping file. */
    private <T> @Nullable T given(Function<FileOptions, @Nullable T> flag) {
        T own = flag.apply(this);
        return own != null || stored == null ? own : flag.apply(stored);
    }
}
