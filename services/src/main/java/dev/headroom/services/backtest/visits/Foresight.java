package dev.headroom.services.backtest.visits;

import dev.headroom.model.estimate.patients.Tilt;
import dev.headroom.model.estimate.visits.DurationEstimate;
import dev.headroom.model.estimate.visits.ProviderEstimates;
import dev.headroom.planning.clinic.ShiftModel;
import dev.headroom.planning.event.Booking;
import dev.headroom.planning.event.Shift;
import dev.headroom.planning.settings.ClinicSettings;
import java.util.List;
import java.util.Map;

/** All that a policy may know of a shift: the booking, and the estimates from visits that ended before it began. */
record Foresight(Shift booking, ProviderEstimates estimates, Map<String, Tilt> tilts) {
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

    ShiftModel model(ClinicSettings settings) {
        return new ShiftModel(booking, booking.appointments(), estimates, tilts, settings);
    }

    /** With these starts, in minutes, as the told times. */
    Foresight told(double[] starts) {
        List<Booking> listed = booking.appointments();
        return new Foresight(
                booking.withEachBooking(each -> each.withToldStart(booking.at(starts[listed.indexOf(each)]))),
                estimates,
                tilts);
    }
}
