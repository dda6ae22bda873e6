package dev.headroom.model.clinic.moments;

import dev.headroom.model.bounds.Bound;
import dev.headroom.model.clinic.paths.PathGraph;
import dev.headroom.model.clinic.paths.PathRows;
import dev.headroom.model.clinic.program.CostTerm;
import dev.headroom.model.clinic.program.ScaledProblem;
import dev.headroom.model.clinic.program.SchedulePart;
import dev.headroom.model.clinic.program.StartVariables;
import dev.headroom.model.clinic.proof.Multipliers;
import dev.headroom.model.clinic.proof.Quadratic;
import dev.headroom.model.conic.Solution;
import dev.headroom.model.conic.blocks.MomentBlock;
import dev.headroom.model.conic.program.Affine;
import dev.headroom.model.conic.program.ProgramBuilder;
import dev.headroom.model.uncertainty.Ambiguity;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * An upper bound that uses every adjoining pair's covariance. Each appointment's deviation from its mean is shared
 * between the pair before and the pair after, and the shares are variables.
 */
public final class ChainTerm implements CostTerm {
    private final ScaledProblem day;
    private final PathGraph graph;
    private final WorkMoments work;
    private final int width;
    private final double[][][] factors;
    private final Affine[][] shares;
    private final MomentBlock[] pairs;

    public ChainTerm(
            ProgramBuilder builder, ScaledProblem day, PathGraph graph, StartVariables starts, int longestRow) {
        this.day = day;
        this.graph = graph;
        work = new WorkMoments(day);
        width = Math.min(2, day.n);
        pairs = new MomentBlock[day.n + 1 - width];
        factors = new double[pairs.length][][];
        shares = new Affine[pairs.length][width];
        double[] steepest = day.steepest();
        for (int i = 0; i < pairs.length; i++) {
            builder.section(SchedulePart.BLOCK.of(i));
            factors[i] = work.costlyFactor(day, steepest, i, width);
            shares[i][0] = i == 0 ? Affine.constant(1) : Affine.constant(1).plus(-1, shares[i - 1][1]);
            boolean shared =
                    i + 1 < pairs.length && Arrays.stream(factors[i][1]).anyMatch(entry -> entry != 0);
            shares[i][width - 1] = shared ? Affine.of(builder.variable()) : Affine.constant(1);
            Affine[][] factor = new Affine[width][];
            Affine[] offset = new Affine[width];
            for (int k = 0; k < width; k++) {
                factor[k] = Arrays.stream(factors[i][k])
                        .mapToObj(shares[i][k]::times)
                        .toArray(Affine[]::new);
                offset[k] = Affine.constant(0);
            }
            pairs[i] =
                    MomentBlock.add(builder, factor, offset, Ambiguity.NONE, WorkBlocks.scale(day, steepest, i, width));
            builder.minimise(pairs[i].expectation());
        }
        PathRows.Gain gain = (arc, sum) -> {
            int i = graph.block[arc];
            sum.plus(graph.y[arc] * work.mean[i]).plus(-graph.y[arc], starts.slot(i));
            if (i < pairs.length) {
                pairs[i].addGain(pairOf(arc), 0, sum);
            }
        };
        builder.minimise(
                new PathRows(builder, SchedulePart.COST_PATHS::of, graph, PathRows.allArcs(graph), gain, longestRow)
                        .top());
    }

    /** The arc's own y and, from the carry that it leaves from, the next appointment's. */
    private double[] pairOf(int arc) {
        return width == 1
                ? new double[] {graph.y[arc]}
                : new double[] {graph.y[arc], graph.carry[graph.from[arc]] - day.waiting[graph.block[arc] + 1]};
    }

    @Override
    public Bound bound(Solution solution, double[] starts) {
        List<Quadratic> quadratics = new ArrayList<>();
        double cost = 0;
        for (int i = 0; i < pairs.length; i++) {
            double[] share =
                    Arrays.stream(shares[i]).mapToDouble(solution::value).toArray();
            quadratics.add(new Quadratic(i, share, pairs[i].shift(solution), pairs[i].curvature(solution)));
            cost += WorkBlocks.expectation(quadratics.get(i), factors[i], Ambiguity.NONE);
        }
        double[] gains = new double[graph.arcs()];
        for (int arc = 0; arc < gains.length; arc++) {
            int i = graph.block[arc];
            gains[arc] = graph.y[arc] * (work.mean[i] - (starts[i + 1] - starts[i]));
            if (i < pairs.length) {
                double[] linear = Arrays.stream(quadratics.get(i).shift)
                        .map(shift -> -shift)
                        .toArray();
                gains[arc] += WorkBlocks.value(linear, quadratics.get(i).curvature, pairOf(arc), 0);
            }
        }
        return new Bound(cost + graph.longest(gains), Multipliers.ofQuadratics(quadratics));
    }
}
