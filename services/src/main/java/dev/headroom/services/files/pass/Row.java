package dev.headroom.services.files.pass;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.headroom.model.InvalidInputException;
import dev.headroom.planning.codec.PatientKeys;
import dev.headroom.planning.json.Fields;
import dev.headroom.planning.json.Json;
import dev.headroom.planning.json.JsonText;
import dev.headroom.planning.json.PersonalFields;
import dev.headroom.services.files.DecimalMark;
import dev.headroom.services.files.Remark;
import dev.headroom.services.files.cell.DurationText;
import dev.headroom.services.files.cell.IntervalText;
import dev.headroom.services.files.cell.Numbers;
import dev.headroom.services.files.cell.Survey;
import dev.headroom.services.files.cell.TimeContext;
import dev.headroom.services.files.cell.Times;
import dev.headroom.services.files.cell.Words;
import dev.headroom.services.files.stated.StatedZone;
import dev.headroom.services.files.table.Cell;
import dev.headroom.services.files.table.Columns;
import dev.headroom.services.files.table.Line;
import java.time.Duration;
import java.time.LocalDate;
import java.time.OffsetDateTime;
import java.util.HashMap;
import java.util.Map;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** A row's cells by field, read as the values they stand for. An empty cell is a missing value. */
public final class Row {
    /** The headers of a duration column. */
    public static final String DURATION =
            "duration|minutes|duration min|duration mins|duration minutes|duration in minutes"
                    + "|seconds|duration s|duration sec|duration seconds|duration h|duration hours|duration hrs|duration secs";

    /** The headers of a column that gives each row's time zone. */
    public static final String ZONE = "timeZone|tz|utc offset";

    /** Only these, so that a patient's id is not taken from a file that was not made to give one. */
    public static final String PATIENT = "patient|patient key";

    private static final Pattern VOID = Pattern.compile("(?i)|-|#?n/?a|nat|nan|null|none");
    private static final Pattern TAG_GAP = Pattern.compile("[\\s\\h,;|]+");
    private static final Duration LONGEST_OVERNIGHT = Duration.ofHours(12);

    // Cyrillic or East Asian text that was read as Windows-1252 comes out as a run of accents and symbols.
    private static final Pattern GARBLED =
            Pattern.compile("\\x{fffd}|[\\xa1-\\xff]{4}|([\\xa1-\\xff]?[ƒ‚„†‡ˆ‰Œ˜™•].?){3}");

    private final MappedTable table;
    private final Line line;
    private final Map<String, Cell> substitutes;

    Row(MappedTable table, Line line, Map<String, Cell> substitutes) {
        this.table = table;
        this.line = line;
        this.substitutes = substitutes;
    }

    /** A column that is called only "zone" may as well name a part of a grid or a building, so its cells decide. */
    public static Columns withZoneColumn(Columns columns) {
        return columns.adopting(
                "timeZone",
                "zone|offset",
                cells -> !cells.isEmpty()
                        && cells.stream()
                                .allMatch(text -> StatedZone.known(text) != null
                                        && !text.matches("(?i)west|[a-z]{1,2}|[-+]\\d+")));
    }

    public MappedTable table() {
        return table;
    }

    public Line line() {
        return line;
    }

    public void note(String note) {
        table.report().note(note);
    }

    public void tally(Remark remark, @Nullable String detail) {
        table.report().tally(remark, line.number(), detail);
    }

    /** This row, as if its cell for a field held {@code text}. */
    public Row with(String field, String text) {
        Map<String, Cell> more = new HashMap<>(substitutes);
        more.put(field, Cell.of(text));
        return new Row(table, line, more);
    }

    public boolean hasColumn(String field) {
        return substitutes.containsKey(field) || table.columns().has(field);
    }

    public boolean has(String field) {
        return !cell(field).isEmpty();
    }

    public Cell cell(String field) {
        Cell substitute = substitutes.get(field);
        return substitute != null ? substitute : table.columns().cell(line, field);
    }

    /** A cell that is no field's own, with the words that {@code --value} gives for that field. */
    public Cell cellAs(String field, int position) {
        return table.file.substitutions.meaning(field, line.cell(position), line, table.report());
    }

    public String text(String field) {
        String text = required(field).text();
        if (table.options().encoding() == null && GARBLED.matcher(text).find()) {
            throw new InvalidInputException(
                    field,
                    text,
                    "it looks garbled; name the file's encoding, as in --encoding windows-1251 or --encoding GBK");
        }
        return text;
    }

