package dev.headroom.services.files.cell;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** A cell that holds both ends of an interval, such as {@code 13.01.2026 00:00 - 13.01.2026 00:15}. */
public record IntervalText(String start, String end) {
    private static final int LONGEST = 170;
    private static final Pattern SPACED =
            Pattern.compile("(.*\\d[:h]\\d\\d.*?)(?: (?:-|to|bis) | ?[–—] ?|/(?=\\d{4}-))(.*\\d[:h]\\d\\d.*)");
    private static final Pattern CLOCKS = Pattern.compile("(\\d{1,2}):(\\d\\d)-(\\d{1,2}):(\\d\\d)");
    private static final Pattern LAST_ZONE = Pattern.compile("( \\([^()]++\\)| (?![AP]M)[A-Z]{3,4})$");

    public static @Nullable IntervalText of(String text) {
        if (text.length() > LONGEST || !mayHoldTwoClocks(text)) {
            return null;
        }
        Matcher spaced = SPACED.matcher(text);
        if (spaced.matches()) {
            // A zone that is written once, at the end, is that of both.
            Matcher zone = LAST_ZONE.matcher(spaced.group(2));
            boolean shared = zone.find() && !LAST_ZONE.matcher(spaced.group(1)).find();
            return new IntervalText(spaced.group(1) + (shared ? zone.group() : ""), spaced.group(2));
        }
        Matcher clocks = CLOCKS.matcher(text);
        if (!clocks.matches()) {
            return null;
        }
        // In 14:00-05:00 the second part is an offset.
        int end = minutes(clocks, 3);
        int dash = text.indexOf('-');
        return end == 0 || end > minutes(clocks, 1)
                ? new IntervalText(text.substring(0, dash), text.substring(dash + 1))
                : null;
    }

    /** Spares the patterns for the usual cell, whose colons are all within one clock. */
    private static boolean mayHoldTwoClocks(String text) {
        return text.lastIndexOf(':') - text.indexOf(':') > 3 || text.indexOf('h') != text.lastIndexOf('h');
    }

    private static int minutes(Matcher clocks, int group) {
        return 60 * Integer.parseInt(clocks.group(group)) + Integer.parseInt(clocks.group(group + 1));
    }
}
