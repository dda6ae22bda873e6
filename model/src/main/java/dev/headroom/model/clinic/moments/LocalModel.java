package dev.headroom.model.clinic.moments;

import dev.headroom.model.clinic.paths.PathMix;
import dev.headroom.model.clinic.program.ScaledProblem;
import dev.headroom.model.clinic.proof.Quadratic;
import dev.headroom.model.linear.SmallMatrices;
import dev.headroom.model.linear.Vectors;
import java.util.ArrayList;
import java.util.List;

/**
 * The moments model to second order, around the quadratics that suit a given distribution of paths.
 *
 * <p>Let a block's y have mean m and covariance C, and let {@code gamma2 L'CL = U D^2 U'}. The distribution can be met
 * with work that costs {@code (mean - slot)'m + trace(D)} on average, which gives a lower bound. With {@code R =
 * sqrt(gamma2) L U D^-1/2} and {@code t = R'(y - m)}, any vector u and symmetric X give the upper bound
 *
 * <pre>
 * max over paths of  (mean - slot)'y + u't + t'(I + X)t/2    +    trace((I + X)^-1 (D + uu'))/2
 * </pre>
 *
 * and the last term is {@code trace(D - DX + XDX)/2 + u'u/2} to second order. The coordinates here are u and X, scaled
 * to make that curvature the identity.
 */
final class LocalModel {
    private static final double SINGULAR = 1e-14;

    private static final class Block {
        final int first;
        final int rank;
        /** R, by rows. */
        final double[][] root;
        /** The diagonal of D. */
        final double[] spread;
        /** What a coordinate is multiplied by to give its entry of X, by rows of the lower triangle. */
        final double[] unit;

        Block(int first, int size, int rank) {
            this.first = first;
            this.rank = rank;
            root = new double[size][rank];
            spread = new double[rank];
            unit = new double[rank * (rank + 1) / 2];
        }
    }

    private final WorkBlocks data;
    private final double[] meanPath;
    private final Block[] blocks;
    private final double[] t;
    private final double[] stretched;
    private final List<Quadratic> quadratics = new ArrayList<>();
    private int dimension;
    private double spreadSum;
    private boolean regular = true;

    LocalModel(WorkBlocks data, PathMix mix) {
        this.data = data;
        meanPath = mix.mean(data.day.n);
        blocks = new Block[data.graph.blocks];
        t = new double[data.graph.blockSize];
        stretched = new double[data.graph.blockSize];
        for (int b = 0; b < blocks.length; b++) {
            int size = data.size(b);
            blocks[b] = block(data.first(b), data.factors[b], mix);
            dimension += blocks[b].rank + blocks[b].unit.length;
            quadratics.add(WorkBlocks.quadratic(data.first(b), new double[size], new double[size][size]));
        }
    }

    private Block block(int first, double[][] factor, PathMix mix) {
        int rank = factor[0].length;
        Block block = new Block(first, factor.length, rank);
        double[] directions = new double[rank * rank];
        SmallMatrices.eigen(mix.covariance(meanPath, first, factor), rank, block.spread, directions);
        double gamma2 = data.ambiguity.gamma2();
        int k = 0;
        for (int e = 0; e < rank; e++) {
            regular &= block.spread[e] > SINGULAR;
            block.spread[e] = Math.sqrt(gamma2 * Math.max(0, block.spread[e]));
            spreadSum += block.spread[e];
            double scale = Math.sqrt(gamma2 / block.spread[e]);
            for (int i = 0; i < factor.length; i++) {
                for (int j = 0; j < rank; j++) {
                    block.root[i][e] += scale * factor[i][j] * directions[e * rank + j];
                }
            }
            for (int f = 0; f <= e; f++) {
                block.unit[k++] = 1 / Math.sqrt(block.spread[e] + (f < e ? block.spread[f] : 0));
            }
        }
        return block;
    }

    /** False when the paths do not vary in some direction in which the work does; only the lower bound then holds. */
    boolean isRegular() {
        return regular;
    }

    int dimension() {
        return dimension;
    }

    /** What the distribution costs under its best slots, which give all the time between two pins to the dearest. */
    double lowerBound() {
        ScaledProblem day = data.day;
        double bound = spreadSum + Vectors.dot(meanPath, data.work.mean);
        double dearest = Double.NEGATIVE_INFINITY;
        double from = 0;
        for (int i = 0; i < day.n; i++) {
            dearest = Math.max(dearest, meanPath[i]);
            if (day.isFixed(i + 1)) {
                bound -= dearest * (day.earliest[i + 1] - from);
                from = day.earliest[i + 1];
                dearest = Double.NEGATIVE_INFINITY;
            }
        }
        return bound;
    }

    /** Returns a path's value at the model's centre, and writes minus its gradient in the coordinates. */
    double value(double[] y, double[] starts, double[] descent) {
        double value = spreadSum / 2;
        for (int i = 0; i < y.length; i++) {
            value += (data.work.mean[i] - (starts[i + 1] - starts[i])) * y[i];
        }
        int at = 0;
        for (Block block : blocks) {
            PathMix.project(y, meanPath, block.first, block.root, t);
            int k = 0;
            for (int e = 0; e < block.rank; e++) {
                value += t[e] * t[e] / 2;
                descent[at++] = -t[e];
                for (int f = 0; f < e; f++) {
                    descent[at++] = -t[e] * t[f] * block.unit[k++];
                }
                descent[at++] = (block.spread[e] - t[e] * t[e]) / 2 * block.unit[k++];
            }
        }
        return value;
    }

    /** The quadratics at the given coordinates: {@code W = R(I + X)R'} and {@code shift = Wm - Ru}. They are reused. */
    List<Quadratic> quadraticsAt(double[] coordinates) {
        int base = 0;
        for (int b = 0; b < blocks.length; b++) {
            Block block = blocks[b];
            Quadratic quadratic = quadratics.get(b);
            for (int i = 0; i < block.root.length; i++) {
                double shift = -stretch(block, block.root[i], coordinates, base);
                for (int j = 0; j < block.root.length; j++) {
                    double entry = 0;
                    for (int e = 0; e < block.rank; e++) {
                        entry += stretched[e] * block.root[j][e];
                    }
                    quadratic.curvature[i][j] = entry;
                    shift += entry * meanPath[block.first + j];
                }
                quadratic.shift[i] = shift;
            }
            base += block.rank + block.unit.length;
        }
        return quadratics;
    }

    /** Sets {@code stretched = (I + X) row} and returns {@code u'row}. */
    private double stretch(Block block, double[] row, double[] coordinates, int base) {
        double along = 0;
        int at = base;
        int k = 0;
        for (int e = 0; e < block.rank; e++) {
            along += coordinates[at++] * row[e];
            double sum = row[e];
            for (int f = 0; f < e; f++) {
                double entry = coordinates[at++] * block.unit[k++];
                sum += entry * row[f];
                stretched[f] += entry * row[e];
            }
            stretched[e] = sum + coordinates[at++] * block.unit[k++] * row[e];
        }
        return along;
    }
}
