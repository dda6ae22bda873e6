package dev.headroom.model.clinic.moments;

import dev.headroom.model.clinic.AppointmentProblem;
import dev.headroom.model.clinic.ExtremalScenario;
import dev.headroom.model.clinic.RealisedCost;
import dev.headroom.model.clinic.paths.PathMix;
import dev.headroom.model.linear.SmallMatrices;
import dev.headroom.model.linear.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Builds the distribution of work that reaches the worst case of the moments model.
 *
 * <p>Given the worst distribution of paths, a block's work is the linear function of y that has the block's covariance
 * and lines up with y best. Directions of the work that y does not span get independent signs, in Walsh patterns.
 */
public final class Extremal {
    private static final double SPANNED = 1e-12;

    private final WorkBlocks data;
    private final PathMix mix;
    private final double[] meanPath;
    /** The work on each path, before the signs. */
    private final double[][] work;
    /** The work that the k-th sign adds or takes away. */
    private final List<double[]> noise = new ArrayList<>();

    private Extremal(WorkBlocks data, PathMix mix) {
        this.data = data;
        this.mix = mix;
        meanPath = mix.mean(data.day.n);
        work = new double[mix.paths.size()][];
        Arrays.setAll(work, p -> data.work.mean.clone());
    }

    public static List<ExtremalScenario> of(
            WorkBlocks data, PathMix mix, double[][] worstMeans, double[] startMinutes) {
        Extremal extremal = new Extremal(data, mix);
        for (int b = 0; b < worstMeans.length; b++) {
            extremal.addBlock(b, worstMeans[b]);
        }
        return extremal.scenarios(startMinutes);
    }

    private void addBlock(int block, double[] worstMean) {
        int first = data.first(block);
        double[][] factor = shiftMean(first, data.work.factor(first, data.size(block)), worstMean);
        int rank = factor[0].length;
        double[] variances = new double[rank];
        double[] directions = new double[rank * rank];
        SmallMatrices.eigen(mix.covariance(meanPath, first, factor), rank, variances, directions);
        double largest = Arrays.stream(variances).max().orElse(0);
        double[] projected = new double[rank];
        int signs = 0;
        for (int e = 0; e < rank; e++) {
            double[] direction = Arrays.copyOfRange(directions, e * rank, (e + 1) * rank);
            if (variances[e] > SPANNED * Math.max(largest, SPANNED)) {
                for (int p = 0; p < work.length; p++) {
                    PathMix.project(mix.paths.get(p), meanPath, first, factor, projected);
                    add(work[p], first, Vectors.dot(direction, projected) / Math.sqrt(variances[e]), factor, direction);
                }
            } else {
                if (signs == noise.size()) {
                    noise.add(new double[data.day.n]);
                }
                add(noise.get(signs++), first, 1, factor, direction);
            }
        }
    }

    /** Moves the mean by {@code L m}, and returns {@code L (gamma2 I - m m')^(1/2)}, the spread that is left. */
    private double[][] shiftMean(int first, double[][] factor, double[] worstMean) {
        double[] m = Arrays.copyOf(worstMean, factor[0].length);
        double length = Math.sqrt(Vectors.dot(m, m));
        double allowed = Math.min(length, Math.sqrt(data.ambiguity.meanBound()));
        double across = Math.sqrt(data.ambiguity.gamma2());
        double along = Math.sqrt(Math.max(0, data.ambiguity.gamma2() - allowed * allowed));
        Arrays.setAll(m, j -> length > 0 ? m[j] / length : 0);
        for (double[] day : work) {
            add(day, first, allowed, factor, m);
        }
        double[][] spread = new double[factor.length][m.length];
        for (int i = 0; i < factor.length; i++) {
            Vectors.add(spread[i], across, factor[i]);
            Vectors.add(spread[i], (along - across) * Vectors.dot(factor[i], m), m);
        }
        return spread;
    }

    private static void add(double[] day, int first, double multiple, double[][] factor, double[] direction) {
        for (int i = 0; i < factor.length; i++) {
            day[first + i] += multiple * Vectors.dot(factor[i], direction);
        }
    }

    private List<ExtremalScenario> scenarios(double[] startMinutes) {
        AppointmentProblem problem = data.day.problem;
        int patterns = noise.isEmpty() ? 1 : 2 * Integer.highestOneBit(noise.size());
        List<ExtremalScenario> scenarios = new ArrayList<>();
        for (int p = 0; p < work.length; p++) {
            for (int pattern = 0; pattern < patterns; pattern++) {
                double[] minutes = new double[data.day.n];
                Vectors.add(minutes, data.day.timeUnit, work[p]);
                for (int k = 0; k < noise.size(); k++) {
                    int sign = Integer.bitCount(pattern & (k + 1)) % 2 == 0 ? 1 : -1;
                    Vectors.add(minutes, sign * data.day.timeUnit, noise.get(k));
                }
                RealisedCost day = RealisedCost.of(
                        problem.costs(), data.day.waitingCosts, problem.horizon(), startMinutes, minutes);
                scenarios.add(new ExtremalScenario(
                        mix.weights[p] / patterns,
                        Arrays.stream(minutes).boxed().toList(),
                        day.cost()));
            }
        }
        return scenarios;
    }
}
