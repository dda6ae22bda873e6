package dev.headroom.services.files;

import dev.headroom.model.InvalidInputException;
import dev.headroom.streams.event.Visit;
import dev.headroom.streams.json.Fields;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flags that say how to read a file, shared by every command that reads one. */
public final class FileOptions {
    @Option(names = "--clinic", paramLabel = "ID", description = "The clinic, where the file names none.")
    @Nullable
    String clinic;

    @Option(names = "--grid", paramLabel = "ID", description = "The grid, where the file names none.")
    @Nullable
    String grid;

    @Option(
            names = "--zone",
            paramLabel = "ZONE",
            description = "The time zone of times with no offset: Europe/Berlin, UTC, -07:00.")
    @Nullable
    ZoneId zone;

    @Option(
            names = {"--column", "--map"},
            paramLabel = "FIELD=HEADER",
            description = "The column that holds a field or a point. May be repeated.")
    Map<String, String> columns = new LinkedHashMap<>();

    @Option(
            names = "--set",
            paramLabel = "FIELD=VALUE",
            description = "A field's value for every row. May be repeated.")
    Map<String, String> constants = new LinkedHashMap<>();

    @Option(
            names = "--date-order",
            paramLabel = "dmy|mdy|ymd",
            description = "How to read 01/02/2026, if the file does not show it.")
    @Nullable
    DateOrder dateOrder;

    @Option(
            names = "--repeated-hour",
            paramLabel = "earlier|later|sequence",
            description = "How to read the hour that comes twice when daylight saving ends.")
    @Nullable
    RepeatedHour repeatedHour;

    @Option(
            names = "--decimal",
            paramLabel = "point|comma",
            description = "The decimal mark, if the file does not show it.")
    @Nullable
    DecimalMark decimal;

    @Option(
            names = "--duration-unit",
            paramLabel = "seconds|minutes|hours",
            description = "The unit of the duration column (default: as its header says, or minutes).")
    @Nullable
    DurationUnit durationUnit;

    @Option(
            names = "--interval",
            paramLabel = "MINUTES",
            description = "The length of a grid series' intervals (default: the step between rows).")
    @Nullable
    Double intervalMinutes;

    @Option(names = "--sheet", paramLabel = "NAME", description = "The sheet of a workbook.")
    @Nullable
    String sheet;

    @Option(
            names = "--encoding",
            paramLabel = "NAME",
            description = "A code page other than UTF-8, UTF-16 or Windows-1252, which are recognised.")
    @Nullable
    Charset encoding;

    @Option(names = "--skip-bad-rows", description = "List bad rows, but do not fail because of them.")
    boolean skipBadRows;

    public @Nullable ZoneId zone() {
        return zone;
    }

    /** Gives each visit in turn. One that the consumer refuses is a bad row. */
    public void readVisits(Path file, PrintWriter err, Consumer<Visit> visits) throws IOException {
        read(file, zone, new VisitRows(visit -> visits.accept(Visit.from(Fields.of(visit)))), err);
    }

    /** The good values of a long or wide series. Times with no offset are in UTC, unless a zone was given. */
    public List<SeriesValue> readSeries(Path file, PrintWriter err) throws IOException {
        SeriesRows rows = new SeriesRows();
        read(file, zone == null ? ZoneOffset.UTC : zone, rows, err);
        return rows.values();
    }

    /** The flags that change what a file is read as. */
    String describe() {
        return Arrays.asList(
                        clinic,
                        grid,
                        zone,
                        new TreeMap<>(columns),
                        new TreeMap<>(constants),
                        dateOrder,
                        repeatedHour,
                        decimal,
                        durationUnit,
                        intervalMinutes,
                        sheet,
                        encoding)
                .toString();
    }

    private void read(Path path, @Nullable ZoneId localZone, RowReader reader, PrintWriter err) throws IOException {
        try (InputFile file = InputFile.of(path, encoding)) {
            Report report = new Report(file, err);
            report.reading(() -> new TableFile(file, this, localZone, reader, report).read());
            if (report.badRows() > 0 && !skipBadRows) {
                throw new InvalidInputException(
                        file.name(),
                        "has " + Report.count(report.badRows(), "bad row") + "; mend the file, or add --skip-bad-rows");
            }
        }
    }
}
