package dev.headroom.services.files.cell;

import static java.util.Objects.requireNonNull;

import dev.headroom.model.InvalidInputException;
import dev.headroom.services.files.DurationUnit;
import dev.headroom.services.files.table.Cell;
import dev.headroom.services.files.table.Vocabulary;
import java.time.DateTimeException;
import java.time.Duration;
import java.util.Locale;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Lengths of time: 15, 15 min, 900s, 1h30, 0:15:00 or PT15M. */
public final class DurationText {
    private static final Pattern CLOCK = Pattern.compile("(\\d{1,4}):([0-5]\\d)(?::([0-5]\\d(?:\\.\\d{1,9})?))?");
    private static final Pattern HOURS_AND_MINUTES = Pattern.compile("(\\d{1,3}) ?h ?([0-5]?\\d) ?(?:m|mins?)?");
    private static final Pattern WITH_UNIT =
            Pattern.compile("(.{1,40}?) ?(h|hrs?|hours?|m|mins?|minutes?|s|secs?|seconds?)\\.?");
    private static final double LONGEST_SECONDS = 366 * 86_400;

    private DurationText() {}

    /** {@code unit} is that of a bare number, and of the first part of 12:30; null when nothing names it. */
    public static Duration parse(String field, Cell cell, @Nullable DurationUnit unit, Function<Cell, Double> number) {
        double seconds = seconds(field, cell, unit, number);
        if (seconds < 0 || seconds > LONGEST_SECONDS) {
            throw new InvalidInputException(field, cell.text(), "give a length of time from 0 to a year");
        }
        return Duration.ofMillis(Math.round(seconds * 1000));
    }

    /** The unit that a header names, as in "duration (s)". One that no duration can be read in is refused. */
    public static @Nullable DurationUnit unitIn(String header) {
        String last = header.replaceFirst("[)\\]]$", "").replaceFirst("^.*[ _(\\[]", "");
        if (last.matches("(?i)ms|msec|millis(econds)?|d|days?")) {
            throw new InvalidInputException(
                    "the unit of duration", last, "convert the column to seconds, minutes or hours");
        }
        DurationUnit unit = unitNamed(header);
        return unit != null ? unit : unitNamed(last);
    }

    private static @Nullable DurationUnit unitNamed(String name) {
        return switch (Vocabulary.key(name).replaceFirst("^(duration|length)(in)?", "")) {
            case "h", "hr", "hrs", "hour", "hours", "hhmm", "hmm" -> DurationUnit.HOURS;
            case "m", "min", "mins", "minute", "minutes", "mmss" -> DurationUnit.MINUTES;
            case "s", "sec", "secs", "second", "seconds" -> DurationUnit.SECONDS;
            default -> null;
        };
    }

    private static double seconds(String field, Cell cell, @Nullable DurationUnit unit, Function<Cell, Double> number) {
        String text = cell.text().toLowerCase(Locale.ROOT);
        Matcher clock = CLOCK.matcher(text);
        if (clock.matches()) {
            double parts = Integer.parseInt(clock.group(1)) + Integer.parseInt(clock.group(2)) / 60.0;
            if (clock.group(3) != null) {
                return parts * 3600 + Double.parseDouble(clock.group(3));
            }
            if (unit == null || unit == DurationUnit.SECONDS) {
                throw new InvalidInputException(
                        field,
                        text,
                        "it is ambiguous; add --duration-unit hours for h:mm, or --duration-unit minutes for m:ss");
            }
            return parts * unit.seconds;
        }
        Matcher both = HOURS_AND_MINUTES.matcher(text);
        if (both.matches()) {
            return Integer.parseInt(both.group(1)) * 3600.0 + Integer.parseInt(both.group(2)) * 60.0;
        }
        if (text.startsWith("p")) {
            try {
                return (double) Duration.parse(text).toSeconds();
            } catch (DateTimeException e) {
                throw new InvalidInputException(field, cell.text(), "give minutes, such as 15");
            }
        }
        Matcher withUnit = WITH_UNIT.matcher(text);
        if (withUnit.matches()) {
            return number.apply(Cell.of(withUnit.group(1))) * requireNonNull(unitNamed(withUnit.group(2))).seconds;
        }
        return number.apply(cell) * (unit == null ? DurationUnit.MINUTES : unit).seconds;
    }
}
