package dev.headroom.streams.ehr;

import com.fasterxml.jackson.databind.util.RawValue;
import dev.headroom.planning.clinic.PublishedSchedule;
import dev.headroom.planning.ehr.Guess;
import dev.headroom.planning.ehr.Notice;
import dev.headroom.planning.ehr.Notice.Appointment;
import dev.headroom.planning.ehr.fhir.FhirAppointment;
import dev.headroom.planning.ehr.fhir.FhirAppointment.Provenance;
import dev.headroom.planning.ehr.fhir.ProposedTime;
import dev.headroom.planning.ehr.handle.BookingHandle;
import dev.headroom.planning.ehr.handle.FhirHandle;
import dev.headroom.planning.ehr.handle.Hl7Handle;
import dev.headroom.planning.ehr.hl7.RescheduleRequest;
import dev.headroom.planning.ehr.ledger.LatestNotices;
import dev.headroom.planning.ehr.ledger.Memory;
import dev.headroom.planning.ehr.ledger.ShiftGathering;
import dev.headroom.planning.event.Topic;
import dev.headroom.planning.plan.PlanStatus;
import dev.headroom.planning.settings.Settings;
import dev.headroom.streams.topology.Task;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Publishes each schedule's times as FHIR Appointments, only those that changed, and asks HL7 senders for the moves. A
 * booking that leaves a shift is cancelled there, unless it has only moved: then its key is deleted.
 */
final class Proposals {
    /** Keys of an EHR's bookings have this and the id after the clinic, where others have only the shift. */
    private static final String BOOKING = "booking";

    /** What last went out for an EHR's booking. */
    private record Offered(
            Provenance provenance,
            Instant until,
            @Nullable Instant told,
            @Nullable BookingHandle handle,
            @Nullable Move asked) {}

    private record Move(Instant from, Instant to) {}

    private final Task task;
    private final ExpiringTable table;
    private final ExpiringTable notices;
    private final EhrMeters meters;
    private final Duration retention;

    Proposals(Task task, ExpiringTable table, ExpiringTable notices, Settings settings, EhrMeters meters) {
        this.task = task;
        this.table = table;
        this.notices = notices;
        this.meters = meters;
        retention = Duration.ofDays(settings.limits().planRetentionDays());
    }

    void publish(PublishedSchedule schedule) {
        Provenance provenance = new Provenance(
                schedule.clinic(),
                schedule.shift(),
                schedule.header().revision(),
                schedule.header().reason());
        Instant until = schedule.end().plus(retention);
        Memory memory = table.memory(schedule.clinic(), until);
        // Elsewhere an appointment's id need only be unique within its shift, so it says nothing of the EHR's bookings.
        boolean gathered = schedule.shift().equals(ShiftGathering.shiftId(schedule.provider(), schedule.start()));
        Map<String, ProposedTime> left = new LinkedHashMap<>();
        memory.list(ProposedTime[].class, schedule.shift()).forEach(proposal -> left.put(proposal.id(), proposal));
        List<ProposedTime> after = new ArrayList<>();
        for (PublishedSchedule.Slot slot : schedule.status() == PlanStatus.CANCELLED
                ? List.<PublishedSchedule.Slot>of()
                : schedule.appointments()) {
            ProposedTime before = left.remove(slot.id());
            ProposedTime proposal = new ProposedTime(
                    slot.id(),
                    schedule.provider(),
                    slot.type(),
                    slot.start(),
                    (int) Math.max(1, Math.round(slot.expectedMinutes())),
                    false);
            Appointment booking = gathered ? booking(schedule.clinic(), slot.id()) : null;
            if (booking == null) {
                if (!proposal.equals(before)) {
                    send(provenance, proposal, null);
                }
                after.add(proposal);
            } else if (slot.toldStart() != null && !isBookedAt(booking, schedule.provider(), slot.toldStart())) {
                // The EHR has changed it since this was solved, and the next revision will follow that.
                Stream.ofNullable(before).forEach(after::add);
            } else {
                offer(provenance, until, proposal, !proposal.equals(before), booking);
                after.add(proposal);
            }
        }
        for (ProposedTime proposal : left.values()) {
            Appointment booking = gathered ? booking(schedule.clinic(), proposal.id()) : null;
            if (booking != null && booking.state().holdsAPlace()) {
                delete(schedule.clinic(), schedule.shift(), proposal.id());
            } else {
                if (!proposal.withdrawn()) {
                    send(provenance, proposal.withdraw(), booking == null ? null : booking.handle());
                }
                after.add(proposal.withdraw());
            }
        }
        memory.put(after, schedule.shift());
    }

