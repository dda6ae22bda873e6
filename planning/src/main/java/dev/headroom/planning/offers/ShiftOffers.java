package dev.headroom.planning.offers;

import dev.headroom.model.Deadline;
import dev.headroom.model.estimate.patients.Tilt;
import dev.headroom.planning.clinic.times.StartChoices;
import dev.headroom.planning.clinic.times.Window;
import dev.headroom.planning.event.Shift;
import dev.headroom.planning.settings.ClinicSettings;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.BinaryOperator;
import java.util.function.Predicate;

/** The times that one shift can offer. Each takes the place of one of those who are expected to fill it. */
public record ShiftOffers(Opening opening, ProviderLengths lengths, ClinicSettings settings) {
    public VisitLength length(String type, Tilt tilt) {
        VisitLength known = lengths.types().get(type);
        return (known != null ? known : likeThoseBooked(held -> held.type().equals(type))).tilted(tilt);
    }

    /** Up to {@code most}, spread over the free times from {@code from} to {@code to}, the soonest among them. None for a full shift. */
    public List<Offer> find(String type, Tilt tilt, Instant from, Instant to, int most, Deadline deadline) {
        VisitLength patient = length(type, tilt);
        VisitLength typical = lengths.typical() != null ? lengths.typical() : likeThoseBooked(held -> true);
        int later = laterBookings(patient, typical);
        FilledShift filled =
                later < 0 ? null : FilledShift.of(opening, later + 1, typical, lengths.correlation(), deadline);
        if (filled == null) {
            return List.of();
        }
        double grid = StartChoices.coarse(opening.roundTo());
        Window wanted = new Window(
                grid * Math.ceil(opening.minutesTo(from) / grid - 1e-9),
                grid * Math.floor(opening.minutesTo(to) / grid + 1e-9));
        List<Integer> free = wanted.length() < 0 ? List.of() : filled.freeSeatsFor(wanted);
        int count = Math.min(most, free.size());
        double without = count == 0 ? 0 : filled.costOfOneFewer(deadline);
        Map<Instant, Offer> offers = new TreeMap<>();
        for (int k = 0; k < count; k++) {
            int seat = free.get(count == 1 ? 0 : k * (free.size() - 1) / (count - 1));
            FilledShift booked = filled.seating(seat, patient, wanted, deadline);
            Offer offer = new Offer(
                    opening.shift(),
                    opening.provider(),
                    opening.at(booked.start(seat)),
                    hundredths(Math.max(0, booked.cost() - without)),
                    hundredths(booked.waitAt(seat)),
                    hundredths(patient.mean()),
                    !lengths.learned().contains(type));
            offers.merge(offer.start(), offer, BinaryOperator.minBy(Offer.BEST_FIRST));
        }
        return List.copyOf(offers.values());
    }

    /** How many will book after this patient; below 0 when there is no room for this one. */
    private int laterBookings(VisitLength patient, VisitLength typical) {
        int booked = opening.held().size() + 1;
        if (opening.expectedAppointments() != null) {
            return opening.expectedAppointments() - booked;
        }
        double minutes = opening.hours().workedBy(opening.hours().length());
        double work = patient.work()
                + opening.held().stream()
                        .mapToDouble(held -> held.length().work())
                        .sum();
        double fill = settings.booking().fill();
        return work > Math.max(1, fill) * minutes
                ? -1
                : (int) Math.min(
                        Shift.MOST_APPOINTMENTS - booked,
                        Math.max(0, Math.round((fill * minutes - work) / typical.work())));
    }

    /** With no history, the shift's own bookings know best, since they may have booked lengths. */
    private VisitLength likeThoseBooked(Predicate<Opening.Held> alike) {
        List<VisitLength> booked =
                opening.held().stream().filter(alike).map(Opening.Held::length).toList();
        return booked.isEmpty()
                ? new VisitLength(
                        settings.defaultMinutes(),
                        settings.defaultMinutes() * settings.defaultVariation(),
                        settings.defaultShowProbability())
                : VisitLength.mixed(
                        booked, booked.stream().mapToDouble(each -> 1).toArray());
    }

    static double hundredths(double value) {
        return Math.rint(100 * value) / 100;
    }
}
