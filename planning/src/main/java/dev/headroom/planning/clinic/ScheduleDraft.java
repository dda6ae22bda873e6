package dev.headroom.planning.clinic;

import dev.headroom.model.clinic.AppointmentModel;
import dev.headroom.planning.clinic.PublishedSchedule.Comparison;
import dev.headroom.planning.clinic.PublishedSchedule.Slot;
import dev.headroom.planning.event.Booking;
import dev.headroom.planning.event.Shift;
import dev.headroom.planning.json.ModelChoice;
import dev.headroom.planning.plan.PlanHeader;
import dev.headroom.planning.plan.PlanStatus;
import dev.headroom.planning.plan.Revision;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Writes the next revision of a shift's schedule. */
public record ScheduleDraft(Shift shift, @Nullable PublishedSchedule before, String reason) {
    private static final int MOST_EXTREMAL_VALUES = 200_000;

    public Revision<PublishedSchedule> cancelled() {
        return Revision.of(reason, PlanStatus.CANCELLED, header -> unplanned(header, null, List.of(), null, null));
    }

    public Revision<PublishedSchedule> failed(String fault) {
        List<Slot> kept = lastGoodTimes();
        String message = fault + (kept.isEmpty() ? "" : "; the last good times stand");
        return Revision.of(reason, PlanStatus.FAILED, header -> unplanned(header, message, kept, null, null));
    }

    public Revision<PublishedSchedule> proposing(Proposal proposal, @Nullable Timetable times) {
        PlanStatus status = PlanStatus.of(proposal.status());
        if (times == null) {
            Double nothing = proposal.status().hasPlan() ? 0.0 : null;
            return Revision.of(
                    reason,
                    status,
                    header -> unplanned(header, proposal.message(), lastGoodTimes(), nothing, proposal));
        }
        return Revision.of(
                times.plan().restsOnDefaults() ? reason + "; it rests on defaults" : reason,
                status,
                header -> planned(header, proposal, times));
    }

    private PublishedSchedule planned(PlanHeader header, Proposal proposal, Timetable times) {
        ShiftModel plan = times.plan();
        Timetable booked = proposal.asBooked();
        boolean tooLong = times.extremal().size() * plan.order.size() > MOST_EXTREMAL_VALUES;
        String message = Stream.of(
                        proposal.message(),
                        plan.restsOnDefaults() ? defaultsNote(plan) : null,
                        tooLong ? "the extremal distribution is too long for a record, so ask solve for it" : null)
                .filter(Objects::nonNull)
                .collect(Collectors.joining("; "));
        return new PublishedSchedule(
                shift.clinic(),
                shift.id(),
                shift.provider(),
                shift.start(),
                shift.end(),
                header,
                message.isEmpty() ? null : message,
                plan.warnings(),
                slots(times),
                shift.breaks(),
                times.forecast().cost(),
                times.worstCase(),
                times.forecast().overtime(),
                times.forecast().overruns(),
                times.forecast().idle(),
                plan.costs,
                comparison(proposal.equalSlots()),
                comparison(booked),
                booked == null
                        ? null
                        : booked.forecast().cost() - times.forecast().cost(),
                booked == null
                        ? null
                        : times.moved().stream().map(i -> call(times, i)).toList(),
                plan.restsOnDefaults(),
                describe(times),
                proposal.gap(),
                proposal.solve(),
                times.extremal().isEmpty() || tooLong ? null : times.extremal());
    }

    private PublishedSchedule unplanned(
            PlanHeader header,
            @Nullable String message,
            List<Slot> slots,
            @Nullable Double cost,
            @Nullable Proposal proposal) {
        return new PublishedSchedule(
                shift.clinic(),
                shift.id(),
                shift.provider(),
                shift.start(),
                shift.end(),
                header,
                message,
                List.of(),
                slots,
                shift.breaks(),
                cost,
                cost,
                cost,
                List.of(),
                null,
                null,
                null,
                null,
                null,
                null,
                false,
                null,
                null,
                proposal == null ? null : proposal.solve(),
                null);
    }

    private static @Nullable Comparison comparison(@Nullable Timetable times) {
        return times == null
                ? null
                : new Comparison(
                        times.forecast().cost(),
                        times.worstCase(),
                        times.forecast().meanWait(),
                        times.forecast().overtime());
    }

    private PublishedSchedule.Call call(Timetable times, int position) {
        Booking booking = times.plan().order.get(position);
        Instant told = Objects.requireNonNull(booking.toldStart());
        return new PublishedSchedule.Call(
                booking.id(),
                told,
                times.start(position),
                Duration.between(told, times.start(position)).toMillis() / 60_000.0);
    }

    private List<Slot> slots(Timetable times) {
        Map<String, Instant> previous = new HashMap<>();
        published().forEach(slot -> previous.put(slot.id(), slot.start()));
        Set<String> called = CalledPatients.ids(shift, before);
        List<Slot> slots = new ArrayList<>();
        for (Booking booking : times.plan().order) {
            int i = slots.size();
            slots.add(new Slot(
                    booking.id(),
                    booking.type(),
                    times.start(i),
                    times.forecast().waits().get(i),
                    times.plan().durations.get(i).mean(),
                    previous.get(booking.id()),
                    booking.toldStart(),
                    called.contains(booking.id()),
                    isPinned(booking.id(), times.start(i))));
        }
        return slots;
    }

    private List<Slot> lastGoodTimes() {
        // A time that was planned around another told time no longer stands.
        Map<String, Optional<Instant>> told = shift.appointments().stream()
                .collect(Collectors.toMap(Booking::id, booking -> Optional.ofNullable(booking.toldStart())));
        return published().stream()
                .filter(slot -> Optional.ofNullable(slot.toldStart()).equals(told.get(slot.id())))
                .map(slot -> new Slot(
                        slot.id(),
                        slot.type(),
                        slot.start(),
                        slot.expectedWait(),
                        slot.expectedMinutes(),
                        slot.start(),
                        slot.toldStart(),
                        slot.called(),
                        isPinned(slot.id(), slot.start())))
                .toList();
    }

    private boolean isPinned(String id, Instant start) {
        return shift.appointments().stream()
                .anyMatch(booking -> booking.id().equals(id)
                        && booking.pinnedStart() != null
                        && booking.pinnedStart().toEpochMilli() == start.toEpochMilli());
    }

    private List<Slot> published() {
        return before == null ? List.of() : before.appointments();
    }

    private String defaultsNote(ShiftModel plan) {
        return shift.provider() + " has no history of " + String.join(", ", plan.typesWithoutHistory())
                + " visits, so this schedule rests on defaults: the clinic's figures, the booked or the default length";
    }

    /** A coverage is given as the limit on runs of no-shows that it came to. */
    private static ModelChoice describe(Timetable times) {
        ShiftModel plan = times.plan();
        if (plan.model instanceof AppointmentModel.Range range && range.coverage() != null) {
            AppointmentModel picked = new AppointmentModel.Range(
                    range.longestRun(Lineup.at(plan, times.starts()).toBound().appointments()), range.cvarLevel());
            return ModelChoice.of(picked, picked);
        }
        return ModelChoice.of(plan.model, plan.bound);
    }
}
