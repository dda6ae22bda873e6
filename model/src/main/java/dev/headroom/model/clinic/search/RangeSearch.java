package dev.headroom.model.clinic.search;

import dev.headroom.model.budget.Budget;
import dev.headroom.model.clinic.paths.PathRows;
import dev.headroom.model.clinic.program.BoundedStarts;
import dev.headroom.model.clinic.proof.Prices;
import dev.headroom.model.clinic.range.KeptArcs;
import dev.headroom.model.clinic.range.RangeOutcomes;
import dev.headroom.model.conic.ConicSolver;
import dev.headroom.model.conic.Solution;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Solves the range model, whose graph grows with the limit on no-shows, over only the arcs that matter.
 *
 * <p>A program over some arcs gives a lower bound, and the longest path of the whole graph at its prices gives an upper
 * bound. Each round adds the paths that are longest at those prices. Early rounds are solved loosely, which is cheaper
 * and keeps the prices central. A warm search begins with the paths that were longest at the last prices.
 */
final class RangeSearch {
    private static final int SMALL_GRAPH = 12000;
    private static final int ARCS_PER_APPOINTMENT = 6;
    private static final int WARM_ARCS_PER_APPOINTMENT = 20;
    private static final double SHARE_OF_GAP = 0.1;
    private static final int MOST_ROUNDS = 100;
    private static final double CLOSE_ENOUGH = 5 * ConicSolver.DEFAULT_GAP;

    private final WarmSolver session = new WarmSolver();
    private @Nullable BoundedStarts last;
    private double lastTimeUnit = 1;
    /** The least share by which the arcs left out have raised the cost in this search. */
    private double remaining;

    BoundedStarts solve(RangeOutcomes data, Budget budget) {
        if (data.graphs.get(0).arcs() <= SMALL_GRAPH) {
            Formulation whole = new Formulation(
                    data, data.graphs.stream().map(PathRows::allArcs).toList());
            return whole.read(session.solve(whole.program(), ConicSolver.DEFAULT_GAP, budget));
        }
        List<KeptArcs> kept =
                data.graphs.stream().map(graph -> new KeptArcs(data, graph)).toList();
        remaining = 1;
        if (last != null && last.starts.length == data.day.n + 1) {
            double ratio = lastTimeUnit / data.day.timeUnit;
            Prices before = last.worst.prices();
            Prices prices = new Prices(before.duration, times(ratio, before.show), ratio * before.threshold);
            for (KeptArcs arcs : kept) {
                arcs.addLongest(times(ratio, last.starts), prices, WARM_ARCS_PER_APPOINTMENT * data.day.n);
            }
            budget.count(0, true);
            remaining = 1e-4;
        }
        BoundedStarts best = round(data, kept, budget);
        for (int rounds = 1; rounds < MOST_ROUNDS && best.gap() > CLOSE_ENOUGH && !budget.outOfTime(); rounds++) {
            best = best.and(round(data, kept, budget));
        }
        last = best;
        lastTimeUnit = data.day.timeUnit;
        return best;
    }

    private BoundedStarts round(RangeOutcomes data, List<KeptArcs> kept, Budget budget) {
        Formulation part =
                new Formulation(data, kept.stream().map(KeptArcs::arcs).toList());
        double gap = Math.max(ConicSolver.DEFAULT_GAP, Math.min(0.05, remaining * SHARE_OF_GAP));
        session.forget();
        Solution solution = session.solve(part.program(), gap, budget);
        BoundedStarts found = part.read(solution);
        remaining = Math.min(remaining, ConicSolver.relativeGap(found.objective, solution.objective()));
        for (KeptArcs arcs : kept) {
            arcs.addLongest(found.starts, found.worst.prices(), ARCS_PER_APPOINTMENT * data.day.n);
        }
        return found;
    }

    private static double[] times(double ratio, double[] values) {
        return Arrays.stream(values).map(value -> ratio * value).toArray();
    }

    long retainedBytes() {
        return session.retainedBytes();
    }
}
