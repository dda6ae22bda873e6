package dev.headroom.services.files.stated;

import dev.headroom.services.files.DateOrder;
import java.text.Normalizer;
import java.util.Locale;
import java.util.Objects;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * The header of a column of times, such as {@code Time (UTC)}, {@code timestamp_utc} or {@code Date (dd/mm/yyyy)}.
 *
 * @param name what is left without the zone and the format
 */
public record TimeLabel(
        String name, @Nullable StatedZone zone, @Nullable DateOrder dateOrder) {
    private static final int LONGEST = 100;
    private static final Pattern BRACKETS = Pattern.compile("[(\\[](?:in )?([^()\\[\\]]+)[)\\]]");
    private static final Pattern LAST_WORD = Pattern.compile(
            "(?:(?:^|[ _.-]+)(?:in )?((?i:(?:utc|gmt)(?: ?[-+][\\d:]{1,5})?|local|cet)|[A-Z]{3,4}(?:/[A-Z]{3,4})?|[A-Z][a-z]+/[\\w/]+)|(?<=[a-z])(UTC|Utc|GMT))$");
    private static final Pattern FORMAT =
            Pattern.compile("(?i)(?:(?:yy|yyyy|mmm?|dd|hh|ss)[-./: T]{0,2}){2,6}|local(?: time)?");
    private static final Pattern ABBREVIATION = Pattern.compile("[A-Z]{2,4}T");

    public static TimeLabel of(String header) {
        if (header.length() > LONGEST) {
            return new TimeLabel(header, null, null);
        }
        if (FORMAT.matcher(header).matches()) {
            return new TimeLabel("", null, order(header));
        }
        String name = Normalizer.normalize(header, Normalizer.Form.NFKC);
        StatedZone zone = null;
        DateOrder order = null;
        for (MatchResult match : BRACKETS.matcher(name).results().toList()) {
            String text = match.group(1).strip();
            if (FORMAT.matcher(text).matches()) {
                order = order(text);
            } else if (isZone(text)) {
                zone = StatedZone.of(text);
            } else {
                continue;
            }
            name = name.replace(match.group(), "").strip();
        }
        Matcher last = LAST_WORD.matcher(name);
        if (zone == null && last.find()) {
            String word = Objects.requireNonNullElse(last.group(1), last.group(2));
            zone = StatedZone.known(word);
            name = zone != null || word.equalsIgnoreCase("local") ? name.substring(0, last.start()) : name;
        }
        return new TimeLabel(name, zone, order);
    }

    /** In lower case, "est" is an estimate. */
    private static boolean isZone(String text) {
        return ABBREVIATION.matcher(text).matches()
                || (StatedZone.known(text) != null && !text.matches("[Ee]st|[Ww]est"));
    }

    private static @Nullable DateOrder order(String format) {
        String letters = format.toLowerCase(Locale.ROOT).replaceAll("[^ymd]", "");
        return letters.startsWith("ddm") ? DateOrder.DMY : letters.startsWith("mmd") ? DateOrder.MDY : null;
    }
}
