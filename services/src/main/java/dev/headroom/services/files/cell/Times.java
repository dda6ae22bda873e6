package dev.headroom.services.files.cell;

import dev.headroom.model.InvalidInputException;
import dev.headroom.services.files.DateOrder;
import dev.headroom.services.files.FileOptions;
import dev.headroom.services.files.RepeatedHour;
import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.OffsetDateTime;
import java.time.ZoneId;
import java.time.zone.ZoneOffsetTransition;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads the times of one file. What the flags and the file itself leave open is an error, never a guess. */
public final class Times {
    private static final Pattern ISO =
            Pattern.compile("\\d{4}-\\d\\d-\\d\\dT[01]\\d:\\d\\d:\\d\\d(Z|[-+]\\d\\d:\\d\\d)");
    private static final Pattern ZONE_NAME = Pattern.compile(":\\d\\d(?: ?[AP]M)? (?!UTC|GMT|[AP]M)[A-Z]{2,5}$");

    /** Times that only go forward. When {@code strict}, none comes twice. */
    public record Series(String name, boolean strict) {}

    private final FileOptions options;
    private final @Nullable ZoneId zone;
    private final Supplier<Survey> survey;
    // For each series and night, its last time in the first of the two hours; the greatest time once it is in the
    // second.
    private final Map<String, LocalDateTime> firstHour = new HashMap<>();

    public Times(FileOptions options, @Nullable ZoneId zone, Supplier<Survey> survey) {
        this.options = options;
        this.zone = zone;
        this.survey = survey;
    }

    /**
     * Reads the time in a cell.
     *
     * @param day the date for a cell that gives only the time of day
     * @param series whose time this is, to follow it through the hour that comes twice
     */
    public OffsetDateTime parse(String field, String text, Supplier<@Nullable LocalDate> day, Series series) {
        try {
            if (ISO.matcher(text).matches()) {
                return OffsetDateTime.parse(text);
            }
            if (ZONE_NAME.matcher(text).find()) {
                throw new InvalidInputException(
                        field,
                        text,
                        "abbreviations of zones are ambiguous; write an offset, or leave it out and add --zone");
            }
            WrittenTime written = WrittenTime.of(text);
            LocalDate date = written.date().isEmpty() ? day.get() : date(field, text, written);
            if (date == null) {
                throw new InvalidInputException(
                        field, text, "it has no date; add one, or name its column with --column date=HEADER");
            }
            if (written.sinceMidnight() == null) {
                throw new InvalidInputException(field, text, "it has no time of day; add one, as in 2026-03-02 09:00");
            }
            LocalDateTime local = date.atStartOfDay().plus(written.sinceMidnight());
            return written.zone() != null
                    ? local.atZone(written.zone()).toOffsetDateTime()
                    : inZone(field, text, local, series);
        } catch (DateTimeException e) {
            throw new InvalidInputException(field, text, "give a date and time that exist, such as 2026-03-02 09:00");
        }
    }

    public LocalDate date(String field, String text) {
        try {
            return date(field, text, WrittenTime.of(text));
        } catch (DateTimeException e) {
            throw new InvalidInputException(field, text, "give a date that exists, such as 2026-03-02");
        }
    }

    public ZoneId zone(String field, String text) {
        if (zone == null) {
            throw new InvalidInputException(
                    field,
                    text,
                    "it has no offset, so it is ambiguous; name its time zone, as in --zone Europe/Berlin or --zone UTC");
        }
        return zone;
    }

    private LocalDate date(String field, String text, WrittenTime written) {
        return Dates.parse(written.date(), options.dateOrder(), () -> {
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

    private boolean isStillInFirstHour(Series series, String field, LocalDateTime local) {
        String key = series.name + '\n' + field + local.toLocalDate();
        LocalDateTime last = firstHour.getOrDefault(key, LocalDateTime.MIN);
        boolean first = local.isAfter(last) || (local.equals(last) && !series.strict);
        firstHour.put(key, first ? local : LocalDateTime.MAX);
        return first;
    }

    private OffsetDateTime inZone(String field, String text, LocalDateTime local, Series series) {
        ZoneId here = zone(field, text);
        ZoneOffsetTransition change = here.getRules().getTransition(local);
        if (change == null) {
            return local.atZone(here).toOffsetDateTime();
        }
        if (change.isGap()) {
            throw new InvalidInputException(
                    field,
                    text,
                    "that time does not exist in " + here
                            + ", as the clocks went forward for daylight saving; if the file"
                            + " keeps standard time all year, add --zone " + change.getOffsetBefore());
        }
        if (options.repeatedHour() == null) {
            throw new InvalidInputException(
                    field,
                    text,
                    "it is ambiguous, as it came twice in " + here + " when daylight saving ended;"
                            + " add --repeated-hour earlier, later or sequence");
        }
        boolean earlier = options.repeatedHour() == RepeatedHour.SEQUENCE
                ? isStillInFirstHour(series, field, local)
                : options.repeatedHour() == RepeatedHour.EARLIER;
        return local.atOffset(earlier ? change.getOffsetBefore() : change.getOffsetAfter());
    }
}
