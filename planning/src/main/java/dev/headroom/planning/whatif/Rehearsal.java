package dev.headroom.planning.whatif;

import dev.headroom.model.Deadline;
import dev.headroom.model.InvalidInputException;
import dev.headroom.model.clinic.Costs;
import dev.headroom.model.estimate.patients.Tilt;
import dev.headroom.model.estimate.visits.ProviderEstimates;
import dev.headroom.planning.clinic.FrozenTimes;
import dev.headroom.planning.clinic.Proposal;
import dev.headroom.planning.clinic.PublishedSchedule;
import dev.headroom.planning.clinic.ScheduleDraft;
import dev.headroom.planning.clinic.ShiftModel;
import dev.headroom.planning.clinic.ShiftPlanner;
import dev.headroom.planning.clinic.ToldTimes;
import dev.headroom.planning.clinic.pins.PinnedOrder;
import dev.headroom.planning.clinic.times.WorkingTime;
import dev.headroom.planning.event.Booking;
import dev.headroom.planning.event.Shift;
import dev.headroom.planning.offers.ClinicDiary;
import dev.headroom.planning.offers.OfferState;
import dev.headroom.planning.plan.PlanHeader;
import dev.headroom.planning.plan.Revision;
import dev.headroom.planning.settings.ClinicSettings;
import java.time.Instant;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Plans one shift as its task would, from what every instance knows of it. */
public final class Rehearsal {
    /** Each place that is tried for a new patient takes a solve. */
    private static final int GAPS_TRIED = 2;

    private final Shift shift;
    private final Map<String, Tilt> tilts;
    private final ProviderEstimates estimates;
    private final @Nullable PublishedSchedule published;
    private final ClinicSettings settings;
    private final Instant now;

    /** Refuses a shift that is not known, or no longer planned. */
    public Rehearsal(
            String clinic,
            String id,
            ClinicDiary.Store store,
            @Nullable PublishedSchedule published,
            ClinicSettings settings,
            Instant now) {
        SharedShift shared = store.find(SharedShift.key(clinic, id))
                .map(json -> SharedShift.CODEC.decode(OfferState.read(json, byte[].class)))
                .filter(found -> found.shift().start().isAfter(now))
                .orElseThrow(() -> new InvalidInputException(
                        "shift", id, "name a shift of that clinic that is booked and has not begun"));
        shift = shared.shift();
        tilts = shared.tilts();
        estimates = store.find(SharedEstimates.key(clinic, shift.provider()))
                .map(json -> SharedEstimates.CODEC.decode(OfferState.read(json, byte[].class)))
                .orElseThrow(() -> new InvalidInputException(
                        "shift", id, "it has only just been booked, so try again in a moment"));
        this.published = published;
        this.settings = settings;
        this.now = now;
    }

    public WhatIf with(WhatIfRequest change, Deadline deadline) {
        Shift priced = priced(change.overtimeCost());
        WhatIfRequest.Extra extra = change.add();
        if (extra != null) {
            check(extra);
        }
        String addedId = unusedId();
        try {
            PublishedSchedule before = plan(shift, standing(), deadline);
            List<Shift> changed = extra == null ? List.of(priced) : placings(priced, extra, addedId, before);
            return WhatIf.between(before, cheapest(changed, deadline), addedId);
        } catch (ShiftPlanner.NoPlanException e) {
            return new WhatIf(null, null, null, List.of(), List.of(), e.getMessage());
        }
    }

    /** Of those that there is time to plan. */
    private PublishedSchedule cheapest(List<Shift> shifts, Deadline deadline) {
        PublishedSchedule best = plan(shifts.get(0), null, deadline);
        for (Shift other : shifts.subList(1, shifts.size())) {
            try {
                PublishedSchedule tried = plan(other, null, deadline);
                best = cost(tried) < cost(best) ? tried : best;
            } catch (ShiftPlanner.NoPlanException outOfTime) {
                break;
            }
        }
        return best;
    }

