package dev.headroom.model.clinic;

import dev.headroom.model.SolveStats;
import dev.headroom.model.Status;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The answer to an {@link AppointmentProblem}. Without a plan, the lists are empty and the numbers are NaN.
 *
 * @param objective the model's cost of these starts, or a checked upper bound on it
 * @param gap how far below the objective, as a share of it, the solver's lower bound for this order lies
 * @param starts each appointment's start, listed as the problem lists the appointments
 * @param order the appointments' positions in the problem, in the order in which they are seen
 * @param worstCase a checked upper bound on the worst case of these starts; null for a model that has only scenarios
 * @param extremal the distribution that reaches the worst case, when the problem asked for it
 * @param proof what {@link ScheduleCheck} needs to recompute the bounds
 */
public record Schedule(
        Status status,
        @Nullable String message,
        double objective,
        double gap,
        List<Double> starts,
        List<Integer> order,
        @Nullable Double worstCase,
        List<ExtremalScenario> extremal,
        Proof proof,
        SolveStats solve) {

    public Schedule {
        starts = List.copyOf(starts);
        order = List.copyOf(order);
        extremal = List.copyOf(extremal);
    }
}
