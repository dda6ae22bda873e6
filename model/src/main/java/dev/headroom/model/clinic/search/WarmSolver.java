package dev.headroom.model.clinic.search;

import dev.headroom.model.budget.Budget;
import dev.headroom.model.conic.ConicSolver;
import dev.headroom.model.conic.Outcome;
import dev.headroom.model.conic.Solution;
import dev.headroom.model.conic.WarmStart;
import dev.headroom.model.conic.program.Program;
import org.jspecify.annotations.Nullable;

/** A conic solver with the last good solution it found, from which it starts the next program. */
final class WarmSolver {
    private static final double NEARLY_SOLVED = 1e-4;

    private final ConicSolver solver = new ConicSolver();
    private @Nullable WarmStart last;

    Solution solve(Program program, double gap, Budget budget) {
        Solution solution = solver.solve(program, last, budget.deadline(), gap);
        budget.count(solution.iterations(), solution.warm());
        last = solution.outcome() == Outcome.SOLVED || solution.gap() < NEARLY_SOLVED ? solution.warmStart() : null;
        return solution;
    }

    void forget() {
        last = null;
    }

    long retainedBytes() {
        return solver.retainedBytes() + (last == null ? 0 : last.retainedBytes());
    }
}
