package dev.headroom.model.clinic.newton;

import dev.headroom.model.clinic.moments.WorkBlocks;
import dev.headroom.model.clinic.paths.PathMix;
import dev.headroom.model.clinic.proof.Quadratic;
import dev.headroom.model.linear.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** The moments model to second order, around the quadratics that suit a given distribution of paths. */
final class LocalModel {
    /** The expected y. */
    final double[] meanPath;

    private final WorkBlocks data;
    private final BlockCentre[] centres;
    private final BlockModel[] blocks;
    private final List<Quadratic> quadratics = new ArrayList<>();
    private int dimension;
    private boolean regular = true;

    LocalModel(WorkBlocks data, PathMix mix) {
        this.data = data;
        meanPath = mix.mean(data.day.n);
        centres = new BlockCentre[data.graph.blocks];
        blocks = new BlockModel[centres.length];
        for (int b = 0; b < blocks.length; b++) {
            int first = data.first(b);
            int size = data.size(b);
            double[][] factor = data.factors[b];
            centres[b] = new BlockCentre(
                    Vectors.combination(Arrays.copyOfRange(meanPath, first, first + size), factor),
                    mix.covariance(meanPath, first, factor),
                    data.ambiguity);
            blocks[b] = new BlockModel(first, factor, centres[b], data.ambiguity.gamma2());
            regular &= blocks[b].isRegular();
            dimension += blocks[b].dimension;
            quadratics.add(WorkBlocks.quadratic(first, new double[size], new double[size][size]));
        }
    }

    boolean isRegular() {
        return regular;
    }

    int dimension() {
        return dimension;
    }

    /** The most that {@code E[y'work]} can be on the distribution. */
    double attained() {
        double attained = Vectors.dot(meanPath, data.mean());
        for (BlockCentre centre : centres) {
            attained += centre.value();
        }
        return attained;
    }

    /** Whether the distribution has at least the given share of another's spread in every direction of every block. */
    boolean keeps(double share, LocalModel other) {
        for (int b = 0; b < centres.length; b++) {
            if (least(centres[b].q) < share * least(other.centres[b].q)) {
                return false;
            }
        }
        return regular;
    }

    private static double least(double[] values) {
        double least = Double.POSITIVE_INFINITY;
        for (double value : values) {
            least = Math.min(least, value);
        }
        return least;
    }

    List<double[]> worstMeans() {
        return Arrays.stream(centres).map(BlockCentre::worstMeanOfWork).toList();
    }

    /** Returns what a path gains at the model's centre before its slots, and writes that gain's slope from {@code at} on. */
    double value(double[] y, double[] slope, int at) {
        double value = Vectors.dot(y, data.mean());
        for (BlockModel block : blocks) {
            value += block.value(y, slope, at);
            at += block.dimension;
        }
        return value;
    }

    /** The quadratics at the coordinates from {@code at} on. They are reused. */
    List<Quadratic> quadraticsAt(double[] coordinates, int at) {
        for (int b = 0; b < blocks.length; b++) {
            blocks[b].quadratic(coordinates, at, quadratics.get(b));
            at += blocks[b].dimension;
        }
        return quadratics;
    }
}
