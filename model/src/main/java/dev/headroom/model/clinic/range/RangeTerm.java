package dev.headroom.model.clinic.range;

import dev.headroom.model.bounds.Bound;
import dev.headroom.model.clinic.paths.PathGraph;
import dev.headroom.model.clinic.paths.PathGraph.Outcome;
import dev.headroom.model.clinic.paths.PathRows;
import dev.headroom.model.clinic.program.CostTerm;
import dev.headroom.model.clinic.program.SchedulePart;
import dev.headroom.model.clinic.program.StartVariables;
import dev.headroom.model.clinic.proof.Prices;
import dev.headroom.model.conic.Solution;
import dev.headroom.model.conic.program.Affine;
import dev.headroom.model.conic.program.ProgramBuilder;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;

/**
 * The worst expected cost, or CVaR, given means, ranges and show rates (Jiang, Shen and Zhang). It is the least longest
 * path when each outcome is charged prices for its distance from the means. The run of no-shows is part of a node, so
 * this is one linear program for any limit on the run.
 */
public final class RangeTerm implements CostTerm {
    private final RangeOutcomes data;
    private final Affine[] durationPrice;
    private final Affine[] showPrice;
    private final Affine threshold;

    /** Adds the rows of the arcs in {@code kept}, which has one set for each of the data's graphs. */
    public RangeTerm(
            ProgramBuilder builder, RangeOutcomes data, StartVariables starts, List<BitSet> kept, int longestRow) {
        this.data = data;
        builder.section(SchedulePart.PRICES.of(0));
        durationPrice = new Affine[data.day.n];
        showPrice = new Affine[data.day.n];
        Arrays.setAll(durationPrice, i -> variableIf(data.durationVaries(i), builder));
        Arrays.setAll(showPrice, i -> variableIf(data.showVaries(i), builder));
        threshold = variableIf(data.cvarLevel > 0, builder);
        Affine[] tops = new Affine[kept.size()];
        for (int g = 0; g < tops.length; g++) {
            PathGraph graph = data.graphs.get(g);
            SchedulePart section = g == 0 ? SchedulePart.COST_PATHS : SchedulePart.ZERO_PATHS;
            PathRows.Gain gain = (arc, sum) -> addGain(graph, arc, starts, sum);
            tops[g] = new PathRows(builder, section, graph, kept.get(g), gain, longestRow).top();
        }
        if (data.cvarLevel == 0) {
            builder.minimise(tops[0]);
            return;
        }
        builder.section(SchedulePart.PRICES.of(1));
        int excess = builder.variable();
        builder.nonnegative(Affine.of(excess).plus(1, threshold).plus(-1, tops[0]));
        builder.nonnegative(Affine.of(excess).plus(-1, tops[1]));
        builder.minimise(Affine.of(1 / (1 - data.cvarLevel), excess).plus(1, threshold));
    }

    private static Affine variableIf(boolean needed, ProgramBuilder builder) {
        return needed ? Affine.of(builder.variable()) : Affine.constant(0);
    }

    private void addGain(PathGraph graph, int arc, StartVariables starts, Affine sum) {
        int i = graph.block[arc];
        Outcome outcome = data.outcomeOf(graph, arc);
        double comes = outcome.comes() ? 1 : 0;
        sum.plus(comes * outcome.duration() * graph.y[arc])
                .plus(-graph.y[arc], starts.slot(i))
                .plus(data.mean[i] - outcome.duration(), durationPrice[i])
                .plus(data.shows[i] - comes, showPrice[i]);
    }

    @Override
    public Bound bound(Solution solution, double[] starts) {
        Prices prices = new Prices(
                Arrays.stream(durationPrice).mapToDouble(solution::value).toArray(),
                Arrays.stream(showPrice).mapToDouble(solution::value).toArray(),
                solution.value(threshold));
        return new Bound(data.bound(starts, prices), List.of(), prices);
    }
}
