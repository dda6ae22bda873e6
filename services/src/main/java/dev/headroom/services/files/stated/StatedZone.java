package dev.headroom.services.files.stated;

import static java.util.Objects.requireNonNull;

import java.time.DateTimeException;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A time zone as a file names it. An abbreviation is less than a zone: IST has three meanings, and people write CET
 * for the summer too.
 *
 * @param exact null for an abbreviation
 * @param offsets what an abbreviation may stand for; none if it is unknown
 * @param home a place that uses the abbreviation for a part of the year
 */
public record StatedZone(
        String text,
        @Nullable ZoneId exact,
        List<ZoneOffset> offsets,
        @Nullable ZoneId home) {
    private static final Map<String, StatedZone> NAMES = names();
    private static final Pattern OFFSET = Pattern.compile("(?i)(?:utc|gmt)? ?([-+]) ?(\\d{1,2})(?::?(\\d\\d))?h?");
    private static final Pattern IN_TITLE = Pattern.compile(
            "(?<![\\w/])(?:(?:UTC|GMT)(?: ?[-+] ?\\d{1,2}(?::?\\d\\d)?)?|[A-Z][a-z]+(?:/[A-Z][\\w-]+){1,2}|[A-Z]{3,4}(?:/[A-Z]{3,4})?"
                    + "|(?:Eastern|Central|Mountain|Pacific)(?: [A-Z][a-z]+)? Time)(?![\\w/])");
    private static final Pattern ANNOUNCED =
            Pattern.compile("(?i)\\b(?:time[ _]?zone|zeitzone|tz)\\b(?: is)?[\\s:=]*+(.{1,60})");
    private static final Pattern ABOUT_TIMES = Pattern.compile("(?i)time|zeit|hour|UTC|GMT|[(/]");
    private static final Pattern CLOCK = Pattern.compile("(?<![-+\\d])\\d{1,2}:\\d\\d");

    public static StatedZone of(ZoneId zone) {
        return new StatedZone(zone.equals(ZoneOffset.UTC) ? "UTC" : zone.getId(), zone, List.of(), null);
    }

    /** For text that can only be a zone, known or not. */
    public static StatedZone of(String text) {
        return Objects.requireNonNullElse(known(text), new StatedZone(text, null, List.of(), null));
    }

    public static @Nullable StatedZone known(String text) {
        StatedZone named = NAMES.get(text.toUpperCase(Locale.ROOT).replace(" / ", "/"));
        if (named != null) {
            return named;
        }
        Matcher offset = OFFSET.matcher(text.replace('−', '-'));
        try {
            if (offset.matches()) {
                int sign = offset.group(1).equals("-") ? -1 : 1;
                int minutes = Integer.parseInt(Objects.requireNonNullElse(offset.group(3), "0"));
                return of(ZoneOffset.ofHoursMinutes(sign * Integer.parseInt(offset.group(2)), sign * minutes));
            }
            return text.contains("/") ? of(ZoneId.of(text)) : null;
        } catch (DateTimeException noZone) {
            return null;
        }
    }

    /** The zone that a title gives to the rows. In "exported 09:12 CET" it is only the export's own. */
    public static @Nullable StatedZone inTitle(String title) {
        Matcher announced = ANNOUNCED.matcher(title);
        if (announced.find()) {
            String text = announced.group(1).strip();
            // Windows writes "(UTC+01:00) Amsterdam, Berlin" in the summer too.
            StatedZone zone = text.matches("\\((UTC|GMT)[^)]*\\) .+") ? null : firstIn(text);
            return zone != null ? zone : text.matches("(?i)local.*") ? null : of(text);
        }
        return ABOUT_TIMES.matcher(title).find() && !CLOCK.matcher(title).find() ? firstIn(title) : null;
    }

    /**
     * The zone in which to read a local time, or null if that is open.
     *
     * @param usual the zone that the user or the column gives, which may settle what an abbreviation means
     * @param own whether this was written for that one time, and so tells the two autumn hours apart
     */
    public @Nullable ZoneId at(LocalDateTime local, @Nullable ZoneId usual, boolean own) {
        if (exact != null) {
            return exact;
        }
        if (usual != null) {
            for (ZoneOffset offset : offsets) {
                if (usual.getRules().isValidOffset(local, offset)) {
                    return own ? offset : usual;
                }
            }
            boolean inOtherSeason = Stream.of(1, 7).anyMatch(month -> holdsIn(usual, local.withMonth(month)));
            if (inOtherSeason || (offsets.isEmpty() && !own)) {
                return usual;
            }
        }
        return offsets.size() == 1 && (home == null || holdsIn(home, local)) ? offsets.get(0) : null;
    }

    /** Whether reading a time in that zone is just what this says. */
    public boolean holdsIn(ZoneId zone, LocalDateTime local) {
        return exact != null
                ? zone.getRules().equals(exact.getRules())
                : offsets.stream().anyMatch(offset -> zone.getRules().isValidOffset(local, offset));
    }

    /** Why {@link #at} found no zone, and the fix. */
    public String doubt() {
        if (offsets.size() == 1 && home != null) {
            return text + " is ambiguous, as clocks do not show it on that day; add --zone " + offsets.get(0)
                    + " if the file keeps it all year, or a zone such as --zone " + home;
        }
        return offsets.isEmpty()
                ? "the zone \"" + text + "\" is unknown or ambiguous; write an offset, or leave it out and add --zone"
                : "the abbreviation " + text + " is ambiguous; add the --zone that uses it, or write an offset";
    }

    private static @Nullable StatedZone firstIn(String text) {
        return IN_TITLE.matcher(text)
                .results()
                .map(MatchResult::group)
                .filter(word -> !word.equals("WEST") && !word.equals("WET"))
                .map(StatedZone::known)
                .filter(Objects::nonNull)
                .findFirst()
                .orElse(null);
    }

    private static Map<String, StatedZone> names() {
        Map<String, StatedZone> names = new HashMap<>();
        Stream.of("UTC", "GMT", "Z", "ZULU").forEach(name -> names.put(name, of(ZoneOffset.UTC)));
        seasons(names, "Europe/Brussels", "CET", "CEST", "+01:00", "CENTRAL EUROPEAN TIME");
        seasons(names, "Europe/Berlin", "MEZ", "MESZ", "+01:00");
        seasons(names, "Europe/Helsinki", "EET", "EEST", "+02:00");
        seasons(names, "Europe/Lisbon", "WET", "WEST", "Z");
        seasons(
                names,
                "America/New_York",
                "EST",
                "EDT",
                "-05:00",
                "ET",
                "EPT",
                "EASTERN TIME",
                "EASTERN PREVAILING TIME");
        seasons(
                names,
                "America/Chicago",
                "CST",
                "CDT",
                "-06:00",
                "CT",
                "CPT",
                "CENTRAL TIME",
                "CENTRAL PREVAILING TIME");
        seasons(names, "America/Denver", "MST", "MDT", "-07:00", "MT", "MPT", "MOUNTAIN TIME");
        seasons(
                names,
                "America/Los_Angeles",
                "PST",
                "PDT",
                "-08:00",
                "PT",
                "PPT",
                "PACIFIC TIME",
                "PACIFIC PREVAILING TIME");
        seasons(names, "Pacific/Auckland", "NZST", "NZDT", "+12:00");
        names.put("GMT/BST", of(ZoneId.of("Europe/London")));
        Map.of(
                        "AEST",
                        "+10:00",
                        "AEDT",
                        "+11:00",
                        "ACST",
                        "+09:30",
                        "ACDT",
                        "+10:30",
                        "AWST",
                        "+08:00",
                        "JST",
                        "+09:00",
                        "CST",
                        "-06:00 +08:00",
                        "BST",
                        "+01:00 +06:00",
                        "IST",
                        "+05:30 +01:00 +02:00",
                        "AST",
                        "-04:00 +03:00")
                .forEach((name, offsets) -> names.put(
                        name,
                        new StatedZone(
                                name,
                                null,
                                Arrays.stream(offsets.split(" ", -1))
                                        .map(ZoneOffset::of)
                                        .toList(),
                                null)));
        Map.of("EASTERN", "EST", "CENTRAL", "CST", "MOUNTAIN", "MST", "PACIFIC", "PST")
                .forEach((region, name) -> names.put(region + " STANDARD TIME", requireNonNull(names.get(name))));
        return Map.copyOf(names);
    }

    private static void seasons(
            Map<String, StatedZone> names,
            String place,
            String winter,
            String summer,
            String offset,
            String... allYear) {
        ZoneId home = ZoneId.of(place);
        ZoneOffset standard = ZoneOffset.of(offset);
        names.put(winter, new StatedZone(winter, null, List.of(standard), home));
        names.put(
                summer,
                new StatedZone(
                        summer, null, List.of(ZoneOffset.ofTotalSeconds(standard.getTotalSeconds() + 3600)), home));
        Stream.concat(Stream.of(winter + "/" + summer), Stream.of(allYear))
                .forEach(name -> names.put(name, new StatedZone(name, home, List.of(), null)));
    }
}
