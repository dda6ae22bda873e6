package dev.headroom.planning.clinic;

import dev.headroom.planning.event.Booking;
import dev.headroom.planning.event.Shift;
import dev.headroom.planning.plan.PlanStatus;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Says how a shift differs from its published schedule. A burst of bookings thus gets one reason for all of it. */
public final class BookingChange {
    private BookingChange() {}

    /** The {@code otherwise} is for a change that a schedule does not show, such as a new cost. */
    public static String describe(@Nullable PublishedSchedule published, Shift shift, String otherwise) {
        if (published == null) {
            return "first schedule for this shift";
        }
        if (published.status() == PlanStatus.CANCELLED) {
            return "the shift was booked again";
        }
        if (published.appointments().isEmpty() && !published.hasPlan()) {
            return otherwise;
        }
        List<String> before = published.appointments().stream()
                .map(PublishedSchedule.Slot::id)
                .toList();
        List<String> after = shift.appointments().stream().map(Booking::id).toList();
        List<String> changes = new ArrayList<>();
        count(after, before, "added", changes);
        count(before, after, "removed", changes);
        long retold = published.appointments().stream()
                .filter(slot -> shift.appointments().stream()
                        .anyMatch(booking -> booking.id().equals(slot.id())
                                && !Objects.equals(booking.toldStart(), slot.toldStart())))
                .count();
        if (retold > 0) {
            changes.add(retold + (retold == 1 ? " new told time" : " new told times"));
        }
        pins(published, shift, changes);
        boolean orderIsGiven =
                !shift.freeOrder() && shift.appointments().stream().noneMatch(Booking::hasWindow);
        if (changes.isEmpty() && !before.equals(after) && orderIsGiven) {
            changes.add("the appointments were reordered");
        }
        if (!published.provider().equals(shift.provider())) {
            changes.add("the provider is now " + shift.provider());
        }
        if (!published.start().equals(shift.start()) || !published.end().equals(shift.end())) {
            changes.add("the hours were moved");
        }
        if (!published.breaks().equals(shift.breaks())) {
            changes.add("the breaks were changed");
        }
        return changes.isEmpty() ? otherwise : "the booking changed: " + String.join(", ", changes);
    }

    private static void pins(PublishedSchedule published, Shift shift, List<String> changes) {
        Map<String, Booking> bookings =
                shift.appointments().stream().collect(Collectors.toMap(Booking::id, Function.identity()));
        int pinned = 0;
        int freed = 0;
        for (PublishedSchedule.Slot slot : published.appointments()) {
            Booking booking = bookings.get(slot.id());
            if (booking != null && booking.pinnedStart() != null) {
                pinned += slot.pinned()
                                && slot.start().toEpochMilli()
                                        == booking.pinnedStart().toEpochMilli()
                        ? 0
                        : 1;
            } else if (booking != null && slot.pinned()) {
                freed++;
            }
        }
        if (pinned > 0) {
            changes.add(pinned + (pinned == 1 ? " time" : " times") + " pinned");
        }
        if (freed > 0) {
            changes.add(freed + (freed == 1 ? " time" : " times") + " unpinned");
        }
    }

    private static void count(List<String> these, List<String> notIn, String verb, List<String> changes) {
        long count = these.stream().filter(id -> !notIn.contains(id)).count();
        if (count > 0) {
            changes.add(count + (count == 1 ? " appointment " : " appointments ") + verb);
        }
    }
}
