package dev.headroom.services.files.rows;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import dev.headroom.model.InvalidInputException;
import dev.headroom.model.Require;
import dev.headroom.planning.json.Fields;
import dev.headroom.services.files.cell.Numbers;
import dev.headroom.services.files.table.Cell;
import dev.headroom.services.files.table.Vocabulary;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.OffsetDateTime;
import java.time.ZonedDateTime;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What the rows of any grid series share: a time, and either one named point (long) or a column a point (wide). */
final class Series {
    private static final List<String> FIELDS = List.of(
            "grid|grid id",
            "end|end time|interval end",
            Row.DURATION,
            "date",
            "year",
            "month",
            "day",
            "period|hour ending",
            "point|point id|tag|tag name",
            "mw|value|value mw",
            "quality",
            "updatedAt");
    static final String TIME_HEADERS = "start time|interval start|timestamp|datetime";

    private static final Pattern UNIT = Pattern.compile("(?i) ?[(\\[]mw[)\\]]$");
    private static final Pattern OTHER_UNIT = Pattern.compile("(?i)[(\\[](k|g)?wh?[)\\]]$");
    private static final Pattern QUALITY = Pattern.compile("(?i)[ ._]quality$");
    // What historians and spreadsheets write where there is no value.
    private static final Set<String> GAPS = Set.of(
            "",
            "na",
            "nan",
            "null",
            "none",
            "bad",
            "badinput",
            "nodata",
            "iotimeout",
            "commfail",
            "shutdown",
            "calcfailed",
            "scanoff",
            "intfshut",
            "ptcreated");

    /** The quality is {@code good}, or else the file's word in lower case. */
    record Value(String point, double mw, String quality) {
        boolean isGood() {
            return quality.equals("good");
        }
    }

    private Series() {}

    static List<String> fields(String... own) {
        return Stream.concat(Stream.of(own), FIELDS.stream()).toList();
    }

    static OffsetDateTime time(Row row, String field) {
        if (row.hasColumn(field) || !(row.hasColumn("date") || row.hasColumn("year"))) {
            return row.time(field);
        }
        if (!row.hasColumn("period")) {
            return row.time("date");
        }
        LocalDate date = row.date();
        if (date == null) {
            throw new InvalidInputException("date", null, "fill in the cell");
        }
        double period = row.number("period");
        ZonedDateTime midnight = date.atStartOfDay(row.file.times.zone("date", date.toString()));
        ZonedDateTime start =
                midnight.plus(period(row).multipliedBy((long) Require.between("period", period, 1, 86_400) - 1));
        if (period % 1 != 0 || !start.isBefore(midnight.plusDays(1))) {
            throw new InvalidInputException(
                    "period",
                    period,
                    "that day has no such period; check --interval, and if the file"
                            + " keeps standard time all year give --zone as an offset, such as -07:00");
        }
        return start.toOffsetDateTime();
    }

    /** The end that the row or a flag gives, if any does. */
    static @Nullable OffsetDateTime end(Row row, OffsetDateTime start) {
        OffsetDateTime end = row.end(start);
        return end == null && (row.file.options.intervalMinutes() != null || row.has("period"))
                ? start.plus(period(row))
                : end;
    }

    /** The shortest step between starts, which is taken as the length of an interval that has no end. */
    static Optional<Duration> step(Stream<Instant> starts) {
        List<Instant> sorted = starts.distinct().sorted().toList();
        return IntStream.range(1, sorted.size())
                .mapToObj(i -> Duration.between(sorted.get(i - 1), sorted.get(i)))
                .min(Comparator.naturalOrder());
    }

    static List<Value> values(Row row) {
        List<Value> values = new ArrayList<>();
        String quality = row.has("quality") ? quality(row.text("quality")) : "good";
        if (row.hasColumn("point") || row.hasColumn("mw")) {
            if (!row.hasColumn("mw") || !isGap(row, row.has("mw") ? row.text("mw") : "")) {
                values.add(new Value(row.text("point"), row.number("mw"), quality));
            }
            return values;
        }
        Map<String, String> qualities = new HashMap<>();
        Map<String, Cell> cells = new LinkedHashMap<>();
        row.columns.others().forEach((position, header) -> {
            Cell cell = row.line.cell(position);
            Matcher suffix = QUALITY.matcher(header);
            if (suffix.find()) {
                qualities.put(suffix.replaceFirst(""), quality(cell.text()));
            } else if (cells.put(header, cell) != null) {
                throw new InvalidInputException("point", header, "it has two columns; rename or remove one");
            }
        });
        if (cells.isEmpty()) {
            throw new InvalidInputException("point", null, "give point and mw columns, or one column for each point");
        }
        cells.forEach((header, cell) -> {
            if (isValue(row, header, cell)) {
                String point = UNIT.matcher(header).replaceFirst("");
                values.add(new Value(point, row.number(point, cell), qualities.getOrDefault(point, quality)));
            }
        });
        return values;
    }

    /** The values of a whole forecast, which one cell holds as a JSON object. */
    static Map<String, Double> named(Row row) {
        return Fields.of(JsonNodeFactory.instance.objectNode().set("values", row.json("values")))
                .numbersByName("values");
    }

    private static boolean isValue(Row row, String header, Cell cell) {
        if (OTHER_UNIT.matcher(header).find()) {
            throw new InvalidInputException("point", header, "its unit is not MW; convert the column");
        }
        if (cell.typed() || !Numbers.marks(cell.text()).isEmpty()) {
            return true;
        }
        if (isGap(row, cell.text())) {
            return false;
        }
        boolean point = row.file.survey().hasNumbersIn(header);
        if (!point) {
            row.file.report.note("column \"" + header + "\" holds no numbers, so it is not a point");
        }
        return point;
    }

    private static boolean isGap(Row row, String text) {
        boolean gap = GAPS.contains(Vocabulary.key(text));
        if (gap) {
            row.file.report.note("cells that hold " + (text.isEmpty() ? "nothing" : '"' + text + '"')
                    + " are gaps, and give no value");
        }
        return gap;
    }

    /** OPC writes good as a code from 192 up. */
    private static String quality(String written) {
        String key = Vocabulary.key(written);
        return key.matches("|good|ok|19[2-5]|21[6-9]") ? "good" : written.toLowerCase(Locale.ROOT);
    }

    private static Duration period(Row row) {
        Double minutes = row.file.options.intervalMinutes();
        if (minutes != null) {
            return Duration.ofMillis(Math.round(60_000 * Require.between("--interval", minutes, 0.001, 1440)));
        }
        Duration period = row.file.survey().period();
        if (period == null) {
            throw new InvalidInputException(
                    "period", "has no known length, as the file holds no whole day; add --interval MINUTES");
        }
        return period;
    }
}
