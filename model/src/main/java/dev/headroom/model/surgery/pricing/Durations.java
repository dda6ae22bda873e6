package dev.headroom.model.surgery.pricing;

import dev.headroom.model.surgery.RoomProblem;
import dev.headroom.model.surgery.SurgeryCase;
import dev.headroom.model.uncertainty.Correlation;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * The cases' moments, and the load of a set of cases: {@code mean + margin * sd} of their total.
 *
 * <p>With negative correlations a case can lower the load of the room that it joins, so a set that does not fit may
 * still be part of one that does. {@link #relief} bounds that effect.
 */
public final class Durations {
    public final int count;
    public final double margin;
    public final double[] mean;
    public final double[][] covariance;
    public final boolean correlated;
    /** A diagonal that leaves the covariance positive semidefinite when it is taken away. */
    final double[] ownVariance;
    /** The variance of any set is at least the sum of these. */
    final double[] leastVariance;
    /** The most by which adding a case can lower any set's load. */
    public final double[] relief;
    /** The first case that is interchangeable with this one in every load. */
    final int[] kind;

    public Durations(RoomProblem problem) {
        count = problem.cases().size();
        margin = Math.max(0, problem.model().margin(problem.risk()));
        mean = problem.cases().stream().mapToDouble(SurgeryCase::mean).toArray();
        double[] sd = problem.cases().stream().mapToDouble(SurgeryCase::sd).toArray();
        double[][] correlation = new double[count][count];
        for (Correlation pair : problem.correlations()) {
            if (sd[pair.i()] > 0 && sd[pair.j()] > 0) {
                correlation[pair.i()][pair.j()] = pair.r();
                correlation[pair.j()][pair.i()] = pair.r();
            }
        }
        covariance = new double[count][count];
        for (int i = 0; i < count; i++) {
            correlation[i][i] = 1;
            for (int j = 0; j < count; j++) {
                covariance[i][j] = correlation[i][j] * sd[i] * sd[j];
            }
        }
        ownVariance = new double[count];
        leastVariance = new double[count];
        relief = new double[count];
        kind = IntStream.range(0, count).toArray();
        List<int[]> clusters = clusters(correlation);
        correlated = clusters.size() < count;
        Map<List<Double>, Integer> firstOfKind = new HashMap<>();
        for (int[] cluster : clusters) {
            describe(cluster, correlation, sd);
            int j = cluster[0];
            if (cluster.length == 1) {
                kind[j] = firstOfKind.computeIfAbsent(List.of(mean[j], sd[j]), moments -> j);
            }
        }
    }

    public double load(double totalMean, double variance) {
        return totalMean + (variance > 0 ? margin * Math.sqrt(variance) : 0);
    }

    public double load(int[] cases) {
        return load(mean(cases), variance(cases));
    }

    public double mean(int[] cases) {
        double total = 0;
        for (int j : cases) {
            total += mean[j];
        }
        return total;
    }

    public double variance(int[] cases) {
        double total = 0;
        for (int i = 0; i < cases.length; i++) {
            total += addedVariance(cases[i], cases, i);
        }
        return Math.max(0, total);
    }

    /** What case {@code j} adds to the variance of the first {@code size} of {@code cases}. */
    double addedVariance(int j, int[] cases, int size) {
        double[] row = covariance[j];
        double shared = 0;
        for (int i = 0; correlated && i < size; i++) {
            shared += row[cases[i]];
        }
        return row[j] + 2 * shared;
    }

    private void describe(int[] cluster, double[][] correlation, double[] sd) {
        double[][] block = new double[cluster.length][];
        Arrays.setAll(
                block,
                i -> Arrays.stream(cluster)
                        .mapToDouble(j -> correlation[cluster[i]][j])
                        .toArray());
        double[] shares = OwnShares.of(block);
        boolean nonnegative =
                Arrays.stream(block).flatMapToDouble(Arrays::stream).allMatch(r -> r >= 0);
        for (int a = 0; a < cluster.length; a++) {
            int j = cluster[a];
            ownVariance[j] = shares[a] * covariance[j][j];
            leastVariance[j] = nonnegative ? covariance[j][j] : ownVariance[j];
            double opposed = 0;
            double squares = 0;
            for (int b = 0; b < cluster.length; b++) {
                opposed -= Math.min(0, covariance[j][cluster[b]]);
                squares += block[a][b] < 0 ? block[a][b] * block[a][b] / shares[b] : 0;
            }
            if (2 * opposed > covariance[j][j]) {
                // By Cauchy and Schwarz, j's correlation with any set's total is at least -sqrt(squares).
                relief[j] = Math.max(0, margin * sd[j] * Math.min(1, Math.sqrt(squares)) - mean[j]);
            }
        }
    }

    /** The sets of cases that correlations connect. */
    private static List<int[]> clusters(double[][] correlation) {
        int n = correlation.length;
        boolean[] seen = new boolean[n];
        int[] queue = new int[n];
        List<int[]> clusters = new ArrayList<>();
        for (int first = 0; first < n; first++) {
            if (seen[first]) {
                continue;
            }
            seen[first] = true;
            queue[0] = first;
            int size = 1;
            for (int head = 0; head < size; head++) {
                for (int j = 0; j < n; j++) {
                    if (!seen[j] && correlation[queue[head]][j] != 0) {
                        seen[j] = true;
                        queue[size++] = j;
                    }
                }
            }
            clusters.add(Arrays.copyOf(queue, size));
        }
        return clusters;
    }
}
