package dev.headroom.services.files.cell;

import dev.headroom.services.files.DateOrder;
import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.Month;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Calendar dates in the spellings of exports: 2026-03-02, 20260302, 2.3.2026, 3/2/26, 2-Mar-26, March 2nd, 2026. */
final class Dates {
    private static final Pattern WEEKDAY = Pattern.compile("^(mon|tue|wed|thu|fri|sat|sun)[a-z]*+\\.?,? ?");
    private static final Pattern YEAR_FIRST = Pattern.compile("(\\d{4})[-/.年] ?(\\d{1,2})[-/.月] ?(\\d{1,2})[.日]?");
    private static final Pattern COMPACT = Pattern.compile("(\\d{4})(\\d{2})(\\d{2})");
    private static final Pattern YEAR_LAST =
            Pattern.compile("(\\d{1,2})([-/.]) ?(\\d{1,2})\\2 ?(\\d{4}|\\d{2})(?!\\d)");
    private static final Pattern DAY_MONTH =
            Pattern.compile("(\\d{1,2})(?:st|nd|rd|th|\\.)?[-/ ]?([a-z]{3,9})\\.?,?[-/ ]?(\\d{4}|\\d{2})");
    private static final Pattern MONTH_DAY =
            Pattern.compile("([a-z]{3,9})\\.?[-/ ](\\d{1,2})(?:st|nd|rd|th)?,?[-/ ](\\d{4}|\\d{2})");

    private Dates() {}

    /** The one order in which a cell that starts with a date like 25/03/2026 can be read, if there is just one. */
    static @Nullable DateOrder orderShownBy(String text) {
        Matcher date =
                YEAR_LAST.matcher(WEEKDAY.matcher(text.toLowerCase(Locale.ROOT)).replaceFirst(""));
        if (!date.lookingAt() || (part(date, 1) > 12) == (part(date, 3) > 12)) {
            return null;
        }
        return part(date, 1) > 12 ? DateOrder.DMY : DateOrder.MDY;
    }

    /**
     * Reads a date.
     *
     * @param text in lower case
     * @param order asked for only when the text does not settle it
     * @throws DateTimeException when the text is no date
     */
    static LocalDate parse(String text, @Nullable DateOrder given, Supplier<DateOrder> order) {
        String bare = WEEKDAY.matcher(text).replaceFirst("");
        for (Pattern pattern : List.of(YEAR_FIRST, COMPACT)) {
            Matcher date = pattern.matcher(bare);
            if (date.matches()) {
                return LocalDate.of(part(date, 1), part(date, 2), part(date, 3));
            }
        }
        Matcher date = YEAR_LAST.matcher(bare);
        if (date.matches()) {
            // No country writes the month first with dots.
            boolean dayFirst = date.group(2).equals(".") || part(date, 1) == part(date, 3);
            return switch (given != null ? given : dayFirst ? DateOrder.DMY : order.get()) {
                case DMY -> of(part(date, 4), part(date, 3), part(date, 1));
                case MDY -> of(part(date, 4), part(date, 1), part(date, 3));
                case YMD -> of(part(date, 1), part(date, 3), part(date, 4));
            };
        }
        date = DAY_MONTH.matcher(bare);
        if (date.matches()) {
            return of(part(date, 3), month(date.group(2)), part(date, 1));
        }
        date = MONTH_DAY.matcher(bare);
        if (date.matches()) {
            return of(part(date, 3), month(date.group(1)), part(date, 2));
        }
        throw new DateTimeException("not a date");
    }

    private static LocalDate of(int year, int month, int day) {
        return LocalDate.of(year >= 100 ? year : year + (year < 70 ? 2000 : 1900), month, day);
    }

    private static int month(String name) {
        return Arrays.stream(Month.values())
                .filter(month -> month.name().startsWith(name.toUpperCase(Locale.ROOT)))
                .findFirst()
                .orElseThrow(() -> new DateTimeException("not a month"))
                .getValue();
    }

    private static int part(Matcher date, int group) {
        return Integer.parseInt(date.group(group));
    }
}
