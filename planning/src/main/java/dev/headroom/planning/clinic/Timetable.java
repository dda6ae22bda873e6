package dev.headroom.planning.clinic;

import dev.headroom.model.clinic.AppointmentModel;
import dev.headroom.model.clinic.ExtremalScenario;
import java.time.Instant;
import java.util.List;

/**
 * Starts for a shift, in minutes from its own, costed under today's estimates.
 *
 * @param keepsRisk whether they hold the shift's {@code overtimeRisk}, if it has one
 */
public record Timetable(
        ShiftModel plan,
        List<Double> starts,
        ExpectedCosts forecast,
        double worstCase,
        boolean keepsRisk,
        List<ExtremalScenario> extremal) {

    /** The cost that the shift's model minimises. */
    double objective() {
        if (plan.model instanceof AppointmentModel.Balanced balanced) {
            return (1 - balanced.robustness()) * forecast.cost() + balanced.robustness() * worstCase;
        }
        return plan.model instanceof AppointmentModel.Scenarios ? forecast.cost() : worstCase;
    }

    Timetable keepingRisk(boolean keeps) {
        return new Timetable(plan, starts, forecast, worstCase, keeps, extremal);
    }

    /** Reckoned on instants, so a change of the clocks during or before the shift moves nothing. */
    Instant start(int position) {
        return plan.shift.start().plusMillis(Math.round(60_000 * starts.get(position)));
    }
}
