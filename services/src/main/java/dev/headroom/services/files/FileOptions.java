package dev.headroom.services.files;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.headroom.model.InvalidInputException;
import dev.headroom.planning.event.Visit;
import dev.headroom.planning.json.Fields;
import dev.headroom.services.files.cell.DateOrder;
import dev.headroom.services.files.cell.DecimalMark;
import dev.headroom.services.files.cell.DurationUnit;
import dev.headroom.services.files.cell.RepeatedHour;
import dev.headroom.services.files.rows.ForecastRows;
import dev.headroom.services.files.rows.MeasurementRows;
import dev.headroom.services.files.rows.RowReader;
import dev.headroom.services.files.rows.SeriesRows;
import dev.headroom.services.files.rows.SeriesValue;
import dev.headroom.services.files.rows.TableFile;
import dev.headroom.services.files.rows.VisitRows;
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

    @Option(
            names = {"--column", "--map"},
            paramLabel = "FIELD=HEADER",
            description = "The column that holds a field or a point. May be repeated.")
    private Map<String, String> columns = new LinkedHashMap<>();

    @Option(
            names = "--set",
            paramLabel = "FIELD=VALUE",
            description = "A field's value for every row. May be repeated.")
    private Map<String, String> constants = new LinkedHashMap<>();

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

    public @Nullable String clinic() {
        return clinic;
    }

    public @Nullable String grid() {
        return grid;
    }

    public Map<String, String> columns() {
        return columns;
    }

    public Map<String, String> constants() {
        return constants;
    }

    public @Nullable DateOrder dateOrder() {
        return dateOrder;
    }

    public @Nullable RepeatedHour repeatedHour() {
        return repeatedHour;
    }

    public @Nullable DecimalMark decimal() {
        return decimal;
    }

    public @Nullable DurationUnit durationUnit() {
        return durationUnit;
    }

    public @Nullable Double intervalMinutes() {
        return intervalMinutes;
    }

    public @Nullable String sheet() {
        return sheet;
    }

    public @Nullable Charset encoding() {
        return encoding;
    }

    public boolean skipBadRows() {
        return skipBadRows;
    }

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
        read(file, zoneOrUtc(), rows, err);
        return rows.values();
    }

    /** Gives each forecast event in turn, as the importer makes them. One that the consumer refuses is a bad row. */
    public void readForecasts(Path file, String usualGrid, PrintWriter err, Consumer<ObjectNode> events)
            throws IOException {
        read(file, zoneOrUtc(), new ForecastRows(usualGrid, events), err);
    }

    /** As {@link #readForecasts}, for readings. */
    public void readMeasurements(Path file, String usualGrid, PrintWriter err, Consumer<ObjectNode> events)
            throws IOException {
        read(file, zoneOrUtc(), new MeasurementRows(usualGrid, events), err);
    }

    public ZoneId zoneOrUtc() {
        return zone == null ? ZoneOffset.UTC : zone;
    }

    /** The flags that change what a file is read as. */
    public String describe() {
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
            FileReport report = new FileReport(file, err);
            report.reading(() -> new TableFile(file, this, localZone, reader, report).read());
            report.badEvents(reader.finish());
            if (report.badRows() > 0 && !skipBadRows) {
                throw new InvalidInputException(
                        file.name(),
                        "has " + FileReport.count(report.badRows(), "bad row")
                                + "; mend the file, or add --skip-bad-rows");
            }
        }
    }
}
