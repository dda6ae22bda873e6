package dev.headroom.services.files.rows;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.headroom.model.InvalidInputException;
import dev.headroom.planning.codec.PatientKeys;
import dev.headroom.planning.json.Fields;
import dev.headroom.planning.json.Json;
import dev.headroom.planning.json.JsonText;
import dev.headroom.planning.json.PersonalFields;
import dev.headroom.services.files.DecimalMark;
import dev.headroom.services.files.DurationUnit;
import dev.headroom.services.files.cell.DurationText;
import dev.headroom.services.files.cell.Numbers;
import dev.headroom.services.files.cell.Times;
import dev.headroom.services.files.table.Cell;
import dev.headroom.services.files.table.Columns;
import dev.headroom.services.files.table.Line;
import dev.headroom.services.files.table.Vocabulary;
import java.time.Duration;
import java.time.LocalDate;
import java.time.OffsetDateTime;
import java.util.HashMap;
import java.util.Map;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** A row's cells by field, read as the values they stand for. An empty cell is a missing value. */
final class Row {
    /** The headers of a duration column. */
    static final String DURATION = "duration|minutes|duration min|duration mins|duration minutes|duration in minutes"
            + "|seconds|duration s|duration sec|duration seconds|duration h|duration hours";

    /** Only these, so that a patient's id is not taken from a file that was not made to give one. */
    static final String PATIENT = "patient|patient key";

    private static final Pattern VOID = Pattern.compile("(?i)|-|#?n/?a|nat|nan|null|none");
    private static final Pattern TAG_GAP = Pattern.compile("[\\s\\h,;|]+");
    private static final Duration LONGEST_OVERNIGHT = Duration.ofHours(12);
    // Cyrillic or East Asian text that was read as Windows-1252 comes out as a run of accents and symbols.
    private static final Pattern GARBLED =
            Pattern.compile("\\x{fffd}|[\\xa1-\\xff]{4}|([\\xa1-\\xff]?[ƒ‚„†‡ˆ‰Œ˜™•].?){3}");

    final TableFile file;
    final Columns columns;
    final Line line;
    private final Map<String, Cell> constants;

    Row(TableFile file, Columns columns, Line line, Map<String, Cell> constants) {
        this.file = file;
        this.columns = columns;
        this.line = line;
        this.constants = constants;
    }

    /** This row, as if its cell for a field held {@code text}. */
    Row with(String field, String text) {
        Map<String, Cell> more = new HashMap<>(constants);
        more.put(field, Cell.of(text));
        return new Row(file, columns, line, more);
    }

    boolean hasColumn(String field) {
        return constants.containsKey(field) || columns.positions().containsKey(field);
    }

    boolean has(String field) {
        return !cell(field).isEmpty();
    }

    String text(String field) {
        String text = required(field).text();
        if (file.options.encoding() == null && GARBLED.matcher(text).find()) {
            throw new InvalidInputException(
                    field,
                    text,
                    "it looks garbled; name the file's encoding, as in --encoding windows-1251 or --encoding GBK");
        }
        return text;
    }

    /** The clinic or grid: the row's own, or else the one that its flag gives. */
    String site(String field, @Nullable String flagged) {
        if (!has(field)) {
            if (flagged == null) {
                throw new InvalidInputException(field, null, "give it in a column, or add --" + field + " ID");
            }
            return flagged;
        }
        if (flagged != null && !flagged.equals(text(field))) {
            file.report.note(
                    "rows that name a " + field + " keep it; to replace it add --set " + field + "=" + flagged);
        }
        return text(field);
    }

    double number(String field) {
        return number(field, required(field));
    }

    double number(String field, Cell cell) {
        return Numbers.parse(
                field,
                cell,
                file.options.decimal(),
                () -> columns.pointByDefault() && !cell.text().contains(",")
                        ? DecimalMark.POINT
                        : file.survey().decimalMark());
    }

