package dev.headroom.model.clinic.paths;

import dev.headroom.model.clinic.proof.Slopes;
import dev.headroom.model.linear.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A distribution over paths of the {@link PathGraph}, each given by its y. */
public final class PathMix {
    /** An interior-point solution leaves a trace of flow on every arc; paths this light are that trace. */
    private static final double TRACE = 2e-7;

    /** Where prices differ by many orders, a path this light can still carry much of the cost. */
    private static final double FAINTEST = 1e-14;

    public final List<double[]> paths;
    public final double[] weights;

    /** The weights are scaled to sum to 1. */
    public PathMix(List<double[]> paths, double[] weights) {
        this.paths = paths;
        this.weights = Arrays.copyOf(weights, paths.size());
        double total = 0;
        for (double weight : this.weights) {
            total += weight;
        }
        for (int p = 0; p < paths.size(); p++) {
            this.weights[p] /= total;
        }
    }

    /** Leaves out the trace. */
    public static PathMix ofHeavy(Slopes slopes) {
        int count = (int) Arrays.stream(slopes.chances)
                .takeWhile(chance -> chance > TRACE)
                .count();
        return new PathMix(slopes.ys.subList(0, count), slopes.chances);
    }

    public static PathMix of(double[] path) {
        return new PathMix(List.of(path), new double[] {1});
    }

    /** This distribution with the given share, and another with the rest. */
    public PathMix blend(double share, PathMix other) {
        return new PathMix(
                Stream.concat(paths.stream(), other.paths.stream()).toList(),
                DoubleStream.concat(
                                Arrays.stream(weights).map(weight -> share * weight),
                                Arrays.stream(other.weights).map(weight -> (1 - share) * weight))
                        .toArray());
    }

    public Slopes slopes() {
        return new Slopes(weights, paths);
    }

    /** Splits a unit flow into paths, the widest first. Each path empties an arc, so there are few. */
    public static PathMix ofFlow(PathGraph graph, double[] flow, int n) {
        int[] carrying = IntStream.range(0, flow.length)
                .filter(arc -> flow[arc] > FAINTEST)
                .toArray();
        List<double[]> paths = new ArrayList<>();
        double[] weights = new double[carrying.length];
        double[] width = new double[graph.nodes];
        int[] lastArc = new int[graph.nodes];
        int faintLeft = 2 * n + 20;
        while (paths.size() < weights.length) {
            Arrays.fill(width, 0);
            width[0] = 1;
            for (int arc : carrying) {
                double through = width[graph.from[arc]] < flow[arc] ? width[graph.from[arc]] : flow[arc];
                if (through > width[graph.to[arc]]) {
                    width[graph.to[arc]] = through;
                    lastArc[graph.to[arc]] = arc;
                }
            }
            if (width[graph.sink] <= FAINTEST || (width[graph.sink] <= TRACE && --faintLeft < 0)) {
                break;
            }
            for (int node = graph.sink; node != 0; node = graph.from[lastArc[node]]) {
                flow[lastArc[node]] -= width[graph.sink];
            }
            weights[paths.size()] = width[graph.sink];
            paths.add(graph.trace(lastArc, n));
        }
        return new PathMix(paths, weights);
    }

    /** The expected y. */
    public double[] mean(int n) {
        double[] mean = new double[n];
        for (int p = 0; p < weights.length; p++) {
            Vectors.add(mean, weights[p], paths.get(p));
        }
        return mean;
    }

    /** The covariance of {@code L'y}, by rows, for the block that starts at {@code first} and has the factor L. */
    public double[] covariance(double[] mean, int first, double[][] factor) {
        int rank = factor[0].length;
        double[] covariance = new double[rank * rank];
        double[] projected = new double[rank];
        for (int p = 0; p < weights.length; p++) {
            project(paths.get(p), mean, first, factor, projected);
            for (int i = 0; i < rank; i++) {
                for (int j = 0; j < rank; j++) {
                    covariance[i * rank + j] += weights[p] * projected[i] * projected[j];
                }
            }
        }
        return covariance;
    }

    /** Sets {@code out = L'(y - mean)} over one block. */
    public static void project(double[] y, double[] mean, int first, double[][] factor, double[] out) {
        for (int j = 0; j < factor[0].length; j++) {
            double sum = 0;
            for (int i = 0; i < factor.length; i++) {
                sum += factor[i][j] * (y[first + i] - mean[first + i]);
            }
            out[j] = sum;
        }
    }
}