    /** A proposal can be applied only to the version that it names, and a new version need not change the schedule. */
    void bookingChanged(String clinic, String id) {
        Offered last = table.memory(clinic, task.now()).get(Offered.class, BOOKING, id);
        Appointment booking = last == null || !(last.handle instanceof FhirHandle) ? null : booking(clinic, id);
        if (last == null
                || booking == null
                || Objects.equals(last.handle, booking.handle())
                || booking.state() != Notice.State.BOOKED) {
            return;
        }
        table.memory(clinic, last.until).list(ProposedTime[].class, last.provenance.shift()).stream()
                .filter(proposal -> proposal.id().equals(id)
                        && !proposal.withdrawn()
                        && isBookedAt(booking, proposal.provider(), last.told))
                .forEach(proposal -> offer(last.provenance, last.until, proposal, false, booking));
    }

    void sweep(Instant now) {
        table.sweep(now, task.steadyNow(), key -> {
            if (key.size() == 2) {
                table.memory(key.get(0), now)
                        .list(ProposedTime[].class, key.get(1))
                        .forEach(proposal -> delete(key.get(0), key.get(1), proposal.id()));
            }
        });
    }

    private void offer(
            Provenance provenance, Instant until, ProposedTime proposal, boolean changed, Appointment booking) {
        Memory memory = table.memory(provenance.clinic(), until);
        Offered last = memory.get(Offered.class, BOOKING, booking.id());
        if (last != null && !last.provenance.shift().equals(provenance.shift())) {
            forget(last, booking.id());
        }
        // Only FHIR has a version to keep up with, and the rest of an HL7 handle is not worth storing twice.
        BookingHandle handle = booking.handle() instanceof FhirHandle ? booking.handle() : null;
        boolean send = changed || !Objects.equals(handle, last == null ? null : last.handle);
        if (send) {
            send(provenance, proposal, booking.handle());
        }
        Offered now = new Offered(
                send || last == null ? provenance : last.provenance,
                until,
                booking.start(),
                handle,
                request(provenance.clinic(), booking, proposal.start(), last == null ? null : last.asked));
        if (!now.equals(last)) {
            memory.put(now, BOOKING, booking.id());
        }
    }

    /** Returns the latest move that has been asked for. Once the EHR has made it, the two times agree and nothing is left to ask.
     * One that is no longer wanted is replaced by a request for the booked time. */
    private @Nullable Move request(String clinic, Appointment booking, Instant start, @Nullable Move asked) {
        Instant booked = booking.start();
        if (!(booking.handle() instanceof Hl7Handle handle)
                || booked == null
                || booking.state() != Notice.State.BOOKED
                || booking.begunAt() != null
                || (booked.equals(start) && (asked == null || asked.to.equals(start)))
                || new Move(booked, start).equals(asked)) {
            return asked;
        }
        if (handle.namesAnAppointment()) {
            // A raw value goes out as its own bytes, with no JSON round it.
            task.publish(
                    Topic.HL7_REQUESTS,
                    Topic.key(clinic, booking.id()),
                    new RawValue(RescheduleRequest.of(booking, handle, start, task.now())));
            meters.requested();
        } else {
            meters.guessed(Guess.NO_REQUEST);
        }
        return new Move(booked, start);
    }

    /** The shift that it has left may never be revised again, and must not go on speaking for it. */
    private void forget(Offered last, String id) {
        Memory memory = table.memory(last.provenance.clinic(), last.until);
        List<ProposedTime> others = new ArrayList<>(memory.list(ProposedTime[].class, last.provenance.shift()));
        if (others.removeIf(proposal -> proposal.id().equals(id))) {
            memory.put(others, last.provenance.shift());
            delete(last.provenance.clinic(), last.provenance.shift(), id);
        }
    }

    private static boolean isBookedAt(Appointment booking, String provider, @Nullable Instant told) {
        return booking.state().holdsAPlace()
                && provider.equals(booking.provider())
                && told != null
                && booking.start() != null
                && told.toEpochMilli() == booking.start().toEpochMilli();
    }

    private @Nullable Appointment booking(String clinic, String id) {
        return new LatestNotices(notices.memory(clinic, task.now())).booking(id);
    }

    private void send(Provenance provenance, ProposedTime proposal, @Nullable BookingHandle handle) {
        String key = key(provenance.clinic(), provenance.shift(), proposal.id());
        task.publish(Topic.FHIR_APPOINTMENTS, key, FhirAppointment.of(key, provenance, proposal, handle));
    }

    private void delete(String clinic, String shift, String id) {
        task.publish(Topic.FHIR_APPOINTMENTS, key(clinic, shift, id), null);
    }

    private static String key(String clinic, String shift, String id) {
        return Topic.key(clinic, Topic.key(shift, id));
    }
}
