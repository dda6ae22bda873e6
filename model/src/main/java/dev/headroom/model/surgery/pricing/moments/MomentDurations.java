package dev.headroom.model.surgery.pricing.moments;

import dev.headroom.model.budget.Budget;
import dev.headroom.model.surgery.pricing.Durations;
import dev.headroom.model.surgery.pricing.Knapsack;
import dev.headroom.model.surgery.pricing.RunningLoad;
import dev.headroom.model.uncertainty.RiskModel;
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
public final class MomentDurations implements Durations {
    final int count;
    final double margin;
    final double[] mean;
    final double[] variance;
    final boolean correlated;
    /** Empty unless {@link #correlated}. */
    final double[][] covariance;
    /** A diagonal that leaves the covariance positive semidefinite when it is taken away. */
    final double[] ownVariance;
    /** The variance of any set is at least the sum of these. */
    final double[] leastVariance;

    final double[] relief;
    /** The first case that is interchangeable with this one in every load. */
    final int[] kind;

    private final RiskModel model;
    /** The most by which adding a case can lower any set's standard deviation. */
    private final double[] hedge;

    private final double totalRelief;

    /** With no margin, until {@link #atRisk} gives one. An empty {@code correlation} stands for none. */
    public MomentDurations(double[] mean, double[] sd, double[][] correlation, RiskModel model, OwnShares shares) {
        this.mean = mean;
        this.model = model;
        count = mean.length;
        margin = 0;
        relief = new double[count];
        totalRelief = 0;
        variance = Arrays.stream(sd).map(each -> each * each).toArray();
        List<int[]> clusters = clusters(correlation, sd);
        correlated = clusters.size() < count;
        covariance = new double[correlated ? count : 0][count];
        for (int i = 0; i < covariance.length; i++) {
            for (int j = 0; j < count; j++) {
                covariance[i][j] = correlation[i][j] * sd[i] * sd[j];
            }
        }
        ownVariance = variance.clone();
        leastVariance = variance.clone();
        hedge = new double[count];
        kind = IntStream.range(0, count).toArray();
        Map<List<Double>, Integer> firstOfKind = new HashMap<>();
        for (int[] cluster : clusters) {
            int j = cluster[0];
            if (cluster.length == 1) {
                kind[j] = firstOfKind.computeIfAbsent(List.of(mean[j], sd[j]), moments -> j);
            } else {
                describe(cluster, correlation, sd, shares);
            }
        }
    }

    private MomentDurations(MomentDurations same, double margin) {
        this.margin = margin;
        count = same.count;
        mean = same.mean;
        variance = same.variance;
        correlated = same.correlated;
        covariance = same.covariance;
        ownVariance = same.ownVariance;
        leastVariance = same.leastVariance;
        kind = same.kind;
        model = same.model;
        hedge = same.hedge;
        relief = IntStream.range(0, count)
                .mapToDouble(j -> Math.max(0, margin * same.hedge[j] - same.mean[j]))
                .toArray();
        totalRelief = Arrays.stream(relief).sum();
    }

    /** Cases that take no time at all. */
    public static Durations instant(int count) {
        return new MomentDurations(
                new double[count], new double[count], new double[0][], new RiskModel.Gaussian(), new OwnShares());
    }

    public Durations atRisk(double risk) {
        return new MomentDurations(this, Math.max(0, model.margin(risk)));
    }

    @Override
    public double mean(int j) {
        return mean[j];
    }

    @Override
    public double margin() {
        return margin;
    }

    @Override
    public double relief(int j) {
        return relief[j];
    }

    @Override
    public double leastLoad(int j) {
        return Math.max(mean[j], load(mean[j], variance[j]) - totalRelief);
    }

    @Override
    public double overtimeRisk(int[] cases, double capacity) {
        double spare = capacity - mean(cases);
        double sd = Math.sqrt(variance(cases));
        if (sd == 0) {
            return spare < 0 ? 1 : 0;
        }
        return model.risk(spare / sd);
    }

    @Override
    public RunningLoad runningLoad(double capacity) {
        return new MomentTotals(this, capacity);
    }

    @Override
    public Knapsack knapsack(Budget budget) {
        return new MomentKnapsack(this, budget);
    }

    double load(double totalMean, double totalVariance) {
        return totalMean + (totalVariance > 0 ? margin * Math.sqrt(totalVariance) : 0);
    }

    @Override
    public double load(int[] cases) {
        return load(mean(cases), variance(cases));
    }

    @Override
    public double variance(int j) {
        return variance[j];
    }

    double variance(int[] cases) {
        double total = 0;
        for (int i = 0; i < cases.length; i++) {
            total += addedVariance(cases[i], cases, i);
        }
        return Math.max(0, total);
    }

    /** What case {@code j} adds to the variance of the first {@code size} of {@code cases}. */
    double addedVariance(int j, int[] cases, int size) {
        double shared = 0;
        for (int i = 0; correlated && i < size; i++) {
            shared += covariance[j][cases[i]];
        }
        return variance[j] + 2 * shared;
    }

    private void describe(int[] cluster, double[][] correlation, double[] sd, OwnShares known) {
        double[][] block = new double[cluster.length][];
        Arrays.setAll(
                block,
                i -> Arrays.stream(cluster)
                        .mapToDouble(j -> correlation[cluster[i]][j])
                        .toArray());
        double[] shares = known.of(block);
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
                hedge[j] = sd[j] * Math.min(1, Math.sqrt(squares));
            }
        }
    }

    /** The sets of cases that correlations connect. One with no spread stands alone. */
    private static List<int[]> clusters(double[][] correlation, double[] sd) {
        int n = sd.length;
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
            for (int head = 0; head < size && correlation.length > 0 && sd[first] > 0; head++) {
                for (int j = 0; j < n; j++) {
                    if (!seen[j] && sd[j] > 0 && correlation[queue[head]][j] != 0) {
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
