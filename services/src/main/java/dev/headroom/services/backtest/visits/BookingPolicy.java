package dev.headroom.services.backtest.visits;

import dev.headroom.model.Deadline;
import dev.headroom.model.clinic.Costs;
import dev.headroom.model.estimate.patients.Tilt;
import dev.headroom.planning.event.Booking;
import dev.headroom.planning.event.Shift;
import dev.headroom.planning.json.ModelChoice;
import dev.headroom.planning.offers.Offer;
import dev.headroom.planning.offers.Opening;
import dev.headroom.planning.offers.ProviderLengths;
import dev.headroom.planning.offers.ShiftOffers;
import dev.headroom.planning.settings.ClinicSettings;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;

/** Other ways to use the service's default model. */
enum BookingPolicy implements Policy {
    /** It is told nothing of patients or tags. */
    TYPES_ONLY,
    /** People are told equal slots, and moved where that pays for the call. */
    TOLD_TIMES,
    /** People book one after another, each takes the soonest offer, and nobody is moved. */
    OFFERS;

    @Override
    public String label() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    @Override
    public Optional<double[]> starts(Foresight known, Costs costs, Setup setup) {
        ClinicSettings settings = setup.settings(costs, ModelChoice.UNSET);
        return switch (this) {
            case TYPES_ONLY -> ModelPolicy.plan(new Foresight(known.booking(), known.estimates(), Map.of()), settings);
            case TOLD_TIMES ->
                RuleOfThumb.EQUAL_SLOTS
                        .starts(known, costs, setup)
                        .flatMap(told -> ModelPolicy.plan(known.told(told), settings));
            case OFFERS -> offered(known, settings);
        };
    }

    /** Like equal slots, it knows how many will book, but nothing else of those who have yet to. */
    private static Optional<double[]> offered(Foresight known, ClinicSettings settings) {
        Shift shift = known.booking();
        ProviderLengths lengths = ProviderLengths.of(known.estimates());
        Opening empty = Opening.empty(shift.id(), shift.provider(), shift.start(), known.horizon(), settings);
        List<Opening.Held> held = new ArrayList<>();
        for (Booking booking : shift.appointments()) {
            ShiftOffers offers = new ShiftOffers(empty.with(shift.appointments().size(), held), lengths, settings);
            Tilt tilt = known.tilts().getOrDefault(booking.id(), Tilt.NONE);
            Optional<Offer> soonest =
                    offers.find(booking.type(), tilt, shift.start(), shift.end(), 1, Deadline.none()).stream()
                            .findFirst();
            if (soonest.isEmpty()) {
                return Optional.empty();
            }
            held.add(new Opening.Held(
                    shift.minutesTo(soonest.get().start()),
                    booking.type(),
                    offers.length(booking.type(), tilt),
                    settings.costs().waiting()));
        }
        return Optional.of(held.stream().mapToDouble(Opening.Held::start).toArray());
    }
}
