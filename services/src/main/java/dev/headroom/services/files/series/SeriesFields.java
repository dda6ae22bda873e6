package dev.headroom.services.files.series;

import dev.headroom.services.files.FileOptions;
import dev.headroom.services.files.cell.IntervalText;
import dev.headroom.services.files.cell.Numbers;
import dev.headroom.services.files.layout.Layouts;
import dev.headroom.services.files.layout.SeriesRole;
import dev.headroom.services.files.pass.MappedTable;
import dev.headroom.services.files.pass.Row;
import dev.headroom.services.files.stated.PowerUnit;
import dev.headroom.services.files.table.Columns;
import dev.headroom.services.files.table.FieldSource;
import dev.headroom.services.files.table.Vocabulary;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;

/** The columns of a series, which is long, with one named point a row, or wide, with a column for each point. */
public final class SeriesFields {
    private static final String TIME_HEADERS =
            "|start time|interval start|timestamp|datetime|mtu|interval beginning|period start";
    private static final List<String> SHARED = List.of(
            "grid|grid id",
            "end|end time|interval end|interval ending|period end|period ending",
            Row.DURATION,
            "date|delivery date|oper day|operating day|trading date",
            "year",
            "month",
            "day",
            "period|hour ending|settlement period|trading period",
            Row.ZONE,
            "dstFlag|repeated hour flag|dst|is dst",
            "point|point id|tag|tag name",
            "mw|value|value mw",
            "unit",
            "quality",
            "updatedAt");

    private final String start;
    private final SeriesRole role;
    private final List<String> fields;

    private SeriesFields(String start, SeriesRole role, String... own) {
        this.start = start;
        this.role = role;
        fields = Stream.concat(Stream.of(own), SHARED.stream()).toList();
    }

    public static SeriesFields ofIntervals(SeriesRole role) {
        return new SeriesFields("start", role, "start|time" + TIME_HEADERS, "values", "offline", "loadScale");
    }

    public static SeriesFields ofReadings() {
        return new SeriesFields("time", SeriesRole.ACTUAL, "time|start" + TIME_HEADERS);
    }

    public List<String> names() {
        return fields;
    }

    public Columns arrange(Columns found, FileOptions options) {
        Vocabulary vocabulary = new Vocabulary(fields, options.mapping());
        Set<String> mapped = vocabulary.mapped().keySet();
        Columns columns = Layouts.recognise(found, role, start, options, mapped);
        if (columns.layout() == null) {
            columns = Quality.withColumn(Row.withZoneColumn(withHours(columns)));
            columns = withUnits(columns, mapped.contains("unit"));
        }
        return withClockPeriods(columns);
    }

    public List<String> missing(MappedTable table, boolean gridGiven) {
        List<String> missing = gridGiven ? new ArrayList<>() : table.lacking("grid");
        if (Stream.of(start, "end", "date", "year").noneMatch(table::has)) {
            missing.add(table.has("period") ? "date" : start);
        }
        missing.addAll(table.lackingDateFor(table.has(start) ? start : "end"));
        if (table.has("year")) {
            missing.addAll(table.lacking("month", "day"));
        }
        if (!table.has("values")
                && (table.has("point")
                        || table.has("mw")
                        || table.columns().others().isEmpty())) {
            missing.addAll(table.lacking("point", "mw"));
        }
        return missing;
    }

    public SeriesTable open(MappedTable table) {
        return new SeriesTable(table, start);
    }

    /** These names are too common to mean a time unless the table gives no other. */
    private Columns withHours(Columns columns) {
        if (columns.has(start) || columns.has("end")) {
            return columns;
        }
        Columns hourly = columns.adopting(start, "hour(beginning)?", SeriesFields::areClocks);
        if (!hourly.has(start)) {
            hourly = hourly.adopting("period", "he|hourend|hour|hourbeginning", cells -> true);
        }
        return hourly.has("period") && !hourly.has("year")
                ? hourly.adopting("date", "settlementdate", cells -> true)
                : hourly;
    }

    /** An hour ending 01:00 is a time and not a number. */
    private Columns withClockPeriods(Columns columns) {
        if (columns.has(start) || !areClocks(columns.sampled("period"))) {
            return columns;
        }
        boolean ending = Periods.endsHours(columns.header("period"))
                && IntervalText.of(columns.sampled("period").get(0)) == null;
        return columns.moving("period", ending ? "end" : start);
    }

    /** A column that is called only "unit" may name a generating unit, so its cells decide. */
    private static Columns withUnits(Columns columns, boolean mapped) {
        Columns sure = columns;
        List<String> cells = columns.sampled("unit");
        FieldSource unit = columns.fields().get("unit");
        if (unit != null
                && !mapped
                && !cells.isEmpty()
                && cells.stream().allMatch(text -> PowerUnit.known(text) == null)) {
            Map<Integer, String> others = new TreeMap<>(columns.others());
            others.put(unit.position(), columns.header("unit"));
            sure = new Columns(columns.heading(), columns.fields(), others, null).moving("unit", null);
        }
        return sure.adopting(
                "unit",
                "units|uom|unitofmeasure(ment)?|eng(ineering)?units?|einheit",
                texts -> texts.stream().allMatch(text -> Numbers.marks(text).isEmpty()));
    }

    private static boolean areClocks(List<String> cells) {
        return cells.stream().anyMatch(text -> text.contains(":"));
    }
}
