package dev.headroom.planning.settings;

import dev.headroom.model.Require;
import dev.headroom.planning.json.Fields;
import dev.headroom.planning.json.MaxMove;
import java.util.Objects;

/**
 * How a clinic gives out times and changes them.
 *
 * @param callCost what it costs to tell someone a new time, in minutes of a patient's waiting
 * @param fill the share of a shift's working time that its bookings will come to fill
 */
public record BookingSettings(MaxMove maxMove, double callCost, double fill) {
    public static final BookingSettings DEFAULT = new BookingSettings(MaxMove.DEFAULT, 0.5, 0.9);

    public BookingSettings {
        Require.between("callCost", callCost, 0, 10_000);
        Require.between("fill", fill, 0.1, 1.5);
    }

    public BookingSettings withMaxMove(MaxMove other) {
        return new BookingSettings(other, callCost, fill);
    }

    BookingSettings with(Fields fields) {
        return new BookingSettings(
                Objects.requireNonNullElse(MaxMove.read(fields), maxMove),
                fields.number("callCost", callCost),
                fields.number("fill", fill));
    }
}