    boolean flag(String field) {
        return switch (Vocabulary.key(cell(field).text())) {
            case "true", "yes", "y", "1", "x" -> true;
            case "false", "no", "n", "0", "" -> false;
            default -> throw new InvalidInputException(field, cell(field).text(), "give yes or no");
        };
    }

    /** A cell that holds a JSON list or object. */
    JsonNode json(String field) {
        return json(field, required(field).text());
    }

    static JsonNode json(String field, String text) {
        try {
            return JsonText.parse(text);
        } catch (InvalidInputException e) {
            throw new InvalidInputException(field, "is not valid JSON; write it as the event has it");
        }
    }

    /** A time of day alone takes its date from the date column. */
    OffsetDateTime time(String field) {
        return file.times.parse(field, required(field).text(), this::date, series());
    }

    /** A time of day alone is on the day of {@code start}. */
    OffsetDateTime time(String field, OffsetDateTime start) {
        return time(field, required(field).text(), start);
    }

    OffsetDateTime time(String field, String text, OffsetDateTime start) {
        return file.times.parse(field, text, start::toLocalDate, series());
    }

    /** From the end column, or else from the duration column. */
    @Nullable
    OffsetDateTime end(OffsetDateTime start) {
        if (isVoid("end")) {
            return !isVoid("duration") ? start.plus(duration()) : null;
        }
        OffsetDateTime end = time("end", start);
        if (end.isBefore(start)) {
            // A time of day alone may lie past midnight. A cell with a date reads the same both ways.
            OffsetDateTime nextDay = time("end", start.plusDays(1));
            return nextDay.isAfter(start) && nextDay.isBefore(start.plus(LONGEST_OVERNIGHT)) ? nextDay : end;
        }
        return end;
    }

    @Nullable
    LocalDate date() {
        if (has("year")) {
            return file.times.date("date", text("year") + "-" + text("month") + "-" + text("day"));
        }
        return has("date") ? file.times.date("date", text("date")) : null;
    }

    /** Puts a time in an event, if the row has it. */
    void copyTime(String field, ObjectNode event) {
        if (has(field)) {
            event.put(field, iso(time(field)));
        }
    }

    /** Puts the patient in an event as a digest, so that the key itself is never sent, and the tags as a list. */
    void copyPatient(ObjectNode event) {
        if (!isVoid("patient")) {
            event.put("patient", PatientKeys.digest(cell("patient").text().strip()));
        }
        if (!isVoid("tags")) {
            String written = cell("tags").text();
            event.set(
                    "tags",
                    written.startsWith("[")
                            ? json("tags")
                            : Json.MAPPER.valueToTree(
                                    TAG_GAP.splitAsStream(written).toList()));
            event.set("tags", Json.MAPPER.valueToTree(PersonalFields.tags(Fields.of(event))));
        }
    }

    /** In UTC, so that one instant gives one event however the file wrote it. */
    static String iso(OffsetDateTime time) {
        return time.toInstant().toString();
    }

    private Duration duration() {
        DurationUnit unit = file.options.durationUnit();
        Integer position = columns.positions().get("duration");
        if (unit == null && position != null) {
            unit = DurationText.unitNamed(columns.header().get(position));
        }
        return DurationText.parse("duration", cell("duration"), unit, cell -> number("duration", cell));
    }

    /** What exports write for the end of a visit that never began. */
    private boolean isVoid(String field) {
        return VOID.matcher(cell(field).text()).matches();
    }

    private Times.Series series() {
        return new Times.Series(cell("point").text() + cell("provider").text(), !hasColumn("provider"));
    }

    private Cell cell(String field) {
        return constants.getOrDefault(field, columns.cell(line, field));
    }

    private Cell required(String field) {
        if (!has(field)) {
            String fix = hasColumn(field)
                    ? "fill in the cell"
                    : "no column has that name, so map one with --column " + field + "=HEADER, or add --set " + field
                            + "=VALUE";
            throw new InvalidInputException(field, null, fix);
        }
        return cell(field);
    }
}
