package dev.headroom.model.clinic.search;

import dev.headroom.model.budget.Budget;
import dev.headroom.model.clinic.paths.PathGraph;
import dev.headroom.model.clinic.paths.PathRows;
import dev.headroom.model.clinic.program.BoundedStarts;
import dev.headroom.model.clinic.program.ScaledProblem;
import dev.headroom.model.clinic.proof.Prices;
import dev.headroom.model.clinic.range.KeptArcs;
import dev.headroom.model.clinic.range.RangeOutcomes;
import dev.headroom.model.conic.ConicSolver;
import dev.headroom.model.conic.Outcome;
import dev.headroom.model.conic.Solution;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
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
    /** Empty when no starts were found that keep the limits. The first of the data is the cost, and the rest are limits. */
    Optional<BoundedStarts> solve(List<RangeOutcomes> all, Budget budget) {
        Map<PathGraph, KeptArcs> kept = new HashMap<>();
        for (RangeOutcomes data : all) {
            if (data.graphs.get(0).arcs() > SMALL_GRAPH) {
                data.graphs.forEach(graph -> kept.put(graph, new KeptArcs(data, graph)));
            }
        }
        // The least share by which the arcs left out have raised a cost in this search.
        double remaining = kept.isEmpty() ? 0 : resume(all, kept, budget) ? 1e-4 : 1;
        double finest = all.size() == 1 ? ConicSolver.DEFAULT_GAP : ConicSolver.DEFAULT_GAP / 100;
        BoundedStarts best = null;
        for (int rounds = 0; rounds < MOST_ROUNDS; rounds++) {
            Formulation part = new Formulation(
                    all, graph -> kept.containsKey(graph) ? kept.get(graph).arcs() : PathRows.allArcs(graph));
            if (!kept.isEmpty()) {
                session.forget();
            }
            Solution solution =
                    session.solve(part.program(), Math.max(finest, Math.min(0.05, remaining * SHARE_OF_GAP)), budget);
            if (all.size() > 1 && solution.outcome() == Outcome.INFEASIBLE) {
                break;
            }
            BoundedStarts found = part.read(solution);
            List<Prices> prices = found.worst.proof().prices();
            double excess = IntStream.range(1, all.size())
                    .mapToDouble(k -> all.get(k).excess(found.starts, prices.get(k)))
                    .max()
                    .orElse(0);
            if (excess <= CLOSE_ENOUGH) {
                best = best == null ? found : best.and(found);
            }
            if (kept.isEmpty() || budget.outOfTime() || (best != null && best.gap() <= CLOSE_ENOUGH)) {
                break;
            }
            remaining = Math.min(
                    remaining, Math.max(excess, ConicSolver.relativeGap(found.objective, solution.objective())));
            grow(all, kept, found.starts, prices, ARCS_PER_APPOINTMENT);
        }
        last = best;
        lastTimeUnit = all.get(0).day.timeUnit;
        return Optional.ofNullable(best);
    }

    private boolean resume(List<RangeOutcomes> all, Map<PathGraph, KeptArcs> kept, Budget budget) {
        ScaledProblem day = all.get(0).day;
        if (last == null
                || last.starts.length != day.n + 1
                || last.worst.proof().prices().size() != all.size()) {
            return false;
        }
        double ratio = lastTimeUnit / day.timeUnit;
        List<Prices> prices = last.worst.proof().prices().stream()
                .map(before ->
                        new Prices(before.unit, before.duration, times(ratio, before.show), ratio * before.threshold))
                .toList();
        grow(all, kept, times(ratio, last.starts), prices, WARM_ARCS_PER_APPOINTMENT);
        budget.count(0, true);
        return true;
    }

    private static void grow(
            List<RangeOutcomes> all,
            Map<PathGraph, KeptArcs> kept,
            double[] starts,
            List<Prices> prices,
            int arcsEach) {
        for (int k = 0; k < all.size(); k++) {
            for (PathGraph graph : all.get(k).graphs) {
                if (kept.containsKey(graph)) {
                    kept.get(graph).addLongest(starts, prices.get(k), arcsEach * all.get(k).day.n);
                }
            }
        }
    }

    private static double[] times(double ratio, double[] values) {
        return Arrays.stream(values).map(value -> ratio * value).toArray();
    }

    long retainedBytes() {
        return session.retainedBytes();
    }
}