    /** The {@code standing} times costed afresh or, with none, the best. */
    private PublishedSchedule plan(Shift booked, @Nullable PublishedSchedule standing, Deadline deadline) {
        List<Booking> order = FrozenTimes.standing(booked, published, booked.isFrozenAt(now), settings);
        Proposal proposal = new ShiftPlanner()
                .propose(new ShiftModel(booked, order, estimates, tilts, settings), standing, deadline);
        Revision<PublishedSchedule> draft = new ScheduleDraft(booked, published, "")
                .proposing(proposal, standing == null ? proposal.best() : proposal.standing());
        return draft.plan().apply(new PlanHeader(0, draft.reason(), now, draft.status()));
    }

    /** The published schedule, unless the booking has run ahead of it. */
    private @Nullable PublishedSchedule standing() {
        return published != null
                        && published.hasPlan()
                        && published.appointments().stream()
                                .map(PublishedSchedule.Slot::id)
                                .collect(Collectors.toSet())
                                .equals(ids())
                ? published
                : null;
    }

    private Shift priced(@Nullable Double overtime) {
        Costs costs = Objects.requireNonNullElse(shift.costs(), settings.costs());
        return overtime == null
                ? shift
                : shift.withCosts(new Costs(costs.waiting(), costs.idle(), overtime, costs.waitingOnlyIfPresent()));
    }

    private void check(WhatIfRequest.Extra extra) {
        if (shift.appointments().size() == Shift.MOST_APPOINTMENTS) {
            throw new InvalidInputException(
                    "add.type",
                    extra.type(),
                    "the shift has " + Shift.MOST_APPOINTMENTS + " appointments, which is the limit, so try another");
        }
        Instant start = extra.start();
        if (start != null && !shift.covers(start)) {
            throw new InvalidInputException(
                    "add.start", start, "give a time from " + shift.start() + " to " + shift.end());
        }
    }

    /** The shift with the new patient at the time asked for; or else last and, where people have their times, in the widest gaps. */
    private List<Shift> placings(Shift priced, WhatIfRequest.Extra extra, String id, PublishedSchedule before) {
        List<Booking> booked = priced.appointments();
        Booking added = Booking.of(id, extra.type());
        Map<String, Instant> times = ToldTimes.of(priced, before);
        if (extra.start() != null) {
            return List.of(priced.withAppointments(
                    PinnedOrder.insert(booked, added.withPinnedStart(extra.start()), booked.size(), times)));
        }
        boolean timesAreHeld = priced.isFrozenAt(now)
                || booked.stream().anyMatch(each -> each.hasWindow() || each.pinnedStart() != null);
        List<String> listed = booked.stream().map(Booking::id).toList();
        Stream<Integer> gaps = timesAreHeld ? afterWidestGaps(before).map(listed::indexOf) : Stream.empty();
        return Stream.concat(Stream.of(booked.size()), gaps)
                .map(place -> {
                    List<Booking> all = new ArrayList<>(booked);
                    all.add(place, added);
                    return priced.withAppointments(all);
                })
                .toList();
    }

    /** The appointments that have the most free working time before them. */
    private Stream<String> afterWidestGaps(PublishedSchedule schedule) {
        WorkingTime hours = WorkingTime.of(shift);
        Map<String, Double> free = new LinkedHashMap<>();
        double busyUntil = 0;
        for (PublishedSchedule.Slot slot : schedule.appointments()) {
            double start = hours.workedBy(shift.minutesTo(slot.start()));
            free.put(slot.id(), start - busyUntil);
            busyUntil = start + slot.expectedWait() + slot.expectedMinutes();
        }
        return free.entrySet().stream()
                .sorted(Map.Entry.<String, Double>comparingByValue().reversed())
                .limit(GAPS_TRIED)
                .map(Map.Entry::getKey);
    }

    private String unusedId() {
        Set<String> used = ids();
        return Stream.iterate(1, n -> n + 1)
                .map(n -> "the new patient" + (n == 1 ? "" : " " + n))
                .filter(id -> !used.contains(id))
                .findFirst()
                .orElseThrow();
    }

    private Set<String> ids() {
        return shift.appointments().stream().map(Booking::id).collect(Collectors.toSet());
    }

    private static double cost(PublishedSchedule schedule) {
        return Objects.requireNonNullElse(schedule.expectedCost(), Double.POSITIVE_INFINITY);
    }
}
