package dev.headroom.planning.ehr;

import java.time.ZoneId;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * What is known of a feed beyond its messages.
 *
 * @param clinic the clinic that the user named for it
 * @param zones a clinic's time zone, for times with no offset
 */
public record Source(@Nullable String clinic, Function<String, @Nullable ZoneId> zones) {
    /** The clinic when nothing names one. */
    public static final String ONLY_CLINIC = "main";
}
