package dev.headroom.services.files.cell;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * The number of a period or an hour in its day.
 *
 * @param later whether a mark, as in 2* or 2B, puts it in the second of the two autumn hours; null with no mark
 */
public record PeriodLabel(int number, @Nullable Boolean later) {
    private static final Pattern LABEL = Pattern.compile("(?i)(?:he ?)?(\\d{1,5})(?:[.,]0++)? ?([abx*]|dst)?");

    public static @Nullable PeriodLabel of(String text) {
        Matcher label = LABEL.matcher(text);
        if (!label.matches()) {
            return null;
        }
        return new PeriodLabel(
                Integer.parseInt(label.group(1)),
                label.group(2) == null ? null : !label.group(2).equalsIgnoreCase("a"));
    }
}
