package dev.headroom.planning.clinic.pins;

import dev.headroom.model.InvalidInputException;
import dev.headroom.planning.clinic.ClinicMessage;
import dev.headroom.planning.clinic.PublishedSchedule;
import dev.headroom.planning.clinic.ToldTimes;
import dev.headroom.planning.codec.Codec;
import dev.headroom.planning.codec.Decoder;
import dev.headroom.planning.codec.Encoder;
import dev.headroom.planning.event.Booking;
import dev.headroom.planning.event.Pin;
import dev.headroom.planning.event.Shift;
import dev.headroom.planning.event.Stamp;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * A shift as it was sent, and the latest pin of each of its appointments. The two are kept apart, so that neither
 * undoes the other.
 */
public record ShiftPins(Shift sent, SortedMap<String, Version> pins) {
    public static final Codec<ShiftPins> CODEC = new Codec<>(1, ShiftPins::write, (in, version) -> read(in));

    /** One that was taken away has no start. It stays, so that an earlier version that comes late changes nothing. */
    public record Version(Stamp stamp, @Nullable Instant start) {}

    public static ShiftPins none(Shift sent) {
        return new ShiftPins(sent, new TreeMap<>());
    }

    /** Whether a later version of this pin has been taken already, or this very one. */
    public boolean hasSeen(Pin pin, Stamp stamp, Instant now) {
        Version known = pins.get(pin.appointment());
        return known != null && !stamp.supersedes(known.stamp, now);
    }

    /** Takes a pin, or refuses one that cannot hold. */
    public ShiftPins with(Pin pin, Stamp stamp, Instant now) {
        if (sent.cancelled() || !sent.start().isAfter(now)) {
            throw new InvalidInputException(
                    "shift",
                    pin.shift(),
                    "that shift " + (sent.cancelled() ? "is cancelled" : "has begun")
                            + ", so pin a time in one that is still to come");
        }
        Booking booking = sent.appointments().stream()
                .filter(each -> each.id().equals(pin.appointment()))
                .findAny()
                .orElseThrow(() -> new InvalidInputException(
                        "appointment", pin.appointment(), "the shift does not list it, so book it first"));
        Instant start = pin.start();
        if (start != null && !sent.covers(start)) {
            throw new InvalidInputException("start", start, "give a time from " + sent.start() + " to " + sent.end());
        }
        if (start == null && booking.pinnedStart() != null && !held().containsKey(booking.id())) {
            throw new InvalidInputException(
                    "appointment",
                    pin.appointment(),
                    "the shift itself pins it, so send the shift again without its pinnedStart");
        }
        SortedMap<String, Version> next = new TreeMap<>(pins);
        next.put(booking.id(), new Version(stamp, start));
        return new ShiftPins(sent, next);
    }

    /** The pins on the shift's next version. One leaves with its appointment; {@code dropped} hears why any other does. */
    public ShiftPins on(Shift next, Consumer<String> dropped) {
        SortedMap<String, Version> kept = new TreeMap<>();
        for (Booking booking : next.appointments()) {
            Version pin = pins.get(booking.id());
            if (pin != null && pin.start != null && !next.covers(pin.start)) {
                dropped.accept(
                        "the shift is taken, but the pin of %s at %s is dropped, since the hours are now %s to %s; pin it again within them"
                                .formatted(booking.id(), pin.start, next.start(), next.end()));
                kept.put(booking.id(), new Version(pin.stamp, null));
            } else if (pin != null) {
                kept.put(booking.id(), pin);
            }
        }
        return new ShiftPins(next, kept);
    }

    /** The shift to plan. The {@code published} times say whom a pinned appointment comes between. */
    public Shift applied(@Nullable PublishedSchedule published) {
        Map<String, Instant> held = held();
        if (held.isEmpty()) {
            return sent;
        }
        Map<String, Instant> times = new HashMap<>(ToldTimes.of(sent, published));
        times.keySet().removeAll(held.keySet());
        List<Booking> order = new ArrayList<>(sent.appointments());
        for (Booking booking : sent.appointments()) {
            Instant start = held.get(booking.id());
            if (start != null) {
                int place = order.indexOf(booking);
                order.remove(place);
                order = PinnedOrder.insert(order, booking.withPinnedStart(start), place, times);
            }
        }
        return sent.withAppointments(order);
    }

    /** The start of each pin that has not been taken away. */
    public Map<String, Instant> held() {
        Map<String, Instant> held = new HashMap<>();
        pins.forEach((id, pin) -> {
            if (pin.start != null) {
                held.put(id, pin.start);
            }
        });
        return held;
    }

    private void write(Encoder out) {
        ClinicMessage.SHIFT.write(sent, out);
        out.list(pins.entrySet(), entry -> {
            Instant start = entry.getValue().start;
            entry.getValue().stamp.write(out.text(entry.getKey()));
            out.flag(start != null);
            if (start != null) {
                out.instant(start);
            }
        });
    }

    private static ShiftPins read(Decoder in) {
        ShiftPins read = none(ClinicMessage.SHIFT.read(in));
        for (int left = in.count(); left > 0; left--) {
            read.pins.put(in.text(), new Version(Stamp.read(in), in.flag() ? in.instant() : null));
        }
        return read;
    }
}
