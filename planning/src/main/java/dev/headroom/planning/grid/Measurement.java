package dev.headroom.planning.grid;

import dev.headroom.model.InvalidInputException;
import dev.headroom.model.Require;
import dev.headroom.planning.event.Leads;
import dev.headroom.planning.json.Fields;
import java.time.Instant;

/**
 * One SCADA reading.
 *
 * @param mw NaN unless its quality is good: such a reading counts for nothing, but can withdraw an earlier version
 */
public record Measurement(String point, Instant time, double mw) implements GridEvent {

    public static Measurement from(Fields fields, Instant now) {
        String point = fields.id("point");
        Instant time = fields.instant("time");
        if (time.isAfter(now.plus(Leads.OF_OUTCOME))) {
            throw new InvalidInputException("time", time, "a reading cannot lie in the future, so check the clock");
        }
        String quality = fields.optionalText("quality");
        if (quality != null && !quality.strip().equalsIgnoreCase("good")) {
            return new Measurement(point, time, Double.NaN);
        }
        return new Measurement(point, time, Require.between("mw", fields.number("mw"), -LARGEST_MW, LARGEST_MW));
    }
}
