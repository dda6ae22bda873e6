package dev.headroom.model.clinic.moments;

import dev.headroom.model.clinic.paths.PathGraph;
import dev.headroom.model.clinic.paths.PathRows;
import dev.headroom.model.clinic.program.CostTerm;
import dev.headroom.model.clinic.program.SchedulePart;
import dev.headroom.model.clinic.program.StartVariables;
import dev.headroom.model.clinic.proof.Multipliers;
import dev.headroom.model.conic.Solution;
import dev.headroom.model.conic.blocks.NonnegativeBlock;
import dev.headroom.model.conic.program.ProgramBuilder;
import dev.headroom.model.proof.GainEnvelope;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** The worst expected cost given the moments inside blocks, when no work is negative. Each arc's y is a pattern of its block. */
public final class NonnegativeTerm implements CostTerm {
    private final WorkBlocks data;
    private final NonnegativeBlock[] blocks;

    /** By arc: its place among its block's patterns. */
    private final int[] patternOf;

    public NonnegativeTerm(
            ProgramBuilder builder, WorkBlocks data, StartVariables starts, double weight, int longestRow) {
        this.data = data;
        PathGraph graph = data.graph;
        blocks = new NonnegativeBlock[graph.blocks];
        patternOf = new int[graph.arcs()];
        for (int b = 0; b < blocks.length; b++) {
            int first = data.first(b);
            builder.section(SchedulePart.BLOCK.of(1, b));
            blocks[b] = new NonnegativeBlock(
                    builder,
                    data.work.factor(first, data.size(b)),
                    Arrays.copyOfRange(data.work.mean, first, first + data.size(b)),
                    data.ambiguity,
                    patterns(b));
            builder.minimise(blocks[b].expectation().times(weight));
        }
        PathRows.Gain gain = (arc, sum) -> {
            int b = graph.block[arc];
            sum.plus(1, blocks[b].gain(patternOf[arc]));
            for (int i = 0; i < data.size(b); i++) {
                sum.plus(-graph.y[arc * graph.blockSize + i], starts.slot(data.first(b) + i));
            }
        };
        builder.minimise(
                new PathRows(builder, SchedulePart.COST_PATHS::of, graph, PathRows.allArcs(graph), gain, longestRow)
                        .top()
                        .times(weight));
    }

    /** Lists the distinct y of a block's arcs, and notes each arc's place in that list. */
    private List<double[]> patterns(int block) {
        PathGraph graph = data.graph;
        List<double[]> patterns = new ArrayList<>();
        Map<List<Long>, Integer> places = new HashMap<>();
        for (int arc = 0; arc < graph.arcs(); arc++) {
            if (graph.block[arc] == block) {
                double[] y =
                        Arrays.copyOfRange(graph.y, arc * graph.blockSize, arc * graph.blockSize + data.size(block));
                List<Long> key = Arrays.stream(y)
                        .mapToObj(entry -> Math.round(entry * 0x1p36))
                        .toList();
                if (places.putIfAbsent(key, patterns.size()) == null) {
                    patterns.add(y);
                }
                patternOf[arc] = Objects.requireNonNull(places.get(key));
            }
        }
        return patterns;
    }

    @Override
    public Bound bound(Solution solution, double[] starts) {
        PathGraph graph = data.graph;
        List<GainEnvelope> envelopes =
                Arrays.stream(blocks).map(block -> block.envelope(solution)).toList();
        double[][] proved = new double[blocks.length][];
        Arrays.setAll(proved, b -> blocks[b].provedGains(envelopes.get(b)));
        double[] gains = new double[graph.arcs()];
        for (int arc = 0; arc < gains.length; arc++) {
            int b = graph.block[arc];
            if (b != PathGraph.JOIN) {
                gains[arc] = proved[b][patternOf[arc]];
                for (int i = 0, at = data.first(b); i < data.size(b); i++, at++) {
                    gains[arc] -= graph.y[arc * graph.blockSize + i] * (starts[at + 1] - starts[at]);
                }
            }
        }
        return new Bound(graph.longest(gains), Multipliers.ofEnvelopes(envelopes));
    }
}
