package dev.headroom.planning.ehr;

import dev.headroom.planning.settings.EhrMapping;
import dev.headroom.planning.settings.PatientSettings;
import dev.headroom.planning.settings.Settings;
import java.time.ZoneId;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * What is known of a feed beyond its messages.
 *
 * @param clinic the clinic that the user named for it
 * @param zones a clinic's time zone, for times with no offset
 * @param mappings how a clinic's messages are read
 * @param patients what to keep of patients
 */
public record Source(
        @Nullable String clinic,
        Function<String, @Nullable ZoneId> zones,
        Function<String, EhrMapping> mappings,
        PatientSettings patients) {
    /** The clinic when nothing names one. */
    public static final String ONLY_CLINIC = "main";

    public static Source of(Settings settings) {
        return of(settings, null, null);
    }

    /** A clinic or a zone that is given takes the place of the configured one. */
    public static Source of(Settings settings, @Nullable String clinic, @Nullable ZoneId zone) {
        return new Source(
                Checks.first(clinic, settings.ehrClinic()),
                id -> Checks.first(zone, settings.forClinic(id).zone()),
                id -> settings.forClinic(id).ehrMapping(),
                settings.patients());
    }
}
