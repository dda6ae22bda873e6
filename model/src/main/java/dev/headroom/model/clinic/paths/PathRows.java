package dev.headroom.model.clinic.paths;

import dev.headroom.model.conic.Solution;
import dev.headroom.model.conic.program.Affine;
import dev.headroom.model.conic.program.Constraint;
import dev.headroom.model.conic.program.ProgramBuilder;
import java.util.BitSet;
import java.util.function.IntToLongFunction;

/**
 * "At least every path", as linear rows: each node gets a potential that is at least its predecessor's plus the arc's
 * gain. A node with one way in needs no variable, as its potential is that sum; it gets one only to keep rows short.
 */
public final class PathRows {
    /** Rows longer than this cost more to assemble than one more variable costs to eliminate. */
    public static final int FASTEST = 8;
    /** The fewest variables, which suits a solver whose Newton system is dense. */
    public static final int MOST_COMPACT = Integer.MAX_VALUE;

    /** Adds the gain of an arc that has a block. */
    public interface Gain {
        void add(int arc, Affine sum);
    }

    private final PathGraph graph;
    private final Constraint[] rows;
    private final Affine top;

    /** Adds the rows of the arcs in {@code kept}, each of which must lie on a whole path of kept arcs. */
    public PathRows(
            ProgramBuilder builder,
            IntToLongFunction section,
            PathGraph graph,
            BitSet kept,
            Gain gain,
            int longestRow) {
        this.graph = graph;
        rows = new Constraint[graph.arcs()];
        int[] waysIn = new int[graph.nodes];
        kept.stream().forEach(arc -> waysIn[graph.to[arc]]++);
        Affine[] potential = new Affine[graph.nodes];
        potential[0] = Affine.constant(0);
        Affine arriving = Affine.constant(0);
        Affine row = Affine.constant(0);
        for (int arc = kept.nextSetBit(0); arc >= 0; arc = kept.nextSetBit(arc + 1)) {
            int node = graph.to[arc];
            arriving.clear();
            arriving.plus(1, potential[graph.from[arc]]);
            if (graph.block[arc] != PathGraph.JOIN) {
                gain.add(arc, arriving);
            }
            if (waysIn[node] == 1 && arriving.size() <= longestRow) {
                potential[node] = arriving.times(1);
                continue;
            }
            if (potential[node] == null) {
                builder.section(section.applyAsLong(-1 - node));
                potential[node] = Affine.of(builder.variable());
            }
            row.clear();
            builder.section(section.applyAsLong(arc));
            rows[arc] = builder.nonnegative(row.plus(1, potential[node]).plus(-1, arriving));
        }
        top = potential[graph.sink];
    }

    public static BitSet allArcs(PathGraph graph) {
        BitSet all = new BitSet();
        all.set(0, graph.arcs());
        return all;
    }

    /** An expression that the rows hold at or above every path's gain. */
    public Affine top() {
        return top;
    }

    /** The chance of each arc under the worst distribution, for rows over all arcs and a top of the given weight. */
    public double[] flows(Solution solution, double weight) {
        double[] flow = new double[graph.arcs()];
        double[] leaving = new double[graph.nodes];
        leaving[graph.sink] = 1;
        for (int arc = flow.length - 1; arc >= 0; arc--) {
            flow[arc] = rows[arc] == null ? leaving[graph.to[arc]] : solution.dual(rows[arc]) / weight;
            leaving[graph.from[arc]] += flow[arc];
        }
        return flow;
    }
}
