package dev.headroom.planning.ehr;

import dev.headroom.model.InvalidInputException;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** Places the dates and times of day of HL7 and FHIR on the time line. No message quotes the value. */
public final class WallTimes {
    private WallTimes() {}

    /**
     * The time at its offset or, with none, in the clinic's zone.
     *
     * @param offset such as {@code Z}, {@code +01}, {@code +0100} or {@code +01:00}
     * @throws java.time.DateTimeException when the offset is none of these
     */
    public static Instant instant(String field, LocalDateTime time, @Nullable String offset, @Nullable ZoneId zone) {
        Instant placed = offset == null
                ? inZone(field, time, zone)
                : time.toInstant(ZoneOffset.of(offset.toUpperCase(Locale.ROOT)));
        Checks.time(field, placed);
        return placed;
    }

    private static Instant inZone(String field, LocalDateTime time, @Nullable ZoneId zone) {
        if (zone == null) {
            throw new InvalidInputException(
                    field,
                    "has no offset, and no time zone is set; send the offset, or set the clinic's zone (--zone when importing)");
        }
        if (zone.getRules().getValidOffsets(time).size() != 1) {
            throw new InvalidInputException(
                    field,
                    "is ambiguous, as daylight saving skipped or repeated that hour in " + zone
                            + "; send the offset, or import with it as --zone");
        }
        return time.atZone(zone).toInstant();
    }
}
