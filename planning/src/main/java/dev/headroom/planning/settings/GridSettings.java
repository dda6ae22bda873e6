package dev.headroom.planning.settings;

import dev.headroom.model.Require;
import dev.headroom.planning.json.Fields;
import dev.headroom.planning.json.ModelChoice;
import java.time.Duration;
import java.time.ZoneId;
import org.jspecify.annotations.Nullable;

/**
 * One grid's defaults.
 *
 * @param republishMargin the fraction of its cost that a new plan must save to replace the published one
 * @param model of a network that names none
 */
public record GridSettings(
        @Nullable ZoneId zone, double halfLifeDays, int retentionDays, double republishMargin, ModelChoice model) {
    public static final GridSettings DEFAULT =
            new GridSettings(null, 30, 365, 0.01, ModelChoice.named(ModelChoice.CALIBRATED));

    public GridSettings {
        Require.between("halfLifeDays", halfLifeDays, 0.01, 1e6);
        Require.between("retentionDays", retentionDays, 1, 36_500);
        Require.between("republishMargin", republishMargin, 0, 1);
    }

    /** These settings, with what {@code fields} gives in their place. */
    GridSettings with(Fields fields) {
        return new GridSettings(
                Zones.read(fields, zone),
                fields.number("halfLifeDays", halfLifeDays),
                fields.integer("retentionDays", retentionDays),
                fields.number("republishMargin", republishMargin),
                fields.object("model", given -> ModelChoice.forDispatch(given).orElse(model), model));
    }

    public Duration halfLife() {
        return Duration.ofMillis(Math.round(halfLifeDays * 86_400_000));
    }
}
