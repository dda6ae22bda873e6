package dev.headroom.model.bounds.check;

import dev.headroom.model.bounds.Assignment;
import dev.headroom.model.bounds.Assignment.Pair;
import dev.headroom.model.bounds.Bound;
import dev.headroom.model.bounds.Structure;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;

/** Checks that an assignment's persistencies are a mixture of its largest matchings, and that they give its bound. */
public final class AssignmentCheck {
    private static final double TOLERANCE = 1e-6;

    /** By pair, its two nodes. The workers come before the jobs. */
    private final int[] worker;

    private final int[] job;
    private final int workers;
    private final int nodes;

    AssignmentCheck(List<Structure.Link> pairs) {
        List<String> workerNames =
                pairs.stream().map(Structure.Link::from).distinct().toList();
        List<String> jobNames =
                pairs.stream().map(Structure.Link::to).distinct().toList();
        workers = workerNames.size();
        nodes = workers + jobNames.size();
        worker = pairs.stream()
                .mapToInt(pair -> workerNames.indexOf(pair.from()))
                .toArray();
        job = pairs.stream()
                .mapToInt(pair -> workers + jobNames.indexOf(pair.to()))
                .toArray();
    }

    public static Optional<String> fault(Assignment assignment, Bound bound) {
        List<Pair> pairs = assignment.pairs();
        AssignmentCheck check = new AssignmentCheck(pairs.stream()
                .map(pair -> new Structure.Link(pair.worker(), pair.job()))
                .toList());
        if (!check.isMixture(bound.persistency())) {
            return Optional.of("the persistencies are not those of a mixture of the largest matchings");
        }
        IntFunction<Object> group = j -> switch (assignment.known()) {
            case VARIANCES -> j;
            case WORKER -> pairs.get(j).worker();
            case JOB -> pairs.get(j).job();
        };
        return new Mixture(
                        pairs.stream().mapToDouble(Pair::mean).toArray(),
                        pairs.stream().mapToDouble(Pair::sd).toArray(),
                        assignment.correlations(),
                        group,
                        bound.persistency())
                .fault(
                        bound,
                        weights -> check.heaviest(weights).stream()
                                .mapToDouble(j -> weights[j])
                                .sum());
    }

    boolean isMixture(List<Double> chances) {
        double[] busy = new double[nodes];
        for (int j = 0; j < worker.length; j++) {
            busy[worker[j]] += chances.get(j);
            busy[job[j]] += chances.get(j);
        }
        int most = heaviest(new double[worker.length]).cardinality();
        return Arrays.stream(busy).allMatch(chance -> chance <= 1 + TOLERANCE)
                && Math.abs(Arrays.stream(busy).sum() / 2 - most) <= TOLERANCE * most;
    }

    /** The heaviest of the largest matchings, grown one heaviest alternating path at a time. */
    private BitSet heaviest(double[] given) {
        // Whole numbers add exactly, so near ties cannot make a cycle that seems to gain.
        double unit = Math.ulp(Arrays.stream(given).map(Math::abs).max().orElse(0) * 2 * nodes);
        double[] weights =
                Arrays.stream(given).map(weight -> Math.rint(weight / unit)).toArray();
        BitSet matched = new BitSet();
        BitSet taken = new BitSet();
        int[] via = new int[nodes];
        while (true) {
            double[] gain = gains(weights, matched, taken, via);
            int end = -1;
            for (int node = workers; node < nodes; node++) {
                if (!taken.get(node) && via[node] >= 0 && (end < 0 || gain[node] > gain[end])) {
                    end = node;
                }
            }
            if (end < 0) {
                return matched;
            }
            taken.set(end);
            for (int steps = 0; via[end] >= 0 && steps < nodes; steps++) {
                matched.flip(via[end]);
                end = end < workers ? job[via[end]] : worker[via[end]];
            }
            taken.set(end);
        }
    }

    /** Bellman and Ford's method from the free workers: forward along open pairs, and back along matched ones. */
    private double[] gains(double[] weights, BitSet matched, BitSet taken, int[] via) {

        double[] gain = new double[nodes];
        Arrays.setAll(gain, node -> node < workers && !taken.get(node) ? 0 : Double.NEGATIVE_INFINITY);
        Arrays.fill(via, -1);
        boolean changed = true;
        for (int round = 0; changed && round < nodes; round++) {
            changed = false;
            for (int j = 0; j < weights.length; j++) {
                int to = matched.get(j) ? worker[j] : job[j];
                double reached = matched.get(j) ? gain[job[j]] - weights[j] : gain[worker[j]] + weights[j];
                if (reached > gain[to]) {
                    gain[to] = reached;
                    via[to] = j;
                    changed = true;
                }
            }
        }
        return gain;
    }
}
