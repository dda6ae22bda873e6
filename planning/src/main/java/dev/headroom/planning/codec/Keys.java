package dev.headroom.planning.codec;

import java.time.Instant;
import java.util.HexFormat;
import java.util.List;

/** Keys of several parts, which sort part by part. No id holds the separator, since it is a control character. */
public final class Keys {
    private static final String SEPARATOR = "\0";
    private static final long TIME_ORIGIN = 1L << 48;
    private static final int TIME_DIGITS = 13;

    private Keys() {}

    public static String of(String... parts) {
        return String.join(SEPARATOR, parts);
    }

    /** What every longer key that begins with these parts starts with. */
    public static String prefix(String... parts) {
        return of(parts) + SEPARATOR;
    }

    public static List<String> parts(String key) {
        return List.of(key.split(SEPARATOR, -1));
    }

    /** A part that sorts in time order, to the millisecond. */
    public static String time(Instant time) {
        return HexFormat.of().toHexDigits(time.toEpochMilli() + TIME_ORIGIN, TIME_DIGITS);
    }

    public static Instant timeOf(String part) {
        return Instant.ofEpochMilli(HexFormat.fromHexDigitsToLong(part) - TIME_ORIGIN);
    }
}
