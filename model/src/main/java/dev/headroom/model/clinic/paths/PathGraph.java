package dev.headroom.model.clinic.paths;

import dev.headroom.model.InvalidInputException;
import dev.headroom.model.clinic.program.ScaledProblem;
import dev.headroom.model.linear.IntList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * The 2^n linear pieces of a day's cost, as the paths of a small layered graph.
 *
 * <p>The cost is the maximum of {@code sum y[i] * (work[i] - slot[i])}, where y[i] is what a minute more of work costs.
 * Going backwards, y[i] is either {@code -idle}, when the provider then waits, or the carry: the overtime price for the
 * last appointment, and otherwise {@code y[i+1] + waiting[i+1]}. A node is a carry, and an arc chooses y for one block.
 * All ways to begin a block with {@code -idle} first meet in one node, since they forget the carry.
 *
 * <p>Node 0 is the source. Arcs are listed so that all those into a node come before any that leaves it.
 */
public final class PathGraph {
    /** The block of an arc that only joins paths, and gains nothing. */
    public static final int JOIN = -1;

    private static final long MOST_TERMS = 12_000_000;
    private static final int MOST_ARCS = 600_000;

    /** One way that an appointment can turn out, for a model that lists them. */
    public record Outcome(boolean comes, double duration) {
        static final List<Outcome> UNLISTED = List.of(new Outcome(true, 0));
    }

    private record State(long carry, int noShowRun) {}

    public final int blockSize;
    public final int blocks;
    public final int nodes;
    public final int sink;
    public final int[] from;
    public final int[] to;
    public final int[] block;
    /** The arc's index among its appointment's outcomes. */
    public final int[] outcome;
    /** {@code y[arc * blockSize + i]} is y for appointment i of the arc's block. */
    public final double[] y;

    public final double[] carry;

    /** The graph over y alone, a block at a time. */
    public static PathGraph ofBlocks(ScaledProblem day, int blockSize) {
        Builder builder = new Builder(day.waiting, day.waiting, day.idleAfter, blockSize, Integer.MAX_VALUE);
        return builder.build(day.overtime, Collections.nCopies(day.n, Outcome.UNLISTED));
    }

    /** The graph whose arcs also choose each appointment's outcome, with at most {@code longestRun} no-shows in a row. */
    public static PathGraph ofOutcomes(ScaledProblem day, List<List<Outcome>> outcomes, int longestRun) {
        return new Builder(day.waiting, day.waitingIfAbsent, day.idleAfter, 1, longestRun)
                .build(day.overtime, outcomes);
    }

    /** The graph of the outcomes alone, with y = 0. */
    public static PathGraph ofOutcomesAtNoCost(List<List<Outcome>> outcomes, int longestRun) {
        double[] free = new double[outcomes.size()];
        return new Builder(free, free, free, 1, longestRun).build(0, outcomes);
    }

    private PathGraph(Builder built, int blocks, int sink) {
        blockSize = built.blockSize;
        this.blocks = blocks;
        this.sink = sink;
        nodes = built.carries.size();
        from = built.from.toArray();
        to = built.to.toArray();
        block = built.block.toArray();
        outcome = built.outcome.toArray();
        y = Arrays.copyOf(built.y, from.length * blockSize);
        carry = built.carries.stream().mapToDouble(value -> value).toArray();
    }

    public int arcs() {
        return from.length;
    }

    /** Fills in the best gain from the source to each node, and the arc by which it arrives. Returns the sink's. */
    public double longest(double[] gain, double[] best, int[] lastArc) {
        Arrays.fill(best, Double.NEGATIVE_INFINITY);
        best[0] = 0;
        for (int arc = 0; arc < from.length; arc++) {
            double value = best[from[arc]] + gain[arc];
            if (!(value <= best[to[arc]])) {
                best[to[arc]] = value;
                lastArc[to[arc]] = arc;
            }
        }
        return best[sink];
    }

    public double longest(double[] gain) {
        return longest(gain, new double[nodes], new int[nodes]);
    }

    /** The y of the path that {@code lastArc} traces back from the sink. */
    public double[] trace(int[] lastArc, int n) {
        double[] path = new double[n];
        for (int node = sink; node != 0; node = from[lastArc[node]]) {
            int arc = lastArc[node];
            if (block[arc] != JOIN) {
                int first = block[arc] * blockSize;
                System.arraycopy(y, arc * blockSize, path, first, Math.min(blockSize, n - first));
            }
        }
        return path;
    }

