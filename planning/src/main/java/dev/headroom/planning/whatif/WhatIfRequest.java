package dev.headroom.planning.whatif;

import dev.headroom.model.Require;
import dev.headroom.planning.json.Fields;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * A change to try on one shift: a patient more, another price of overtime, or both.
 *
 * @param overtimeCost the price of a minute
 */
public record WhatIfRequest(
        String clinic,
        String shift,
        @Nullable Extra add,
        @Nullable Double overtimeCost) {
    private static final double DEAREST_MINUTE = 1e6;

    /** With no {@code start}, the planner finds one. */
    public record Extra(String type, @Nullable Instant start) {}

    public WhatIfRequest {
        if (overtimeCost != null) {
            Require.between("overtimeCost", overtimeCost, 0, DEAREST_MINUTE);
        }
    }

    public static WhatIfRequest from(Fields fields) {
        return new WhatIfRequest(
                fields.id("clinic"),
                fields.id("shift"),
                fields.optionalObject("add", extra -> new Extra(extra.id("type"), extra.optionalInstant("start"))),
                fields.optionalNumber("overtimeCost"));
    }
}
