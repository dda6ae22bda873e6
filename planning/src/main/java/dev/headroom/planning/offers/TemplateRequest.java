package dev.headroom.planning.offers;

import dev.headroom.model.Require;
import dev.headroom.planning.event.Shift;
import dev.headroom.planning.json.Fields;
import org.jspecify.annotations.Nullable;

/**
 * What a template is for.
 *
 * @param minutes the shift's length
 * @param type of every visit; null for the provider's usual mix
 * @param booked null for as many as fill the shift
 */
public record TemplateRequest(
        double minutes, @Nullable String type, @Nullable Integer booked) {
    public TemplateRequest {
        Require.between("minutes", minutes, 1, 1440);
        if (booked != null) {
            Require.between("booked", (int) booked, 1, Shift.MOST_APPOINTMENTS);
        }
    }

    public static TemplateRequest from(Fields fields) {
        return new TemplateRequest(
                fields.number("minutes"), fields.optionalId("type"), fields.optionalInteger("booked"));
    }
}
