package dev.headroom.model.grid;

import dev.headroom.model.Deadline;
import dev.headroom.model.grid.Infeasibility.Conflict;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Finds out why a problem has no dispatch, from the program in which limits may give way. */
final class Diagnosis {
    private static final double NO_EASING_MW = 1e-5;
    private static final double RISK_PRECISION = 1.001;
    private static final MathContext THREE_DIGITS_UP = new MathContext(3, RoundingMode.CEILING);

    private final LineSearch search;
    private final Deadline deadline;
    private @Nullable DispatchStart start;

    Diagnosis(LineSearch search, Deadline deadline) {
        this.search = search;
        this.deadline = deadline;
    }

    /** Null when no limit has to give way, or when time runs out before that is known. */
    @Nullable
    Infeasibility of(Layout layout, boolean findLowestRisk) {
        LineSearch.End end = ease(layout);
        if (end.loading() == null || end.solution().objective() <= NO_EASING_MW) {
            return null;
        }
        List<Conflict> conflicts = end.program().conflicts(end.solution());
        return new Infeasibility(conflicts, findLowestRisk ? lowestRisk(layout.problem) : null);
    }

    /** A higher risk only shrinks the margin, so bisection finds the edge. */
    private @Nullable Double lowestRisk(DispatchProblem problem) {
        double tooLow = problem.risk();
        double enough = DispatchProblem.highestRisk(problem.errors());
        if (!problem.errors().dependsOnRisk() || !canMeet(problem.withRisk(enough))) {
            return null;
        }
        while (enough > tooLow * RISK_PRECISION && !deadline.passed()) {
            double middle = Math.sqrt(tooLow * enough);
            if (canMeet(problem.withRisk(middle))) {
                enough = middle;
            } else {
                tooLow = middle;
            }
        }
        return BigDecimal.valueOf(enough).round(THREE_DIGITS_UP).doubleValue();
    }

    private boolean canMeet(DispatchProblem problem) {
        LineSearch.End end = ease(new Layout(problem));
        return end.loading() != null && end.solution().objective() <= NO_EASING_MW;
    }

    private LineSearch.End ease(Layout layout) {
        DispatchProgram program = DispatchProgram.leastEased(layout);
        if (start != null) {
            start.watchLines(program);
        }
        LineSearch.End end = search.run(program, start == null ? null : start.point, deadline);
        if (end.loading() != null) {
            start = new DispatchStart(program, end.solution().warmStart(), end.loading());
        }
        return end;
    }
}
