package dev.headroom.model.clinic.moments;

import dev.headroom.model.clinic.AppointmentModel.Moments;
import dev.headroom.model.clinic.paths.PathGraph;
import dev.headroom.model.clinic.program.ScaledProblem;
import dev.headroom.model.clinic.proof.Quadratic;
import dev.headroom.model.conic.Solution;
import dev.headroom.model.conic.blocks.MomentBlock;
import dev.headroom.model.linear.SmallMatrices;
import dev.headroom.model.linear.Vectors;
import dev.headroom.model.uncertainty.Ambiguity;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** The data of the moments model: the work's means, each block's covariance factor, and the graph of paths. */
public final class WorkBlocks {
    public final ScaledProblem day;
    public final PathGraph graph;
    final WorkMoments work;
    public final Ambiguity ambiguity;
    public final boolean nonnegative;
    /** For each block, L by rows. */
    public final double[][][] factors;

    WorkBlocks(ScaledProblem day, Moments model, PathGraph graph) {
        this.day = day;
        this.graph = graph;
        work = new WorkMoments(day);
        ambiguity = model.ambiguity();
        nonnegative = model.nonnegative();
        double[] steepest = day.steepest();
        factors = new double[graph.blocks][][];
        Arrays.setAll(factors, b -> work.costlyFactor(day, steepest, first(b), size(b)));
    }

    /** Of the work. Not to be changed by the caller. */
    public double[] mean() {
        return work.mean;
    }

    public int first(int block) {
        return block * graph.blockSize;
    }

    public int size(int block) {
        return Math.min(graph.blockSize, day.n - first(block));
    }

    /** The quadratic of one solved block that holds all of its appointments' work. */
    public static Quadratic quadratic(int first, double[] shift, double[][] curvature) {
        double[] whole = new double[shift.length];
        Arrays.fill(whole, 1);
        return new Quadratic(first, whole, shift, curvature);
    }

    /** The quadratics of solved blocks, one for each of these. */
    List<Quadratic> quadratics(MomentBlock[] blocks, Solution solution) {
        List<Quadratic> quadratics = new ArrayList<>();
        for (int b = 0; b < blocks.length; b++) {
            quadratics.add(quadratic(first(b), blocks[b].shift(solution), blocks[b].curvature(solution)));
        }
        return quadratics;
    }

    /** The worst expected cost of the starts that the quadratics prove: the longest path plus the expectations. */
    public double bound(double[] starts, List<Quadratic> quadratics) {
        double[] gains = new double[graph.arcs()];
        fillGains(starts, quadratics, gains);
        double bound = graph.longest(gains);
        for (int b = 0; b < factors.length; b++) {
            bound += expectation(quadratics.get(b), factors[b], ambiguity);
        }
        return bound;
    }

    /** Sets each arc's gain, {@code (mean - slot - shift)'y + y'Wy/2}. */
    public void fillGains(double[] starts, List<Quadratic> quadratics, double[] gains) {
        int width = graph.blockSize;
        double[] linear = new double[width];
        double[] y = graph.y;
        int arc = 0;
        for (int b = graph.blocks - 1; b >= 0; b--) {
            Quadratic quadratic = quadratics.get(b);
            int size = size(b);
            for (int i = 0, at = first(b); i < size; i++, at++) {
                linear[i] = work.mean[at] - (starts[at + 1] - starts[at]) - quadratic.shift[i];
            }
            for (; arc < gains.length && (graph.block[arc] == b || graph.block[arc] == PathGraph.JOIN); arc++) {
                gains[arc] = graph.block[arc] == b ? value(linear, quadratic.curvature, y, arc * width) : 0;
            }
        }
    }

    /** {@code linear'y + y'Wy/2} for the y that starts at {@code y[from]}. */
    static double value(double[] linear, double[][] curvature, double[] y, int from) {
        if (curvature.length == 2) {
            double y0 = y[from];
            double y1 = y[from + 1];
            return y0 * (linear[0] + 0.5 * curvature[0][0] * y0)
                    + y1 * (linear[1] + curvature[1][0] * y0 + 0.5 * curvature[1][1] * y1);
        }
        double sum = 0;
        for (int i = 0; i < curvature.length; i++) {
            double slope = linear[i] + 0.5 * curvature[i][i] * y[from + i];
            for (int j = 0; j < i; j++) {
                slope += curvature[i][j] * y[from + j];
            }
            sum += slope * y[from + i];
        }
        return sum;
    }

    /** The worst expected value of {@code r'W^-1 r/2}, or infinity when W is not definite. */
    static double expectation(Quadratic quadratic, double[][] factor, Ambiguity ambiguity) {
        int size = factor.length;
        double[] root = new double[size * size];
        for (int i = 0; i < size; i++) {
            System.arraycopy(quadratic.curvature[i], 0, root, i * size, size);
            if (root[i * size + i] == 0) {
                root[i * size + i] = 1;
            }
        }
        if (!SmallMatrices.cholesky(root, size)) {
            return Double.POSITIVE_INFINITY;
        }
        double[] shift = quadratic.shift.clone();
        SmallMatrices.solveLower(root, size, shift);
        double[] column = new double[size];
        double spread = 0;
        double tilt = 0;
        for (int j = 0; j < factor[0].length; j++) {
            for (int i = 0; i < size; i++) {
                column[i] = quadratic.share[i] * factor[i][j];
            }
            SmallMatrices.solveLower(root, size, column);
            double along = Vectors.dot(column, shift);
            spread += Vectors.dot(column, column);
            tilt += along * along;
        }
        return (ambiguity.gamma2() * spread + Vectors.dot(shift, shift)) / 2 + Math.sqrt(ambiguity.meanBound() * tilt);
    }

    /** The rough size of each y, by which its block is scaled. */
    static double[] scale(ScaledProblem day, double[] steepest, int first, int size) {
        double[] scale = new double[size];
        Arrays.setAll(scale, i -> Math.max(steepest[first + i] + day.idle, 1e-6));
        return scale;
    }
}
