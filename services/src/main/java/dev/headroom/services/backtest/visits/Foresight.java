package dev.headroom.services.backtest.visits;

import dev.headroom.model.estimate.visits.DurationEstimate;
import dev.headroom.model.estimate.visits.ProviderEstimates;
import dev.headroom.planning.event.Booking;
import dev.headroom.planning.event.Shift;
import java.util.List;

/** All that a policy may know of a shift: the booking, and the estimates from visits that ended before it began. */
record Foresight(Shift booking, ProviderEstimates estimates) {

    /** Each appointment's minutes of work, on average and allowing for no-shows. */
    static double[] expectedWork(List<Booking> appointments, ProviderEstimates estimates) {
        return appointments.stream()
                .mapToDouble(appointment -> {
                    DurationEstimate estimate = estimates.of(appointment.type(), null);
                    return estimate.mean() * estimate.showProbability();
                })
                .toArray();
    }

    double[] expectedWork() {
        return expectedWork(booking.appointments(), estimates);
    }

    double horizon() {
        return booking.minutesTo(booking.end());
    }
}