    /** The clinic or grid: the row's own, or else the one that its flag gives. */
    public String site(String field, @Nullable String flagged) {
        if (!has(field)) {
            if (flagged == null) {
                throw new InvalidInputException(field, null, "give it in a column, or add --" + field + " ID");
            }
            return flagged;
        }
        if (flagged != null
                && !flagged.equals(text(field))
                && (!field.equals("clinic") || table.options().namesClinic())) {
            note("rows that name a " + field + " keep it; to replace it add --set " + field + "=" + flagged);
        }
        return text(field);
    }

    public double number(String field) {
        return number(field, required(field));
    }

    public double number(String field, Cell cell) {
        return Numbers.parse(
                field,
                cell,
                table.options().decimal(),
                () -> table.columns().heading().form().hasDecimalPoints()
                                && !cell.text().contains(",")
                        ? DecimalMark.POINT
                        : table.survey().decimalMark());
    }

    public boolean flag(String field) {
        Boolean flag = Words.yesOrNo(cell(field).text());
        if (flag == null) {
            throw new InvalidInputException(field, cell(field).text(), "give yes or no");
        }
        return flag;
    }

    /** A cell that holds a JSON list or object. */
    public JsonNode json(String field) {
        return json(field, required(field).text());
    }

    public static JsonNode json(String field, String text) {
        try {
            return JsonText.parse(text);
        } catch (InvalidInputException e) {
            throw new InvalidInputException(field, "is not valid JSON; write it as the event has it");
        }
    }

    /** A time of day alone takes its date from the date column. Of an interval, this is the start. */
    public OffsetDateTime time(String field) {
        String text = required(field).text();
        IntervalText interval = IntervalText.of(text);
        return times().parse(field, interval == null ? text : interval.start(), this::date, context(field));
    }

    /** A time of day alone is on the day of {@code start}. */
    public OffsetDateTime time(String field, OffsetDateTime start) {
        return time(field, required(field).text(), start);
    }

    public OffsetDateTime time(String field, String text, OffsetDateTime start) {
        return times().parse(field, text, start::toLocalDate, context(field));
    }

    /** From the end column, or else from an interval in the start's cell, or else from the duration column. */
    public @Nullable OffsetDateTime end(OffsetDateTime start) {
        String text = cell("end").text();
        if (isVoid("end")) {
            IntervalText interval =
                    IntervalText.of(cell(hasColumn("start") ? "start" : hasColumn("time") ? "time" : "date")
                            .text());
            if (interval == null) {
                Duration duration = duration();
                return duration == null ? null : start.plus(duration);
            }
            text = interval.end();
        }
        OffsetDateTime end = times().parseEnd(text, start, start.toLocalDate(), context("end"));
        if (end.isBefore(start)) {
            // A time of day alone may lie past midnight. A cell with a date reads the same both ways.
            OffsetDateTime nextDay =
                    times().parseEnd(text, start, start.toLocalDate().plusDays(1), context("end"));
            return nextDay.isAfter(start) && nextDay.isBefore(start.plus(LONGEST_OVERNIGHT)) ? nextDay : end;
        }
        return end;
    }

    /** The end column, in a table that gives no start. */
    public OffsetDateTime ending() {
        return times().parseEnding(required("end").text(), this::date, context("end"));
    }

    public @Nullable Duration duration() {
        if (isVoid("duration")) {
            return null;
        }
        return DurationText.parse("duration", cell("duration"), table.durationUnit(), cell -> number("duration", cell));
    }

    public @Nullable LocalDate date() {
        String text = Survey.dateText(this::cell);
        return text.isEmpty() ? null : times().date("date", text, context("date"));
    }

    public Times times() {
        return table.file.times;
    }

    public TimeContext context(String field) {
        return new TimeContext(
                table.clock(field),
                has("timeZone") ? StatedZone.of(text("timeZone")) : null,
                hasColumn("dstFlag") ? flag("dstFlag") : null,
                cell("grid").text() + cell("point").text() + cell("provider").text(),
                !hasColumn("provider"));
    }

    /** Puts a time in an event, if the row has it. */
    public void copyTime(String field, ObjectNode event) {
        if (has(field)) {
            event.put(field, iso(time(field)));
        }
    }

    /** Puts the patient in an event as a digest, so that the key itself is never sent, and the tags as a list. */
    public void copyPatient(ObjectNode event) {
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
    public static String iso(OffsetDateTime time) {
        return time.toInstant().toString();
    }

    /** What exports write for the end of a visit that never began. */
    private boolean isVoid(String field) {
        return VOID.matcher(cell(field).text()).matches();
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
