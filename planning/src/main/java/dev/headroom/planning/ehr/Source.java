package dev.headroom.planning.ehr;

import dev.headroom.planning.settings.PatientSettings;
import java.time.ZoneId;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * What is known of a feed beyond its messages.
 *
 * @param clinic the clinic that the user named for it
 * @param zones a clinic's time zone, for times with no offset
 * @param patients what to keep of patients
 */
public record Source(@Nullable String clinic, Function<String, @Nullable ZoneId> zones, PatientSettings patients) {
    /** The clinic when nothing names one. */
    public static final String ONLY_CLINIC = "main";
}
