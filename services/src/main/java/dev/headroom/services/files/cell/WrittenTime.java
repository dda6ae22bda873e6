package dev.headroom.services.files.cell;

import dev.headroom.services.files.stated.StatedZone;
import java.text.Normalizer;
import java.time.DateTimeException;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A cell split into what it says of the date, the time of day and the offset. Any of them may be missing.
 *
 * @param date still as text, because reading it may take a look at the rest of the file
 * @param sinceMidnight a whole day for 24:00
 * @param later whether a mark puts it in the second of the two autumn hours, as in 2B:00, or in the first
 */
record WrittenTime(
        String date,
        @Nullable Duration sinceMidnight,
        @Nullable StatedZone zone,
        @Nullable Boolean later) {
    private static final String ZONE = " ?(?<zone>z|(?:utc|gmt)?[-+]\\d{1,2}(?::?\\d{2})?|utc|gmt)?";
    private static final Pattern NAMED_ZONE = Pattern.compile(
            "(?<=\\d|[AaPp][Mm]|Z)(?: ?[(\\[]([^()\\[\\]]++)[)\\]]| (?![AP]M$)([A-Z]{2,5}(?:/[A-Z]{3,4})?|[A-Z][a-z]++/[\\w/-]++))$");
    private static final Pattern REPEAT_MARK = Pattern.compile("(?<=\\d)(?:([AB])(?=:\\d\\d)| ?(?:DST|\\*)$)");
    private static final List<Pattern> CLOCKS = List.of(
            clock(
                    "(?<h>\\d{1,2})[:h](?<m>\\d{2})(?::(?<s>\\d{2})(?:[.,](?<f>\\d{1,9}))?)?",
                    "(?:^|(?<=\\d)[t_]|,? (?:at |- )?)"),
            clock("(?<h>\\d{1,2})\\.(?<m>\\d{2})(?:\\.(?<s>\\d{2}))?(?<f>)", " "),
            clock("(?<h>\\d{2})(?<m>\\d{2})(?<s>\\d{2})?(?:\\.(?<f>\\d{1,9}))?", "(?<=^\\d{8})[t ]?"),
            clock("(?<h>\\d{1,2})(?<m>)(?<s>)(?<f>)(?= ?[ap]\\.?m)", "(?:^|,? )"));
    private static final Pattern EPOCH = Pattern.compile("1\\d{9}(\\d{3})?");
    private static final Pattern SERIAL = Pattern.compile("[2-6]\\d{4}[.,]\\d{1,20}|[2-6]\\d{4}");
    private static final LocalDate SERIAL_ZERO = LocalDate.of(1899, 12, 30);
    private static final int LONGEST = 80;

    /** @throws DateTimeException when the clock or the offset is impossible */
    static WrittenTime of(String written) {
        if (written.length() > LONGEST) {
            throw new DateTimeException("too long");
        }
        if (written.chars().allMatch(c -> (c > '*' && c <= ':') || c == ' ' || c == 'T')) {
            return plain(written);
        }
        Matcher mark = REPEAT_MARK.matcher(written);
        Boolean later = mark.find() ? !"A".equals(mark.group(1)) : null;
        String unmarked = mark.replaceFirst("");
        Matcher named = NAMED_ZONE.matcher(unmarked);
        StatedZone zone =
                named.find() ? StatedZone.of(Objects.requireNonNullElse(named.group(1), named.group(2))) : null;
        WrittenTime time = plain(named.replaceFirst(""));
        return new WrittenTime(time.date, time.sinceMidnight, time.zone != null ? time.zone : zone, later);
    }

    private static WrittenTime plain(String written) {
        String text = Normalizer.normalize(written, Normalizer.Form.NFKC)
                .toLowerCase(Locale.ROOT)
                .replace('−', '-')
                .replaceAll(" +", " ");
        if (EPOCH.matcher(text).matches()) {
            long count = Long.parseLong(text);
            return of(Instant.ofEpochMilli(text.length() > 10 ? count : count * 1000)
                    .toString());
        }
        if (SERIAL.matcher(text).matches()) {
            // A spreadsheet's count of days, left bare by a cell that lost its format.
            double days = Double.parseDouble(text.replace(',', '.'));
            Duration time = text.length() > 5 ? Duration.ofSeconds(Math.round(days % 1 * 86_400)) : null;
            return new WrittenTime(SERIAL_ZERO.plusDays((long) days).toString(), time, null, null);
        }
        for (Pattern pattern : CLOCKS) {
            Matcher clock = pattern.matcher(text);
            if (clock.find()) {
                String zone = clock.group("zone");
                return new WrittenTime(
                        text.substring(0, clock.start()),
                        sinceMidnight(clock),
                        zone == null ? null : StatedZone.of(offset(zone)),
                        null);
            }
        }
        return new WrittenTime(text, null, null, null);
    }

    private static Pattern clock(String digits, String before) {
        return Pattern.compile(before + digits + "(?: ?(?<half>[ap])\\.?m\\.?)?" + ZONE + "$");
    }

    private static Duration sinceMidnight(Matcher clock) {
        int hour = part(clock.group("h"));
        String half = clock.group("half");
        if (half != null) {
            if (hour > 12) {
                throw new DateTimeException("no such hour");
            }
            hour = hour % 12 + (half.equals("p") ? 12 : 0);
        }
        int nanos = part((Objects.toString(clock.group("f"), "") + "000000000").substring(0, 9));
        LocalTime time = LocalTime.of(hour == 24 ? 0 : hour, part(clock.group("m")), part(clock.group("s")), nanos);
        return Duration.ofNanos(time.toNanoOfDay()).plusDays(hour == 24 ? 1 : 0);
    }

    private static ZoneOffset offset(String zone) {
        String signed = zone.replaceFirst("^(utc|gmt|z)", "").replaceFirst("^([-+])(\\d:)", "$10$2");
        return signed.isEmpty() ? ZoneOffset.UTC : ZoneOffset.of(signed);
    }

    private static int part(@Nullable String digits) {
        return digits == null || digits.isEmpty() ? 0 : Integer.parseInt(digits);
    }
}
