package dev.headroom.planning.clinic.times;

import dev.headroom.planning.event.Booking;
import dev.headroom.planning.event.Shift;
import dev.headroom.planning.json.MaxMove;
import java.time.Instant;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The times that one booking may have. Where its limits cannot all hold, the later in this list gives way: its pin, its told
 * time with the allowed move, the hours and breaks, its own {@code earliest} and {@code latest}.
 *
 * @param windows in time order, and never none
 * @param conflict says which limit gave way
 */
public record AllowedTimes(List<Window> windows, @Nullable String conflict) {
    public static AllowedTimes of(Booking booking, Shift shift, WorkingTime hours, MaxMove maxMove) {
        Window asked = new Window(
                booking.earliest() == null ? Double.NEGATIVE_INFINITY : shift.minutesTo(booking.earliest()),
                booking.latest() == null ? Double.POSITIVE_INFINITY : shift.minutesTo(booking.latest()));
        Instant toldStart = booking.toldStart();
        double told = toldStart == null ? 0 : shift.minutesTo(toldStart);
        Window near = toldStart == null ? Window.ALWAYS : new Window(told - maxMove.earlier(), told + maxMove.later());
        if (booking.pinnedStart() != null) {
            double pin = shift.minutesTo(booking.pinnedStart());
            String clash = !near.contains(pin)
                    ? "more than maxMove from its told time, " + toldStart
                    : !asked.contains(pin)
                            ? "outside its earliest and latest"
                            : !hours.isOpen(pin) ? "in a break" : null;
            return only(
                    pin,
                    clash == null
                            ? null
                            : booking.id() + " is pinned at " + booking.pinnedStart() + ", which is " + clash
                                    + "; the pin stands");
        }
        List<Window> open = near.cut(hours.sessions());
        if (open.isEmpty()) {
            String where = told < 0 || told > hours.length() ? "outside the shift's hours" : "in a break";
            return only(
                    told,
                    booking.id() + " was told " + toldStart + ", which is " + where
                            + " and too far from working time to be moved there; that time stands, so book it again");
        }
        List<Window> all = asked.cut(open);
        if (!all.isEmpty()) {
            return new AllowedTimes(all, null);
        }
        double edge = Collections.min(
                open.stream()
                        .flatMap(window -> Stream.of(window.earliest(), window.latest()))
                        .toList(),
                Comparator.comparingDouble(time -> Math.abs(asked.nearest(time) - time)));
        return only(
                edge,
                booking.id() + " cannot start between its earliest and latest and also "
                        + (toldStart != null && asked.cut(List.of(near)).isEmpty()
                                ? "within maxMove of its told time, " + toldStart
                                : "in working time")
                        + "; it has the nearest time that can hold, " + shift.at(edge));
    }

    public boolean contains(double time) {
        return windows.stream().anyMatch(window -> window.contains(time));
    }

    double nearest(double time) {
        return Window.closest(windows, time).nearest(time);
    }

    private static AllowedTimes only(double time, @Nullable String conflict) {
        return new AllowedTimes(List.of(Window.at(time)), conflict);
    }
}
