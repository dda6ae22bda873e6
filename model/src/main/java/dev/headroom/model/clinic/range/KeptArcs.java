package dev.headroom.model.clinic.range;

import dev.headroom.model.clinic.paths.PathGraph;
import dev.headroom.model.clinic.paths.PathGraph.Outcome;
import dev.headroom.model.clinic.proof.Prices;
import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.DoubleStream;

/** The arcs of one of the range model's graphs that its program holds. They always form whole paths. */
public final class KeptArcs {
    private final RangeOutcomes data;
    private final PathGraph graph;
    private final BitSet kept = new BitSet();
    private final double[] fromSource;
    private final double[] toSink;
    private final int[] lastArc;
    private final int[] nextArc;

    public KeptArcs(RangeOutcomes data, PathGraph graph) {
        this.data = data;
        this.graph = graph;
        fromSource = new double[graph.nodes];
        toSink = new double[graph.nodes];
        lastArc = new int[graph.nodes];
        nextArc = new int[graph.nodes];
        addFeasibleDistribution();
    }

    public BitSet arcs() {
        return kept;
    }

    /**
     * Without a distribution that has the given means, the program would be unbounded. Lay the show rates end to end
     * round a circle of length 1, and let each point of the circle be a day on which those who cover it come. Any run
     * whose rates sum to 1 covers the whole circle, so every such day respects the limit on no-shows.
     */
    private void addFeasibleDistribution() {
        int n = data.day.n;
        double[] before = new double[n + 1];
        for (int i = 0; i < n; i++) {
            before[i + 1] = before[i] + data.shows[i];
        }
        double[] cuts = DoubleStream.concat(Arrays.stream(before).map(sum -> sum % 1), DoubleStream.of(1))
                .sorted()
                .toArray();
        double[] gains = new double[graph.arcs()];
        for (int k = 1; k < cuts.length; k++) {
            if (cuts[k] - cuts[k - 1] < 1e-11) {
                continue;
            }
            double point = (cuts[k - 1] + cuts[k]) / 2;
            boolean[] comes = new boolean[n];
            for (int i = 0; i < n; i++) {
                comes[i] = Math.floor(before[i + 1] - point) > Math.floor(before[i] - point);
            }
            for (int sign = -1; sign <= 1; sign += 2) {
                for (int arc = 0; arc < gains.length; arc++) {
                    int i = graph.block[arc];
                    if (i != PathGraph.JOIN) {
                        Outcome outcome = data.outcomeOf(graph, arc);
                        boolean wanted = outcome.comes() == comes[i] && sign * (outcome.duration() - data.mean[i]) >= 0;
                        gains[arc] = wanted ? (k % 2 == 0 ? 1 : -1) * graph.y[arc] : -1e9;
                    }
                }
                graph.longest(gains, fromSource, lastArc);
                keepBack(graph.sink);
            }
        }
    }

    /** Keeps the longest paths through arcs not yet kept, the longest first, until about {@code count} arcs are new. */
    public void addLongest(double[] starts, Prices prices, int count) {
        double[] gains = data.gains(graph, starts, prices);
        graph.longest(gains, fromSource, lastArc);
        Arrays.fill(toSink, Double.NEGATIVE_INFINITY);
        toSink[graph.sink] = 0;
        long[] ranked = new long[gains.length];
        for (int arc = gains.length - 1; arc >= 0; arc--) {
            double onward = gains[arc] + toSink[graph.to[arc]];
            if (!(onward <= toSink[graph.from[arc]])) {
                toSink[graph.from[arc]] = onward;
                nextArc[graph.from[arc]] = arc;
            }
            // The bits of a float that is not negative sort as its value does.
            float shortfall = (float) Math.abs(fromSource[graph.sink] - fromSource[graph.from[arc]] - onward);
            ranked[arc] = (long) Float.floatToIntBits(shortfall) << 32 | arc;
        }
        Arrays.sort(ranked);
        int goal = kept.cardinality() + count;
        for (int k = 0; k < ranked.length && kept.cardinality() < goal; k++) {
            int arc = (int) ranked[k];
            if (!kept.get(arc)) {
                kept.set(arc);
                keepBack(graph.from[arc]);
                for (int node = graph.to[arc]; node != graph.sink; node = graph.to[nextArc[node]]) {
                    kept.set(nextArc[node]);
                }
            }
        }
    }

    private void keepBack(int end) {
        for (int node = end; node != 0; node = graph.from[lastArc[node]]) {
            kept.set(lastArc[node]);
        }
    }
}
