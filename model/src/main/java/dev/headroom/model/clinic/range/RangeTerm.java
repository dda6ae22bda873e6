package dev.headroom.model.clinic.range;

import dev.headroom.model.bounds.Bound;
import dev.headroom.model.clinic.paths.PathGraph;
import dev.headroom.model.clinic.paths.PathGraph.Outcome;
import dev.headroom.model.clinic.paths.PathRows;
import dev.headroom.model.clinic.program.CostTerm;
import dev.headroom.model.clinic.program.SchedulePart;
import dev.headroom.model.clinic.program.StartVariables;
import dev.headroom.model.clinic.proof.Multipliers;
import dev.headroom.model.clinic.proof.Prices;
import dev.headroom.model.conic.Solution;
import dev.headroom.model.conic.program.Affine;
import dev.headroom.model.conic.program.ProgramBuilder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.Function;

/**
 * The worst expected cost, or CVaR, given means, ranges and show rates (Jiang, Shen and Zhang). It is the least longest
 * path when each outcome is charged prices for its distance from the means. The run of no-shows is part of a node, so
 * this is one linear program for any limit on the run.
 */
public final class RangeTerm implements CostTerm {
    private final ProgramBuilder builder;
    private final StartVariables starts;
    private final List<Priced> costs = new ArrayList<>();

    /**
     * Minimises the first cost, and caps the others. It adds the rows of the arcs that {@code kept} gives for a graph.
     */
    public RangeTerm(
            ProgramBuilder builder,
            List<RangeOutcomes> all,
            StartVariables starts,
            Function<PathGraph, BitSet> kept,
            int longestRow) {
        this.builder = builder;
        this.starts = starts;
        for (RangeOutcomes data : all) {
            Priced priced = new Priced(data, costs.size());
            Affine cost = priced.addPaths(kept, longestRow);
            if (costs.isEmpty()) {
                builder.minimise(cost);
            } else {
                builder.section(SchedulePart.PRICES.of(costs.size(), 2));
                builder.nonnegative(cost.negated().plus(data.cap));
            }
            costs.add(priced);
        }
    }

    @Override
    public Bound bound(Solution solution, double[] values) {
        List<Prices> prices = costs.stream().map(cost -> cost.prices(solution)).toList();
        return new Bound(costs.get(0).data.bound(values, prices.get(0)), Multipliers.ofPrices(prices));
    }

    /** One cost's prices. */
    private final class Priced {
        final RangeOutcomes data;
        final int copy;
        final Affine[] durationPrice;
        final Affine[] showPrice;
        final Affine threshold;

        Priced(RangeOutcomes data, int copy) {
            this.data = data;
            this.copy = copy;
            builder.section(SchedulePart.PRICES.of(copy, 0));
            durationPrice = new Affine[data.day.n];
            showPrice = new Affine[data.day.n];
            Arrays.setAll(durationPrice, i -> variableIf(data.durationVaries(i)));
            Arrays.setAll(showPrice, i -> variableIf(data.showVaries(i)));
            threshold = variableIf(data.cvarLevel > 0);
        }

        /** Returns an expression that the rows hold at or above the cost. */
        Affine addPaths(Function<PathGraph, BitSet> kept, int longestRow) {
            Affine[] tops = new Affine[data.graphs.size()];
            for (int g = 0; g < tops.length; g++) {
                PathGraph graph = data.graphs.get(g);
                SchedulePart part = g == 0 ? SchedulePart.COST_PATHS : SchedulePart.ZERO_PATHS;
                PathRows.Gain gain = (arc, sum) -> addGain(graph, arc, sum);
                tops[g] = new PathRows(
                                builder, index -> part.of(copy, index), graph, kept.apply(graph), gain, longestRow)
                        .top();
            }
            if (data.cvarLevel == 0) {
                return tops[0];
            }
            builder.section(SchedulePart.PRICES.of(copy, 1));
            int excess = builder.variable();
            builder.nonnegative(Affine.of(excess).plus(1, threshold).plus(-1, tops[0]));
            builder.nonnegative(Affine.of(excess).plus(-1, tops[1]));
            return Affine.of(1 / (1 - data.cvarLevel), excess).plus(1, threshold);
        }

        private Affine variableIf(boolean needed) {
            return needed ? Affine.of(builder.variable()) : Affine.constant(0);
        }

        private void addGain(PathGraph graph, int arc, Affine sum) {
            int i = graph.block[arc];
            Outcome outcome = data.outcomeOf(graph, arc);
            double comes = outcome.comes() ? 1 : 0;
            sum.plus(comes * outcome.duration() * graph.y[arc])
                    .plus(-graph.y[arc], starts.slot(i))
                    .plus(data.mean[i] - outcome.duration(), durationPrice[i])
                    .plus(data.shows[i] - comes, showPrice[i]);
        }

        Prices prices(Solution solution) {
            return new Prices(
                    data.day.priceUnit,
                    Arrays.stream(durationPrice).mapToDouble(solution::value).toArray(),
                    Arrays.stream(showPrice).mapToDouble(solution::value).toArray(),
                    solution.value(threshold));
        }
    }
}
