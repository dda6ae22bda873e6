package dev.headroom.planning.ehr;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.headroom.model.InvalidInputException;
import java.time.Duration;
import java.time.Instant;
import java.util.UUID;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Checks whose messages never quote the value: in a message that is out of step, any field may hold a patient's name. */
public final class Checks {
    /** Anything longer is a stay or a series of appointments, not a consultation. */
    public static final Duration LONGEST_VISIT = Duration.ofHours(12);
    /** The type of a visit that the EHR gives none. */
    public static final String ANY_TYPE = "visit";

    private static final int LONGEST_ID = 160;
    private static final Instant EARLIEST = Instant.parse("1800-01-01T00:00:00Z");
    private static final Instant LATEST = Instant.parse("9000-01-01T00:00:00Z");

    private static final Pattern SHORT_CODE = Pattern.compile("[A-Z0-9]{1,2}|\\d{3}");

    private Checks() {}

    public static @Nullable String id(String field, @Nullable String id) {
        if (id != null
                && (id.isBlank()
                        || id.length() > LONGEST_ID
                        || id.codePoints()
                                .anyMatch(c ->
                                        Character.isISOControl(c) || Character.getType(c) == Character.SURROGATE))) {
            throw new InvalidInputException(
                    field, "is not usable as an id; send 1 to " + LONGEST_ID + " printable characters");
        }
        return id;
    }

    public static void ids(String id, @Nullable String... others) {
        id("id", present("id", id));
        for (String other : others) {
            id("a code or reference", other);
        }
    }

    public static void time(String field, @Nullable Instant time) {
        if (time != null && (time.isBefore(EARLIEST) || time.isAfter(LATEST))) {
            throw new InvalidInputException(field, "has an impossible year; check the date");
        }
    }

    public static <T> T present(String field, @Nullable T value) {
        if (value == null) {
            throw new InvalidInputException(field, "is missing; send it");
        }
        return value;
    }

    /** The minutes of a booking, if they are believable for one. */
    public static @Nullable Double bookedMinutes(double minutes) {
        return minutes >= 1 && minutes <= LONGEST_VISIT.toMinutes() ? minutes : null;
    }

    public static @Nullable Double bookedMinutes(@Nullable Instant start, @Nullable Instant end) {
        return start == null || end == null
                ? null
                : bookedMinutes(Duration.between(start, end).toSeconds() / 60.0);
    }

    public static <T> @Nullable T first(@Nullable T preferred, @Nullable T fallback) {
        return preferred != null ? preferred : fallback;
    }

    /** A code to name in a fault, with a space after it; nothing unless it is too short to be anyone's name or number. */
    public static String shown(String code) {
        return SHORT_CODE.matcher(code).matches() ? "(" + code + ") " : "";
    }

    /** An id made longer, or a digest of that where it would be too long. */
    public static String qualified(String id, String more) {
        String longer = id + more;
        return longer.length() <= LONGEST_ID
                ? longer
                : UUID.nameUUIDFromBytes(longer.getBytes(UTF_8)).toString();
    }
}
