package dev.headroom.planning.clinic;

import dev.headroom.model.clinic.AppointmentModel;
import dev.headroom.model.clinic.ExtremalScenario;
import dev.headroom.planning.clinic.times.StartSearch;
import java.time.Instant;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Starts for a shift, in minutes from its own, costed under today's estimates.
 *
 * @param plannedWorst the worst case that the model plans for, which under {@code range} leaves out the tails
 * @param keepsRisk whether they hold the shift's {@code overtimeRisk} and {@code limits}, if it has any
 */
public record Timetable(
        ShiftModel plan,
        List<Double> starts,
        ExpectedCosts forecast,
        double worstCase,
        double plannedWorst,
        boolean keepsRisk,
        List<ExtremalScenario> extremal) {

    /** The cost that the shift's model minimises, and that of the calls. */
    double objective() {
        double robustness = plan.model instanceof AppointmentModel.Balanced balanced
                ? balanced.robustness()
                : plan.isSimulated() ? 0 : 1;
        return (1 - robustness) * forecast.cost() + robustness * plannedWorst + callCosts();
    }

    double callCosts() {
        return plan.callCost() * moved().size();
    }

    /** The positions of those whose start is not their told time. */
    List<Integer> moved() {
        double[] told = plan.told();
        return IntStream.range(0, told.length)
                .filter(i -> StartSearch.isMove(starts.get(i), told[i]))
                .boxed()
                .toList();
    }

    Instant start(int position) {
        return plan.shift.at(starts.get(position));
    }
}
