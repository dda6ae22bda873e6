package dev.headroom.planning.ehr.ledger;

import dev.headroom.planning.ehr.Checks;
import dev.headroom.planning.ehr.Notice;
import dev.headroom.planning.ehr.Notice.Appointment;
import dev.headroom.planning.ehr.Notice.Schedule;
import dev.headroom.planning.ehr.Notice.Slot;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Files each booking and slot under its provider and day, as soon as the notices that tell the provider have come. */
final class Calendar {
    private static final String BOOKED_IN = "bookedIn";
    private static final String DAYS_OF = "daysOf";
    private static final String SLOTS_OF = "slotsOf";
    private static final String PLACE = "place";

    private final LatestNotices notices;
    private final Memory memory;
    private final ShiftGathering shifts;

    Calendar(LatestNotices notices, Memory memory, ShiftGathering shifts) {
        this.notices = notices;
        this.memory = memory;
        this.shifts = shifts;
    }

    void appointmentChanged(@Nullable Appointment before, Appointment appointment) {
        memory.reindex(
                BOOKED_IN, appointment.id(), before == null ? null : slotNeeded(before), slotNeeded(appointment));
        place(appointment);
        shifts.gather();
    }

    /** Returns the appointments whose provider may have changed with it. */
    List<String> slotChanged(@Nullable Slot before, Slot slot) {
        if (before != null) {
            index(before, false);
            notices.providersOf(before).forEach(provider -> shifts.fileSlot(provider, before, false));
        }
        index(slot, true);
        notices.providersOf(slot).forEach(provider -> shifts.fileSlot(provider, slot, true));
        List<String> booked = placeBookedIn(slot);
        shifts.gather();
        return booked;
    }

    /** Returns the appointments whose provider may have changed with it. */
    List<String> scheduleChanged(@Nullable Schedule before, Schedule schedule) {
        List<String> booked = new ArrayList<>();
        for (String day : memory.ids(DAYS_OF, schedule.id())) {
            for (String id : memory.ids(SLOTS_OF, schedule.id(), day)) {
                Slot slot = notices.latest(Slot.class, id);
                if (slot != null) {
                    shifts.fileSlot(before == null ? null : before.provider(), slot, false);
                    shifts.fileSlot(schedule.provider(), slot, true);
                    booked.addAll(placeBookedIn(slot));
                }
            }
        }
        shifts.gather();
        return booked;
    }

    private void index(Slot slot, boolean present) {
        if (slot.schedule() != null && slot.span() != null) {
            String day = ShiftGathering.day(slot.span().start());
            memory.replace(
                    String[].class,
                    Function.identity(),
                    slot.id(),
                    present ? slot.id() : null,
                    SLOTS_OF,
                    slot.schedule(),
                    day);
            if (memory.ids(SLOTS_OF, slot.schedule(), day).size() <= 1) {
                memory.replace(String[].class, Function.identity(), day, day, DAYS_OF, slot.schedule());
            }
        }
    }

    private List<String> placeBookedIn(Slot slot) {
        List<String> ids = memory.ids(BOOKED_IN, slot.id());
        ids.stream()
                .map(id -> notices.latest(Appointment.class, id))
                .filter(Objects::nonNull)
                .forEach(this::place);
        return ids;
    }

    private void place(Appointment appointment) {
        String provider = notices.providerOf(appointment);
        Instant start = appointment.start();
        Place before = memory.get(Place.class, PLACE, appointment.id());
        Place place = provider == null || start == null || !appointment.state().holdsAPlace()
                ? null
                : new Place(
                        appointment.id(),
                        provider,
                        start,
                        Objects.requireNonNullElse(appointment.type(), Checks.ANY_TYPE),
                        appointment.minutes(),
                        appointment.subject(),
                        appointment.state() == Notice.State.FULFILLED,
                        isLate(before, start));
        if (!Objects.equals(before, place)) {
            memory.put(place, PLACE, appointment.id());
            shifts.fileBooking(before, false);
            shifts.fileBooking(place, true);
        }
    }

    private boolean isLate(@Nullable Place before, Instant start) {
        return (before != null && before.start().equals(start)) ? before.late() : shifts.isFrozen(start);
    }

    private static @Nullable String slotNeeded(Appointment appointment) {
        return appointment.provider() == null ? appointment.slot() : null;
    }
}
