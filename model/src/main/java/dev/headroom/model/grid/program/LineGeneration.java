package dev.headroom.model.grid.program;

import dev.headroom.model.budget.Budget;
import dev.headroom.model.conic.ConicSolver;
import dev.headroom.model.conic.Outcome;
import dev.headroom.model.conic.Solution;
import dev.headroom.model.conic.WarmStart;
import dev.headroom.model.grid.layout.Layout;
import dev.headroom.model.grid.layout.LineLoading;
import dev.headroom.model.grid.layout.LineSide;
import dev.headroom.model.grid.layout.MeritOrder;
import dev.headroom.model.grid.layout.Setpoints;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Solves a program, adds the lines that its answer overloads, and solves again until none is. The last program is a
 * relaxation of the full one and its answer meets every limit, so its bound and its prices hold for the full one.
 */
public final class LineGeneration {
    private static final double OVERLOAD_MW = 1e-5;

    /** Lines this near their limit join along with the overloaded, which is cheaper than another round. */
    private static final double NEARLY_FULL = 0.95;

    private static final int LINES_PER_ROUND = 20;
    private static final int OVERLOADED_PER_WATCHED = 3;

    /** Where a search stopped; {@code loading} is null unless it was solved with every line in its limit. */
    public record End(
            DispatchProgram program,
            Solution solution,
            @Nullable LineLoading loading) {}

    private final ConicSolver solver = new ConicSolver();

    /** Watches the lines that the merit order overloads, which saves a first solve with no lines at all. */
    public static void seed(DispatchProgram program) {
        Layout layout = program.layout;
        List<Setpoints> guess = layout.islands.stream().map(MeritOrder::of).toList();
        watchMore(program, new LineLoading(layout, guess, new double[layout.links.size()]));
    }

    public End run(DispatchProgram program, @Nullable WarmStart start, Budget budget) {
        while (true) {
            Solution solution = solve(program, start, budget);
            if (solution.outcome() == Outcome.STUCK && start != null) {
                solution = solve(program, null, budget);
            }
            if (solution.outcome() != Outcome.SOLVED) {
                return new End(program, solution, null);
            }
            LineLoading loading =
                    new LineLoading(program.layout, program.setpoints(solution), program.linkFlowsMw(solution));
            if (loading.loadedPast(1).stream()
                    .allMatch(side -> !program.lacks(side) || loading.excessMw(side) <= OVERLOAD_MW)) {
                return new End(program, solution, loading);
            }
            watchMore(program, loading);
            start = solution.warmStart();
        }
    }

    private Solution solve(DispatchProgram program, @Nullable WarmStart start, Budget budget) {
        Solution solution = solver.solve(program.build(), start, budget.deadline());
        budget.count(solution.iterations(), solution.warm());
        return solution;
    }

    private static void watchMore(DispatchProgram program, LineLoading loading) {
        List<LineSide> wanted =
                loading.loadedPast(NEARLY_FULL).stream().filter(program::lacks).toList();
        // Relieving one line often relieves others, so only some of the overloaded will have to be watched.
        program.makeRoomFor(
                wanted.stream().filter(side -> loading.excessMw(side) > 0).count() / OVERLOADED_PER_WATCHED);
        int most = program.nodal()
                ? wanted.size()
                : Math.max(LINES_PER_ROUND, program.watched().size());
        program.watch(wanted.stream().limit(most).toList());
    }
}
