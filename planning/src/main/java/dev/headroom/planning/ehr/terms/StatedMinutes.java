package dev.headroom.planning.ehr.terms;

import dev.headroom.planning.ehr.Guess;
import dev.headroom.planning.settings.EhrMapping;
import java.time.DateTimeException;
import java.time.Duration;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads a duration as 40 with a unit, 40 min, M40, PT40M or 00:40. */
public final class StatedMinutes {
    private static final String NUMBER = "\\+?(\\d{1,9}(?:[.,]\\d{0,9})?|\\.\\d{1,9})";
    private static final Pattern UNIT_AFTER = Pattern.compile(NUMBER + "\\s*+(\\p{L}*+)\\.?");
    private static final Pattern UNIT_BEFORE = Pattern.compile("([SMHDWsmhdw])" + NUMBER);
    private static final Pattern CLOCK = Pattern.compile("(\\d{1,2}):([0-5]\\d)(?::[0-5]\\d)?");

    /** No booking lasts four minutes or less, and many senders mean minutes where the standard says seconds. */
    private static final int MOST_BARE_MINUTES = 240;

    private StatedMinutes() {}

    /**
     * Null if it cannot be read.
     *
     * @param units the code and the text of its unit, of which the first that is known counts
     */
    public static @Nullable Double of(String amount, List<String> units, Set<Guess> guesses) {
        Matcher before = UNIT_BEFORE.matcher(amount);
        if (before.matches()) {
            return in(before.group(2), List.of(before.group(1)));
        }
        Matcher after = UNIT_AFTER.matcher(amount);
        if (!after.matches()) {
            return spelt(amount);
        }
        if (!after.group(2).isEmpty()) {
            return in(after.group(1), List.of(after.group(2)));
        }
        if (!units.stream().allMatch(String::isEmpty)) {
            return in(after.group(1), units);
        }
        double bare = number(after.group(1));
        if (bare > 0 && bare <= MOST_BARE_MINUTES) {
            guesses.add(Guess.DURATION_UNIT);
            return bare;
        }
        return bare / 60;
    }

    private static @Nullable Double in(String amount, List<String> units) {
        for (String unit : units) {
            double seconds = switch (EhrMapping.plain(unit)) {
                case "ms" -> 0.001;
                case "s", "sec", "secs", "second", "seconds" -> 1;
                case "m", "mn", "min", "mins", "minute", "minutes" -> 60;
                case "h", "hr", "hrs", "hour", "hours" -> 3600;
                case "d", "day", "days" -> 86_400;
                case "w", "wk", "week", "weeks" -> 604_800;
                default -> 0;
            };
            if (seconds > 0) {
                return number(amount) * seconds / 60;
            }
        }
        return null;
    }

    private static @Nullable Double spelt(String amount) {
        Matcher clock = CLOCK.matcher(amount);
        if (clock.matches()) {
            return 60 * number(clock.group(1)) + number(clock.group(2));
        }
        try {
            return Duration.parse(amount).toSeconds() / 60.0;
        } catch (DateTimeException e) {
            return null;
        }
    }

    private static double number(String text) {
        return Double.parseDouble(text.replace(',', '.'));
    }
}
