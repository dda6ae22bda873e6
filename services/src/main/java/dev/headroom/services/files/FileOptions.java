package dev.headroom.services.files;

import java.nio.charset.Charset;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.TreeMap;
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
}
