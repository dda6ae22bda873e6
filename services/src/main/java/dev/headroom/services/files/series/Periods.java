package dev.headroom.services.files.series;

import dev.headroom.model.InvalidInputException;
import dev.headroom.services.files.cell.PeriodLabel;
import dev.headroom.services.files.cell.Survey;
import dev.headroom.services.files.cell.TimeContext;
import dev.headroom.services.files.pass.MappedTable;
import dev.headroom.services.files.pass.Row;
import dev.headroom.services.files.stated.TimeLabel;
import dev.headroom.services.files.table.Vocabulary;
import java.time.Duration;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.OffsetDateTime;
import java.time.ZonedDateTime;
import java.time.zone.ZoneOffsetTransition;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Places a day's numbered periods. On the two days when the clocks change, some files count them from midnight (1 to 23,
 * or 1 to 25), and some name them by the clock (1, 2, 4, or 1, 2, 2, 3). The day's own numbers show which.
 */
final class Periods {
    private static final List<Integer> PERIODS_A_DAY = List.of(24, 48, 96, 144, 288, 1440);
    private static final Duration HOUR = Duration.ofHours(1);

    private final MappedTable table;
    private final String header;
    private final boolean hours;
    private Optional<Duration> length = Optional.empty();
    private boolean lengthSought;
    private @Nullable Boolean hoursFromZero;

    Periods(MappedTable table) {
        this.table = table;
        header = Vocabulary.key(TimeLabel.of(table.columns().header("period")).name());
        hours = header.startsWith("hour") || header.equals("he");
    }

    static boolean endsHours(String header) {
        return Vocabulary.key(TimeLabel.of(header).name()).matches("he|hourend(ing)?");
    }

    OffsetDateTime start(Row row, Duration each) {
        LocalDate date = row.date();
        if (date == null) {
            throw new InvalidInputException("date", null, "fill in the cell");
        }
        String text = row.text("period");
        PeriodLabel label = PeriodLabel.of(text);
        int before = label == null ? -1 : label.number() - firstNumber();
        if (label == null || before < 0) {
            throw new InvalidInputException("period", text, "give a whole number, counted from 1");
        }
        TimeContext context = row.context("period");
        ZonedDateTime midnight = date.atStartOfDay(row.times().zone(date, context));
        Boolean later = label.later();
        if (changesClocks(midnight)) {
            Survey.Day day = table.survey().days().getOrDefault(Survey.dateText(row::cell), new Survey.Day());
            boolean byClock = later != null || isByClock(day, midnight, each);
            row.note("the clocks change on " + date + ", and its periods are read as "
                    + (byClock ? "named by the clock" : "counted from midnight"));
            if (!byClock) {
                ZonedDateTime start = midnight.plus(each.multipliedBy(before));
                requireOn(date, start.toLocalDateTime(), text);
                return start.toOffsetDateTime();
            }
            if (day.hasExtraHourInside()) {
                later = label.number() == 25;
                before = later
                        ? (int) Duration.between(
                                        date.atStartOfDay(), change(midnight).getDateTimeAfter())
                                .dividedBy(each)
                        : before;
            }
            before -= isNamedByLaterClock(day, midnight, each, label.number())
                    ? (int) change(midnight).getDuration().dividedBy(each)
                    : 0;
        }
        LocalDateTime start = date.atStartOfDay().plus(each.multipliedBy(before));
        requireOn(date, start, text);
        return row.times().place(text, start, later, context);
    }

    /** Known once a whole day of periods has been seen to end, or when the header speaks of hours. */
    Optional<Duration> length(Row row) {
        if (!lengthSought) {
            lengthSought = true;
            length = PERIODS_A_DAY.stream()
                    .filter(count -> table.survey().periodsStartAgain())
                    .map(Duration.ofDays(1)::dividedBy)
                    .filter(each -> fillsADay(row, each))
                    .findFirst()
                    .or(() -> hours ? Optional.of(HOUR) : Optional.empty());
        }
        return length;
    }

    private boolean fillsADay(Row row, Duration each) {
        long usual = Duration.ofDays(1).dividedBy(each);
        boolean filled = false;
        for (Map.Entry<String, Survey.Day> day : table.survey().days().entrySet()) {
            long last = day.getValue().last() + 1L - firstNumber();
            long actual = last == usual ? usual : periodsOn(row, day.getKey(), each);
            if (last > Math.max(usual, actual)) {
                return false;
            }
            filled |= last == actual;
        }
        return filled;
    }

    private static long periodsOn(Row row, String dateText, Duration each) {
        try {
            LocalDate date = row.times().date("date", dateText, row.context("date"));
            return count(date.atStartOfDay(row.times().zone(date, row.context("period"))), each);
        } catch (InvalidInputException e) {
            // That day's own rows report it.
            return Duration.ofDays(1).dividedBy(each);
        }
    }

    private boolean isByClock(Survey.Day day, ZonedDateTime midnight, Duration each) {
        long usual = Duration.ofDays(1).dividedBy(each);
        long actual = count(midnight, each);
        if (firstNumber() == 0 || day.hasExtraHourInside()) {
            return true;
        }
        if (actual > usual) {
            return day.last() == usual || (day.last() < usual && (hours || table.has("dstFlag")));
        }
        int beforeGap = periodsBefore(midnight, each);
        return day.last() > actual || (hours && !(day.has(beforeGap) && day.has(beforeGap + 1)));
    }

    /** In 1, 3, 4 the hour that ends as the clocks jump has the name that the later clock gives its end. */
    private boolean isNamedByLaterClock(Survey.Day day, ZonedDateTime midnight, Duration each, int number) {
        ZoneOffsetTransition change = change(midnight);
        int beforeGap = periodsBefore(midnight, each);
        return change.isGap()
                && firstNumber() == 1
                && !day.has(beforeGap)
                && number == beforeGap + change.getDuration().dividedBy(each);
    }

    /** A bare "hour" runs from 0 or from 1, as its numbers show. */
    private int firstNumber() {
        if (header.equals("hourbeginning")) {
            return 0;
        }
        if (!header.equals("hour")) {
            return 1;
        }
        if (hoursFromZero == null) {
            hoursFromZero = table.survey().days().values().stream().anyMatch(day -> day.has(0));
            table.report()
                    .note(
                            hoursFromZero
                                    ? "hours are numbered from 0, so each is read as a start"
                                    : "hours are numbered from 1, so hour 1 starts at midnight; if each is a start, call the column Hour Beginning");
        }
        return hoursFromZero ? 0 : 1;
    }

    private static void requireOn(LocalDate date, LocalDateTime start, String text) {
        if (!start.toLocalDate().equals(date)) {
            throw new InvalidInputException(
                    "period",
                    text,
                    "that day has no such period; check --interval, and if the file keeps standard time all year give --zone as an offset, such as -07:00");
        }
    }

    private static boolean changesClocks(ZonedDateTime midnight) {
        return !midnight.getOffset().equals(midnight.plusDays(1).getOffset());
    }

    private static ZoneOffsetTransition change(ZonedDateTime midnight) {
        return midnight.getZone().getRules().nextTransition(midnight.toInstant());
    }

    private static int periodsBefore(ZonedDateTime midnight, Duration each) {
        return (int) Duration.between(midnight.toInstant(), change(midnight).getInstant())
                .dividedBy(each);
    }

    private static long count(ZonedDateTime midnight, Duration each) {
        return Duration.between(midnight, midnight.plusDays(1)).dividedBy(each);
    }
}
