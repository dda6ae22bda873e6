package dev.headroom.model.grid;

import dev.headroom.model.Status;
import dev.headroom.model.grid.Dispatch.GeneratorPlan;
import dev.headroom.model.grid.Dispatch.LoadPlan;
import dev.headroom.model.grid.check.LimitCheck;
import dev.headroom.model.grid.check.LineRoom;
import dev.headroom.model.grid.check.PriceCheck;
import dev.headroom.model.grid.network.Generator;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;

/**
 * Recomputes every limit of a dispatch and its cost from its published figures, with none of the solver's code. Its
 * prices, where it has them, must show that no other outputs are cheaper with these shares. That no other shares are
 * cheaper rests on the solver's own gap.
 */
public final class DispatchCheck {
    private DispatchCheck() {}

    /** What is wrong with a plan that was made for this problem, if anything. */
    public static Optional<String> fault(DispatchProblem problem, Dispatch dispatch) {
        Map<Integer, LineRoom> roomByLine = new HashMap<>();
        Optional<String> broken = LimitCheck.breaches(problem, problem.errors().known(), dispatch, roomByLine).stream()
                .max(Comparator.comparingDouble(Breach::mw))
                .map(worst -> String.format(Locale.ROOT, "%s is broken by %.4f MW", worst.limit(), worst.mw()));
        if (broken.isPresent()) {
            return broken;
        }
        double cost = cost(problem, dispatch);
        if (!(Math.abs(cost - dispatch.objective()) <= 1e-3 + 1e-6 * Math.abs(cost))) {
            return Optional.of("the plan costs " + cost + ", not " + dispatch.objective());
        }
        if (dispatch.status() == Status.OPTIMAL && !(dispatch.gap() <= Status.OPTIMAL_GAP)) {
            return Optional.of("the plan is called optimal, but its gap is " + dispatch.gap());
        }
        return dispatch.prices().isEmpty() ? Optional.empty() : PriceCheck.fault(problem, dispatch, roomByLine);
    }

    /**
     * Every limit that is broken by more than 0.001 MW under the problem's errors, which may differ from those that the
     * plan was made for. With a single sample these are the limits that that outcome breaks.
     */
    public static List<Breach> breaches(DispatchProblem problem, Dispatch dispatch) {
        return LimitCheck.breaches(problem, problem.errors().known(), dispatch);
    }

    /** Generation cost plus priced reserves, for a plan with the problem's units. */
    public static double cost(DispatchProblem problem, Dispatch dispatch) {
        double cost = 0;
        List<Generator> generators = problem.generators();
        for (int i = 0; i < generators.size(); i++) {
            GeneratorPlan plan = dispatch.generators().get(i);
            cost += generators.get(i).cost().at(plan.mw());
            cost += problem.reserveCost() * (plan.reserveUp() + plan.reserveDown());
        }
        List<Load> loads = LimitCheck.flexible(problem);
        for (int i = 0; i < loads.size(); i++) {
            LoadPlan plan = dispatch.loads().get(i);
            cost += Objects.requireNonNull(loads.get(i).flexible()).reserveCost()
                    * (plan.reserveUp() + plan.reserveDown());
        }
        return cost;
    }
}
