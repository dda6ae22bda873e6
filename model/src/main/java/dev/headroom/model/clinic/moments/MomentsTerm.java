package dev.headroom.model.clinic.moments;

import dev.headroom.model.bounds.Bound;
import dev.headroom.model.clinic.paths.PathGraph;
import dev.headroom.model.clinic.paths.PathMix;
import dev.headroom.model.clinic.paths.PathRows;
import dev.headroom.model.clinic.program.CostTerm;
import dev.headroom.model.clinic.program.SchedulePart;
import dev.headroom.model.clinic.program.StartVariables;
import dev.headroom.model.clinic.proof.Multipliers;
import dev.headroom.model.clinic.proof.Quadratic;
import dev.headroom.model.conic.Solution;
import dev.headroom.model.conic.blocks.MomentBlock;
import dev.headroom.model.conic.program.Affine;
import dev.headroom.model.conic.program.ProgramBuilder;
import java.util.Arrays;
import java.util.List;

/** The worst expected cost given the moments inside blocks: the blocks' expectations plus the longest path. */
public final class MomentsTerm implements CostTerm {
    private final WorkBlocks data;
    private final double weight;
    private final MomentBlock[] blocks;
    private final PathRows paths;

    public MomentsTerm(ProgramBuilder builder, WorkBlocks data, StartVariables starts, double weight, int longestRow) {
        this.data = data;
        this.weight = weight;
        PathGraph graph = data.graph;
        double[] steepest = data.day.steepest();
        blocks = new MomentBlock[graph.blocks];
        for (int b = 0; b < blocks.length; b++) {
            int first = data.first(b);
            Affine[] late = new Affine[data.size(b)];
            Arrays.setAll(late, i -> Affine.constant(data.work.mean[first + i]).plus(-1, starts.slot(first + i)));
            double[] scale = WorkBlocks.scale(data.day, steepest, first, late.length);
            builder.section(SchedulePart.BLOCK.of(b));
            blocks[b] = MomentBlock.add(builder, data.factors[b], late, data.ambiguity, scale);
            builder.minimise(blocks[b].expectation().times(weight));
        }
        PathRows.Gain gain = (arc, sum) -> blocks[graph.block[arc]].addGain(graph.y, arc * graph.blockSize, sum);
        paths = new PathRows(builder, SchedulePart.COST_PATHS::of, graph, PathRows.allArcs(graph), gain, longestRow);
        builder.minimise(paths.top().times(weight));
    }

    @Override
    public Bound bound(Solution solution, double[] starts) {
        List<Quadratic> quadratics = data.quadratics(blocks, solution);
        return new Bound(data.bound(starts, quadratics), Multipliers.ofQuadratics(quadratics));
    }

    /** The paths that the worst distribution takes. */
    public PathMix worstPaths(Solution solution) {
        return PathMix.ofFlow(data.graph, paths.flows(solution, weight), data.day.n);
    }

    /** For each block, the worst mean of its standardised work. */
    public double[][] worstMeans(Solution solution) {
        return Arrays.stream(blocks).map(block -> block.worstMean(solution)).toArray(double[][]::new);
    }
}
