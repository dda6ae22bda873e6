package dev.headroom.model.grid;

import dev.headroom.model.Status;
import dev.headroom.model.grid.check.CheckedLines;
import dev.headroom.model.grid.check.IntervalCheck;
import dev.headroom.model.grid.data.IntervalTerms;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;

/**
 * Recomputes a day's states, limits, shortfalls and cost from its plan's figures, with none of the solver's code. That no
 * plan is cheaper rests on the solver's own gap.
 */
public final class DayCheck {
    private DayCheck() {}

    /** What is wrong with a plan that was made for this problem, if anything. */
    public static Optional<String> fault(DayProblem problem, DayDispatch plan) {
        if (plan.intervals().size() != problem.intervals().size()) {
            return Optional.of("the plan has " + plan.intervals().size() + " intervals, not "
                    + problem.intervals().size());
        }
        List<IntervalTerms> terms = problem.terms();
        CheckedLines lines = new CheckedLines(problem);
        Map<Integer, Double> before = problem.outputsBefore();
        double cost = 0;
        for (int t = 0; t < terms.size(); t++) {
            DayInterval interval = problem.intervals().get(t);
            IntervalDispatch own = plan.intervals().get(t);
            double minutes = (interval.minutes()
                            + problem.intervals().get(Math.max(0, t - 1)).minutes())
                    / 2;
            String fault = new IntervalCheck(problem, interval, terms.get(t), own, lines)
                    .fault(interval.afterGap() ? Map.of() : before, minutes);
            if (fault != null) {
                return Optional.of("in interval " + (t + 1) + ", " + fault);
            }
            cost += interval.minutes() / 60 * own.dispatch().objective();
            before = own.dispatch().generators().stream()
                    .collect(Collectors.toMap(Dispatch.GeneratorPlan::index, Dispatch.GeneratorPlan::mw));
        }
        if (!(Math.abs(cost - plan.objective()) <= 1e-3 + 1e-9 * Math.abs(cost))) {
            return Optional.of("the plan costs " + cost + ", not " + plan.objective());
        }
        return plan.status() == Status.OPTIMAL && !(plan.gap() <= Status.OPTIMAL_GAP)
                ? Optional.of("the plan is called optimal, but its gap is " + plan.gap())
                : Optional.empty();
    }
}
