package dev.headroom.model.clinic.search;

import dev.headroom.model.budget.Budget;
import dev.headroom.model.clinic.AppointmentModel.Range;
import dev.headroom.model.clinic.AppointmentProblem;
import dev.headroom.model.clinic.CostLimit;
import dev.headroom.model.clinic.program.BoundedStarts;
import dev.headroom.model.clinic.program.ScaledProblem;
import dev.headroom.model.clinic.range.RangeOutcomes;
import dev.headroom.model.conic.ConicSolver;
import java.util.List;
import java.util.Locale;
import java.util.Optional;

/** Says what a limit of the range model must allow, by finding the starts that are best for it alone. */
final class UnmetLimits {
    private UnmetLimits() {}

    /** Empty when time ran out first. The time before {@code origin} is idle. */
    static Optional<String> explain(AppointmentProblem problem, List<CostLimit> limits, double origin, Budget budget) {
        for (int k = 0; k < limits.size() && !budget.outOfTime(); k++) {
            CostLimit limit = limits.get(k);
            ScaledProblem alone = new ScaledProblem(limit.costing(problem));
            BoundedStarts best = new RangeSearch()
                    .solve(RangeOutcomes.withLimits(alone, (Range) alone.problem.model()), budget)
                    .orElseThrow();
            if (best.floor.value() * alone.costUnit() > limit.max()) {
                double least = best.objective * alone.costUnit() + limit.costs().idle() * origin;
                return Optional.of(String.format(
                        Locale.ROOT,
                        "limits[%d] cannot be met: no schedule holds that cost below its max. A max of %.1f would do",
                        k,
                        Math.max(
                                0,
                                Math.ceil((least - ConicSolver.DEFAULT_GAP * Math.max(least, alone.costUnit())) * 10)
                                        / 10)));
            }
        }
        return budget.outOfTime()
                ? Optional.empty()
                : Optional.of(
                        "limits cannot be met: each can hold alone, but no schedule was found that holds all; raise a max");
    }
}
