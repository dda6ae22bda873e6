package dev.headroom.planning.clinic.times;

import dev.headroom.planning.event.Booking;
import dev.headroom.planning.event.Shift;
import dev.headroom.planning.json.MaxMove;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A shift's bookings in an order in which all their windows can hold, each with its window on one side of every break.
 *
 * @param conflicts a sentence for each limit that had to give way
 */
public record BookingOrder(List<Booking> bookings, List<Window> windows, List<String> conflicts) {
    /** The {@code anchor} is the allowed time nearest the booking's told time or, with none, nearest the anchor before. */
    private record Entry(Booking booking, AllowedTimes allowed, double anchor) {
        boolean hasTime() {
            return booking.toldStart() != null || booking.pinnedStart() != null;
        }
    }

    /** Bookings with no time of their own are shared among the sessions by their expected {@code work}. */
    public static BookingOrder of(Shift shift, List<Booking> listed, MaxMove maxMove, ToDoubleFunction<Booking> work) {
        WorkingTime hours = WorkingTime.of(shift);
        List<Entry> entries = new ArrayList<>();
        List<String> conflicts = new ArrayList<>();
        double anchor = 0;
        for (Booking booking : listed) {
            AllowedTimes allowed = AllowedTimes.of(booking, shift, hours, maxMove);
            anchor = allowed.nearest(booking.toldStart() == null ? anchor : shift.minutesTo(booking.toldStart()));
            entries.add(new Entry(booking, allowed, anchor));
            if (allowed.conflict() != null) {
                conflicts.add(allowed.conflict());
            }
        }
        boolean holds = latestStarts(entries) != null;
        if (!holds || !timesRise(entries)) {
            if (!holds && !shift.freeOrder()) {
                conflicts.add(outOfOrder(entries)
                        + " cannot keep their windows in the order listed, so they are seen in time order");
            }
            entries.sort(Comparator.comparingDouble(Entry::anchor));
        }
        return new BookingOrder(entries.stream().map(Entry::booking).toList(), sides(entries, hours, work), conflicts);
    }

    /** The same bookings and windows in another order. */
    public BookingOrder reordered(List<Booking> order) {
        return new BookingOrder(
                order,
                order.stream()
                        .map(booking -> windows.get(bookings.indexOf(booking)))
                        .toList(),
                conflicts);
    }

    private static boolean timesRise(List<Entry> entries) {
        double[] times = entries.stream()
                .filter(Entry::hasTime)
                .mapToDouble(Entry::anchor)
                .toArray();
        return IntStream.range(1, times.length).allMatch(i -> times[i - 1] <= times[i]);
    }

    private static String outOfOrder(List<Entry> entries) {
        Set<String> ids = new LinkedHashSet<>();
        Entry latest = null;
        for (Entry entry : entries) {
            if (entry.hasTime() || entry.booking.hasWindow()) {
                if (latest != null && entry.anchor < latest.anchor) {
                    ids.addAll(List.of(latest.booking.id(), entry.booking.id()));
                } else {
                    latest = entry;
                }
            }
        }
        return ids.isEmpty() ? "the appointments" : String.join(", ", ids);
    }

    /** The latest start of each that leaves room for those after it; null if there is no room. */
    private static double @Nullable [] latestStarts(List<Entry> entries) {
        double[] latest = new double[entries.size()];
        double next = Double.POSITIVE_INFINITY;
        for (int i = latest.length - 1; i >= 0; i--) {
            List<Window> room = new Window(Double.NEGATIVE_INFINITY, next)
                    .cut(entries.get(i).allowed.windows());
            if (room.isEmpty()) {
                return null;
            }
            next = room.get(room.size() - 1).latest();
            latest[i] = next;
        }
        return latest;
    }

    private static List<Window> sides(List<Entry> entries, WorkingTime hours, ToDoubleFunction<Booking> work) {
        double[] latest = Objects.requireNonNull(latestStarts(entries));
        double[] minutes = entries.stream()
                .mapToDouble(entry -> work.applyAsDouble(entry.booking))
                .toArray();
        double total = Math.max(Arrays.stream(minutes).sum(), Double.MIN_NORMAL);
        List<Window> sides = new ArrayList<>();
        double time = Double.NEGATIVE_INFINITY;
        double done = 0;
        for (int i = 0; i < minutes.length; i++) {
            Entry entry = entries.get(i);
            double nextTime = entries.stream()
                    .skip(i)
                    .filter(Entry::hasTime)
                    .mapToDouble(Entry::anchor)
                    .findFirst()
                    .orElse(hours.length());
            double wish = entry.hasTime()
                    ? entry.anchor
                    : Math.min(nextTime, hours.after(Math.min(1, (done + minutes[i] / 2) / total)));
            time = Window.closest(new Window(time, latest[i]).cut(entry.allowed.windows()), wish)
                    .nearest(wish);
            sides.add(Window.closest(entry.allowed.windows(), time));
            done += minutes[i];
        }
        return sides;
    }
}
