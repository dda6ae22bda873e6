package dev.headroom.planning.event;

import dev.headroom.model.Require;
import dev.headroom.planning.json.Fields;
import dev.headroom.planning.json.Ids;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * One of a shift's appointments.
 *
 * @param waitingCost the price of a minute of this person's waiting, in place of the shift's
 */
public record Booking(
        String id,
        String type,
        @Nullable Double bookedMinutes,
        @Nullable Double showProbability,
        @Nullable Instant pinnedStart,
        @Nullable Double waitingCost) {

    public Booking {
        Ids.check("id", id);
        Ids.check("type", type);
        if (bookedMinutes != null) {
            Require.positive("bookedMinutes", bookedMinutes);
            Require.between("bookedMinutes", bookedMinutes, 0, (double) Visit.LONGEST.toMinutes());
        }
        if (showProbability != null) {
            Require.between("showProbability", showProbability, 0, 1);
        }
        if (waitingCost != null) {
            Require.nonnegative("waitingCost", waitingCost);
        }
    }

    public static Booking of(String id, String type) {
        return new Booking(id, type, null, null, null, null);
    }

    public Booking withPinnedStart(@Nullable Instant start) {
        return new Booking(id, type, bookedMinutes, showProbability, start, waitingCost);
    }

    static Booking from(Fields fields) {
        return new Booking(
                fields.id("id"),
                fields.id("type"),
                fields.optionalNumber("bookedMinutes"),
                fields.optionalNumber("showProbability"),
                fields.optionalInstant("pinnedStart"),
                fields.optionalNumber("waitingCost"));
    }
}
