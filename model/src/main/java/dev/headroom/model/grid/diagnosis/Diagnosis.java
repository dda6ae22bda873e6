package dev.headroom.model.grid.diagnosis;

import dev.headroom.model.budget.Budget;
import dev.headroom.model.grid.DispatchProblem;
import dev.headroom.model.grid.Infeasibility;
import dev.headroom.model.grid.Infeasibility.Conflict;
import dev.headroom.model.grid.data.KnownErrors;
import dev.headroom.model.grid.layout.Layout;
import dev.headroom.model.grid.program.DispatchProgram;
import dev.headroom.model.grid.program.LastSolution;
import dev.headroom.model.grid.program.LineGeneration;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Finds out why a problem has no dispatch, from the program in which limits may give way. */
public final class Diagnosis {
    private static final double NO_EASING_MW = 1e-5;
    private static final double RISK_PRECISION = 1.001;
    private static final MathContext THREE_DIGITS_UP = new MathContext(3, RoundingMode.CEILING);

    private final LineGeneration search;
    private final Budget budget;
    private @Nullable LastSolution start;

    public Diagnosis(LineGeneration search, Budget budget) {
        this.search = search;
        this.budget = budget;
    }

    /** Null when no limit has to give way, or when time runs out before that is known. */
    @Nullable
    public Infeasibility of(Layout layout, boolean findLowestRisk) {
        LineGeneration.End end = ease(layout);
        if (end.loading() == null || end.solution().objective() <= NO_EASING_MW) {
            return null;
        }
        List<Conflict> conflicts = end.program().conflicts(end.solution());
        return new Infeasibility(conflicts, findLowestRisk ? lowestRisk(layout.problem, layout.known) : null);
    }

    /** A higher risk only shrinks the margin, so bisection finds the edge. */
    private @Nullable Double lowestRisk(DispatchProblem problem, KnownErrors errors) {
        double tooLow = problem.risk();
        double enough = errors.highestRisk();
        if (!errors.dependsOnRisk() || !canMeet(problem.withRisk(enough), errors)) {
            return null;
        }
        while (enough > tooLow * RISK_PRECISION && !budget.outOfTime()) {
            double middle = Math.sqrt(tooLow * enough);
            if (canMeet(problem.withRisk(middle), errors)) {
                enough = middle;
            } else {
                tooLow = middle;
            }
        }
        return BigDecimal.valueOf(enough).round(THREE_DIGITS_UP).doubleValue();
    }

    private boolean canMeet(DispatchProblem problem, KnownErrors errors) {
        LineGeneration.End end = ease(new Layout(problem, errors));
        return end.loading() != null && end.solution().objective() <= NO_EASING_MW;
    }

    private LineGeneration.End ease(Layout layout) {
        DispatchProgram program = DispatchProgram.leastEased(layout);
        if (start != null) {
            start.watchLines(program);
        }
        LineGeneration.End end = search.run(program, start == null ? null : start.point, budget);
        if (end.loading() != null) {
            start = new LastSolution(program, end.solution().warmStart(), end.loading());
        }
        return end;
    }
}
