package dev.headroom.services.files.stated;

import java.math.BigDecimal;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A unit that a file states for a point's values.
 *
 * @param exponent the power of ten that turns it into MW, or into MWh
 */
public record PowerUnit(String text, Kind kind, int exponent) {
    public static final PowerUnit MW = new PowerUnit("MW", Kind.POWER, 0);

    private static final String WATTS =
            "(?:([kmgt]?)w|(kilo|mega|giga|)watt)(?:[ -]?(h|hour))?s?(?:_?(?:e|el|ac|dc|avg))?(/h)?";
    private static final Pattern KNOWN = Pattern.compile("(?i)" + WATTS);
    private static final Pattern FOREIGN = Pattern.compile(
            "(?i)[kmg]?var?h?|[km]v|[kmg]wp|[kmg]j|hp|hz|%|percent|m/s|km/h|mph|rpm|hpa|°[cf]?|deg ?[cf]?|p\\.?u\\.?|.{0,12}/[km]wh?|k?w/m[2²]|eur|usd|gbp|[$€£]");
    private static final Pattern BRACKETS = Pattern.compile("[(\\[](?:in )?([^()\\[\\]]{1,20})[)\\]]");
    private static final Pattern LAST_BRACKETS = Pattern.compile(" ?" + BRACKETS.pattern() + "$");
    private static final Pattern WORD =
            Pattern.compile("(?<![\\p{L}\\p{N}/])(?<!\\d )(\\p{L}{2,9})(?![\\p{L}\\p{N}/])");
    private static final Pattern ENDING =
            Pattern.compile("(?:(?<=\\p{Ll})(MWh?|GWh?)|(?<=[\\p{Ll}\\d/])(kWh?)|/([MG]Wh?)|(?<=\\d )([kMG]Wh?))$");
    private static final Pattern AFTER_NUMBER = Pattern.compile("(?<=[\\d.])\\h?(\\p{L}{1,5}|%)$");
    private static final Pattern NAMED =
            Pattern.compile("(?i)\\b(?:units?|uom|einheit|values? in)[\\s:=(\\[]{1,3}([^\\s,;)\\]]+)");

    /** Whether "MW x 1000" means that the values have been multiplied, or are to be, differs from site to site. */
    private static final Pattern SCALED = Pattern.compile(
            "(?i)(?<!\\p{L})[x×*/] ?1[,.]?0{2,}\\b|(?<![\\d,.])000s?\\b|\\b10\\^-?\\d|\\b(thousands|hundreds)\\b");

    public enum Kind {
        POWER,
        ENERGY,
        OTHER
    }

    /** A cell such as {@code 12 kW}, taken apart. */
    public record Amount(String number, @Nullable PowerUnit unit) {}

    /** The unit that the whole text names, if it names one that is known. */
    public static @Nullable PowerUnit known(String written) {
        String text = written.replaceAll("^[(\\[]|[)\\]]$", "").strip();
        Matcher watts = KNOWN.matcher(text);
        if (!watts.matches()) {
            return FOREIGN.matcher(text).matches() ? new PowerUnit(text, Kind.OTHER, 0) : null;
        }
        String prefix =
                Objects.requireNonNullElse(watts.group(1), watts.group(2)).toLowerCase(Locale.ROOT);
        int exponent = prefix.isEmpty() ? -6 : 3 * "kmgt".indexOf(prefix.charAt(0)) - 3;
        boolean hours = watts.group(3) != null;
        boolean hourly = watts.group(4) != null;
        return new PowerUnit(text, hours == hourly ? Kind.POWER : hours ? Kind.ENERGY : Kind.OTHER, exponent);
    }

    /** For a cell that can only be a unit, so that an unknown one is refused and not passed over. */
    public static @Nullable PowerUnit ofCell(String text) {
        if (text.isEmpty() || text.equals("-")) {
            return null;
        }
        return Objects.requireNonNullElse(known(text), new PowerUnit(text, Kind.OTHER, 0));
    }

    /** As in {@code ridge (kW)} or {@code ridge_kw}. A lone W counts only in brackets, since it may mean west. */
    public static @Nullable PowerUnit inHeader(String header) {
        Optional<String> scaled = BRACKETS.matcher(header)
                .results()
                .map(match -> match.group(1))
                .filter(SCALED.asPredicate())
                .findFirst();
        if (scaled.isPresent()) {
            return new PowerUnit(scaled.get(), Kind.OTHER, 0);
        }
        Stream<String> bracketed = BRACKETS.matcher(header).results().map(match -> match.group(1));
        Stream<String> ending =
                ENDING.matcher(header).results().map(match -> match.group().replace("/", ""));
        Stream<String> words = WORD.matcher(header)
                .results()
                .map(match -> match.group(1))
                .filter(word -> word.matches("(?i)[kmg](wh?|var|va)|kv|hz|(kilo|mega|giga)?watts?"));
        return Stream.of(bracketed, words, ending)
                .flatMap(texts -> texts)
                .map(PowerUnit::known)
                .filter(Objects::nonNull)
                .findFirst()
                .orElse(null);
    }

    /** A header without the unit in brackets at its end. */
    public static String without(String header) {
        Matcher last = LAST_BRACKETS.matcher(header);
        return last.find() && last.start() > 0 && known(last.group(1)) != null
                ? header.substring(0, last.start())
                : header;
    }

    /** The units that a title gives to values, as in "all values in kW". One that follows a number is that number's. */
    public static Stream<PowerUnit> inTitle(String title) {
        Matcher scale = SCALED.matcher(title);
        if (title.matches("(?i).*\\b[kmg]wh?\\b.*") && scale.find()) {
            return Stream.of(new PowerUnit(scale.group(), Kind.OTHER, 0));
        }
        Stream<String> words = WORD.matcher(title)
                .results()
                .map(match -> match.group(1))
                .filter(word -> word.matches("(?i)[kmg]wh?|(kilo|mega|giga)watts?|watts"));
        return Stream.concat(words, NAMED.matcher(title).results().map(match -> match.group(1)))
                .map(PowerUnit::known)
                .filter(Objects::nonNull);
    }

    public static Amount split(String cell) {
        if (!cell.isEmpty() && !Character.isDigit(cell.charAt(cell.length() - 1))) {
            Matcher suffix = AFTER_NUMBER.matcher(cell);
            PowerUnit unit = suffix.find() ? known(suffix.group(1)) : null;
            if (unit != null) {
                return new Amount(cell.substring(0, suffix.start()), unit);
            }
        }
        return new Amount(cell, null);
    }

    public boolean isMegawatts() {
        return kind == Kind.POWER && exponent == 0;
    }

    /** In MW, or in MWh. Shifting the decimal point keeps 1.1 GW from becoming 1100.0000000000002. */
    public double scale(double value) {
        return exponent == 0
                ? value
                : BigDecimal.valueOf(value).scaleByPowerOfTen(exponent).doubleValue();
    }
}
