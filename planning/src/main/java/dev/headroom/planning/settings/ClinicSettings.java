package dev.headroom.planning.settings;

import dev.headroom.model.Require;
import dev.headroom.model.clinic.Costs;
import dev.headroom.model.estimate.visits.ClinicTallies;
import dev.headroom.model.estimate.visits.Prior;
import dev.headroom.planning.json.ClinicFields;
import dev.headroom.planning.json.Fields;
import dev.headroom.planning.json.ModelChoice;
import java.time.ZoneId;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * One clinic's defaults.
 *
 * @param zone the clinic's time zone; with none, times that lack an offset are rejected and clocks show UTC
 * @param workingHours the shifts that single bookings are gathered into when the EHR sends no slots
 * @param providerHours the same for single providers, in place of the clinic's
 * @param defaultMinutes the length of a visit with neither history nor {@code bookedMinutes}
 * @param defaultVariation its standard deviation, as a fraction of its length
 * @param republishMargin the fraction of its cost that a new plan must save to replace the published one
 * @param resolveStandardErrors how far an estimate must move before its plans are solved again
 * @param scenarios how many days are simulated for each schedule
 */
public record ClinicSettings(
        @Nullable ZoneId zone,
        List<WorkingHours> workingHours,
        Map<String, List<WorkingHours>> providerHours,
        Costs costs,
        ModelChoice model,
        double roundTo,
        double defaultMinutes,
        double defaultVariation,
        double defaultShowProbability,
        double halfLifeDays,
        int retentionDays,
        double republishMargin,
        double resolveStandardErrors,
        int scenarios,
        BookingSettings booking,
        EhrMapping ehrMapping) {
    public static final ClinicSettings DEFAULT = new ClinicSettings(
            null,
            List.of(),
            Map.of(),
            Costs.DEFAULT,
            ModelChoice.UNSET,
            5,
            15,
            0.4,
            1,
            180,
            730,
            0.01,
            0.5,
            200,
            BookingSettings.DEFAULT,
            EhrMapping.DEFAULT);

    public ClinicSettings {
        workingHours = List.copyOf(workingHours);
        providerHours = Map.copyOf(providerHours);
        Require.between("roundTo", roundTo, 0, 240);
        Require.between("defaultMinutes", defaultMinutes, 0.1, 1440);
        Require.between("defaultVariation", defaultVariation, 0, 3);
        Require.between("defaultShowProbability", defaultShowProbability, 0.01, 1);
        Require.between("halfLifeDays", halfLifeDays, 1, 1e6);
        Require.between("retentionDays", retentionDays, 1, 36_500);
        Require.between("republishMargin", republishMargin, 0, 1);
        Require.between("resolveStandardErrors", resolveStandardErrors, 0, 100);
        Require.between("scenarios", scenarios, 10, 5000);
    }

    public ClinicTallies emptyTallies() {
        return new ClinicTallies(halfLifeDays, new Prior(defaultMinutes, defaultVariation, defaultShowProbability));
    }

    public ClinicSettings planningWith(Costs costs, ModelChoice model, double roundTo, BookingSettings booking) {
        return new ClinicSettings(
                zone,
                workingHours,
                providerHours,
                costs,
                model,
                roundTo,
                defaultMinutes,
                defaultVariation,
                defaultShowProbability,
                halfLifeDays,
                retentionDays,
                republishMargin,
                resolveStandardErrors,
                scenarios,
                booking,
                ehrMapping);
    }

    /** These settings, with what {@code fields} gives in their place. */
    ClinicSettings with(Fields fields) {
        return new ClinicSettings(
                Zones.read(fields, zone),
                fields.has("workingHours") ? WorkingHours.read(fields, "workingHours") : workingHours,
                fields.has("providerHours")
                        ? Settings.byName(fields, "providerHours", WorkingHours::read)
                        : providerHours,
                fields.object("costs", ClinicFields::costs, costs),
                fields.object("model", ModelChoice::forAppointments, model).orElse(model),
                fields.number("roundTo", roundTo),
                fields.number("defaultMinutes", defaultMinutes),
                fields.number("defaultVariation", defaultVariation),
                fields.number("defaultShowProbability", defaultShowProbability),
                fields.number("halfLifeDays", halfLifeDays),
                fields.integer("retentionDays", retentionDays),
                fields.number("republishMargin", republishMargin),
                fields.number("resolveStandardErrors", resolveStandardErrors),
                fields.integer("scenarios", scenarios),
                booking.with(fields),
                fields.object("ehrMapping", ehrMapping::with, ehrMapping));
    }
}
