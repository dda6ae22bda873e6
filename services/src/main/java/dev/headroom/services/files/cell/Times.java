package dev.headroom.services.files.cell;

import dev.headroom.model.InvalidInputException;
import dev.headroom.services.files.DateOrder;
import dev.headroom.services.files.FileOptions;
import dev.headroom.services.files.stated.StatedZone;
import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.OffsetDateTime;
import java.time.ZoneId;
import java.util.HashSet;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads the times of one file. What the flags and the file itself leave open is an error, never a guess. */
public final class Times {
    private static final Pattern ISO =
            Pattern.compile("\\d{4}-\\d\\d-\\d\\dT[01]\\d:\\d\\d:\\d\\d(Z|[-+]\\d\\d:\\d\\d)");

    private final FileOptions options;
    private final @Nullable ZoneId given;
    private final Supplier<Survey> survey;
    private final Consumer<String> notes;
    private final ClockChanges changes;
    private final Set<TimeContext.Column> announced = new HashSet<>();

    /** {@code given} is the zone of the times for which the file states none. */
    public Times(FileOptions options, @Nullable ZoneId given, Supplier<Survey> survey, Consumer<String> notes) {
        this.options = options;
        this.given = given;
        this.survey = survey;
        this.notes = notes;
        changes = new ClockChanges(options, survey, notes);
    }

    /** Reads the time in a cell. {@code day} is the date for a cell that gives only the time of day. */
    public OffsetDateTime parse(String field, String text, Supplier<@Nullable LocalDate> day, TimeContext context) {
        return read(field, text, day, context, changes::start);
    }

    /** As {@link #parse}, for the end of something that began at {@code start}. */
    public OffsetDateTime parseEnd(String text, OffsetDateTime start, LocalDate day, TimeContext context) {
        return read("end", text, () -> day, context, local -> changes.endAfter(start, local));
    }

    /** As {@link #parse}, for the end of an interval that has no written start. */
    public OffsetDateTime parseEnding(String text, Supplier<@Nullable LocalDate> day, TimeContext context) {
        return read("end", text, day, context, changes::ending);
    }

    /** The start of a numbered period, by the clock. */
    public OffsetDateTime place(String text, LocalDateTime time, @Nullable Boolean later, TimeContext context) {
        return changes.start(new ClockChanges.Local(
                "period", text, time, zone("period", text, time, null, context), later, context));
    }

    public LocalDate date(String field, String text, TimeContext context) {
        try {
            return date(field, text, WrittenTime.of(text), context);
        } catch (DateTimeException e) {
            throw new InvalidInputException(field, text, "give a date that exists, such as 2026-03-02");
        }
    }

    public ZoneId zone(LocalDate date, TimeContext context) {
        return zone("date", date.toString(), date.atStartOfDay(), null, context);
    }

    private OffsetDateTime read(
            String field,
            String text,
            Supplier<@Nullable LocalDate> day,
            TimeContext context,
            Function<ClockChanges.Local, OffsetDateTime> place) {
        try {
            if (ISO.matcher(text).matches()) {
                return OffsetDateTime.parse(text);
            }
            WrittenTime written = WrittenTime.of(text);
            LocalDate date = written.date().isEmpty() ? day.get() : date(field, text, written, context);
            if (date == null) {
                throw new InvalidInputException(
                        field, text, "it has no date; add one, or name its column with --column date=HEADER");
            }
            if (written.sinceMidnight() == null) {
                throw new InvalidInputException(field, text, "it has no time of day; add one, as in 2026-03-02 09:00");
            }
            LocalDateTime time = date.atStartOfDay().plus(written.sinceMidnight());
            ZoneId zone = zone(field, text, time, written.zone(), context);
            return place.apply(new ClockChanges.Local(field, text, time, zone, written.later(), context));
        } catch (DateTimeException e) {
            throw new InvalidInputException(field, text, "give a date and time that exist, such as 2026-03-02 09:00");
        }
    }

    /** The nearest statement holds: the cell's, the row's, the column's, and only then the user's. */
    private ZoneId zone(
            String field, String text, LocalDateTime time, @Nullable StatedZone inCell, TimeContext context) {
        TimeContext.Column column = context.column();
        StatedZone own = inCell != null ? inCell : context.rowZone();
        StatedZone above = column.zone();
        StatedZone stated = own != null ? own : above;
        if (stated == null) {
            if (given == null) {
                throw new InvalidInputException(
                        field,
                        text,
                        "it has no offset, so it is ambiguous; name its time zone, as in --zone Europe/Berlin or --zone UTC");
            }
            if (options.zone() == null && announced.add(column)) {
                notes.accept("times with no offset are read in "
                        + StatedZone.of(given).text() + "; for another zone add --zone");
            }
            return given;
        }
        ZoneId zone = stated.at(time, above != null && above.exact() != null ? above.exact() : given, own != null);
        if (zone == null) {
            throw new InvalidInputException(field, text, stated.doubt());
        }
        if (stated.exact() == null && !stated.holdsIn(zone, time)) {
            notes.accept("times that the file calls " + stated.text() + " are read by the clocks of " + zone
                    + ", daylight saving included" + "; if it keeps one offset all year, give that as --zone");
        } else if (own == null && announced.add(column)) {
            announce(stated, column.source(), time);
        }
        return zone;
    }

    private void announce(StatedZone stated, String source, LocalDateTime time) {
        ZoneId flagged = options.zone();
        String says =
                "times are read in " + stated.text() + ", as " + (source.isEmpty() ? "the layout" : source) + " says";
        if (flagged != null && !stated.holdsIn(flagged, time)) {
            notes.accept(says + "; that contradicts --zone " + flagged + ", which is not used for them");
        } else if (flagged == null && !source.isEmpty()) {
            notes.accept(says);
        }
    }

    private LocalDate date(String field, String text, WrittenTime written, TimeContext context) {
        DateOrder stated = context.column().dateOrder();
        DateOrder flagged = options.dateOrder();
        if (stated != null && flagged != null && stated != flagged) {
            notes.accept("dates are read as --date-order says, though the file's header or layout gives another order");
        }
        return Dates.parse(written.date(), flagged != null ? flagged : stated, () -> {
            DateOrder order = survey.get().dateOrder();
            if (order == null) {
                throw new InvalidInputException(
                        field,
                        text,
                        "it is ambiguous, as the file does not show whether the day or the month comes first;"
                                + " add --date-order dmy or --date-order mdy");
            }
            return order;
        });
    }
}