    public long retainedBytes() {
        return 16L * from.length + 8L * y.length + 8L * nodes;
    }

    private static final class Builder {
        final double[] waiting;
        final double[] waitingIfAbsent;
        final double[] idleAfter;
        final int blockSize;
        final int longestRun;

        final IntList from = new IntList();
        final IntList to = new IntList();
        final IntList block = new IntList();
        final IntList outcome = new IntList();
        final List<Double> carries = new ArrayList<>();
        final double[] pattern;
        double[] y = new double[256];

        // The layer under construction.
        Map<State, Integer> reached = new LinkedHashMap<>();
        List<Outcome> outcomes = Outcome.UNLISTED;
        int first;

        Builder(double[] waiting, double[] waitingIfAbsent, double[] idleAfter, int blockSize, int longestRun) {
            this.waiting = waiting;
            this.waitingIfAbsent = waitingIfAbsent;
            this.idleAfter = idleAfter;
            this.blockSize = blockSize;
            this.longestRun = longestRun;

            pattern = new double[blockSize];
        }

        PathGraph build(double overtime, List<List<Outcome>> outcomesOf) {
            int n = waiting.length;
            int blocks = (n + blockSize - 1) / blockSize;
            first = n;
            node(overtime, 0);
            for (int b = blocks - 1; b >= 0; b--) {
                Map<State, Integer> layer = reached;
                reached = new LinkedHashMap<>();
                first = b * blockSize;
                outcomes = outcomesOf.get(first);
                addLayer(layer, Math.min(blockSize, n - first) - 1);
            }
            return new PathGraph(this, blocks, node(0, 0));
        }

        void addLayer(Map<State, Integer> layer, int last) {
            double idle = idleAfter[first + last];
            boolean join = layer.size() > 1 && (blockSize > 1 || outcomes.size() > 1);
            Map<Integer, Integer> joinOfRun = new HashMap<>();
            layer.forEach((state, node) -> {
                if (carries.get(node) + idle > 0) {
                    choose(node, state.noShowRun, last, carries.get(node));
                }
                if (join) {
                    addArc(node, joinOfRun.computeIfAbsent(state.noShowRun, run -> newNode(-idle)), JOIN, 0);
                } else {
                    choose(node, state.noShowRun, last, -idle);
                }
            });
            joinOfRun.forEach((run, node) -> choose(node, run, last, -idle));
        }

        /** Takes {@code value} as y at place i of the block, and adds an arc for every way to go on. */
        void choose(int source, int run, int i, double value) {
            pattern[i] = value;
            double next = value + waiting[first + i];
            if (i > 0) {
                double idle = idleAfter[first + i - 1];
                if (next + idle > 0) {
                    choose(source, run, i - 1, next);
                }
                choose(source, run, i - 1, -idle);
                return;
            }
            for (int k = 0; k < outcomes.size(); k++) {
                if (outcomes.get(k).comes) {
                    addArc(source, node(next, 0), first / blockSize, k);
                } else if (run < longestRun) {
                    // A run that cannot reach the limit in the appointments left is the same as none.
                    int counted = run + 1 <= longestRun - first ? 0 : run + 1;
                    addArc(source, node(value + waitingIfAbsent[first], counted), first / blockSize, k);
                }
            }
        }

        int node(double carry, int run) {
            State state =
                    first == 0 ? new State(0, 0) : new State(Math.round((carry + idleAfter[first - 1]) * 0x1p36), run);
            Integer known = reached.get(state);
            if (known == null) {
                known = newNode(carry);
                reached.put(state, known);
            }
            return known;
        }

        int newNode(double carry) {
            carries.add(carry);
            return carries.size() - 1;
        }

        void addArc(int source, int target, int ofBlock, int ofOutcome) {
            int arc = from.size();
            if (arc > MOST_ARCS || (long) arc * blockSize * (blockSize + 3) / 2 > MOST_TERMS) {
                throw new InvalidInputException(
                        "appointments",
                        "has " + waiting.length + " entries, too many for this model; "
                                + (blockSize > 1
                                        ? "lower model.blockSize from " + blockSize
                                        : "use fewer distinct prices or a lower maxConsecutiveNoShows")
                                + ", or split the shift");
            }
            if (y.length < (arc + 1) * blockSize) {
                y = Arrays.copyOf(y, 2 * y.length);
            }
            System.arraycopy(pattern, 0, y, arc * blockSize, blockSize);
            from.add(source);
            to.add(target);
            block.add(ofBlock);
            outcome.add(ofOutcome);
        }
    }
}
