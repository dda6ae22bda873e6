package dev.headroom.model.conic.blocks;

import dev.headroom.model.conic.Solution;
import dev.headroom.model.conic.program.Affine;
import dev.headroom.model.conic.program.Constraint;
import dev.headroom.model.conic.program.ProgramBuilder;
import dev.headroom.model.linear.IntList;
import dev.headroom.model.uncertainty.Ambiguity;
import java.util.Arrays;

/**
 * Bounds a random linear gain by a quadratic one that is not random, after Padmanabhan, Natarajan and Murthy.
 *
 * <p>Let {@code u = offset + L xi}, where xi has mean 0 and unit covariance, up to the ambiguity. If
 *
 * <pre>
 * [ V  B' ]
 * [ B  W  ]  is positive semidefinite, with  B = [ L , offset - a ],
 * </pre>
 *
 * then {@code u'y <= a'y + y'Wy/2 + (xi, 1)' V (xi, 1) / 2} for every y and xi. So the worst expected value of a maximum
 * over y is at most the maximum of the {@linkplain #gain gains} plus the {@linkplain #expectation expectations}, and
 * minimising over a, W and V makes that exact. An entry of u that does not vary takes no part in the matrix.
 */
public final class MomentBlock {
    private final Affine[] offset;
    /** The entries of u that vary. */
    private final int[] varying;

    private final double[] scale;
    private final int rank;
    private final int[] a;
    private final int[][] w;
    private final Affine expectation = Affine.constant(0);
    private final Constraint cone;

    private MomentBlock(
            ProgramBuilder builder, Affine[][] factor, Affine[] offset, Ambiguity ambiguity, double[] scale) {
        this.offset = offset;
        this.scale = scale;
        IntList moving = new IntList();
        for (int i = 0; i < offset.length; i++) {
            if (Arrays.stream(factor[i]).anyMatch(entry -> entry.size > 0 || entry.constant != 0)) {
                moving.add(i);
            }
        }
        varying = moving.toArray();
        rank = varying.length == 0 ? 0 : factor[0].length;
        a = builder.variables(varying.length);
        w = new int[varying.length][];
        Arrays.setAll(w, i -> builder.variables(i + 1));

        int head = varying.length == 0 ? 0 : rank + 1;
        Affine[][] matrix = new Affine[head + varying.length][head + varying.length];
        for (int i = 0; i < head; i++) {
            for (int j = 0; j <= i; j++) {
                matrix[i][j] = Affine.of(builder.variable());
            }
            expectation.plus(i < rank ? ambiguity.gamma2() / 2 : 0.5, matrix[i][i]);
        }
        for (int i = 0; i < varying.length; i++) {
            int entry = varying[i];
            for (int j = 0; j < rank; j++) {
                matrix[head + i][j] = factor[entry][j].times(scale[entry]);
            }
            matrix[head + i][rank] = offset[entry].times(scale[entry]).plus(-1, a[i]);
            for (int j = 0; j <= i; j++) {
                matrix[head + i][head + j] = Affine.of(w[i][j]);
            }
        }
        cone = builder.semidefinite(matrix);
        if (rank > 0 && ambiguity.gamma1() > 0) {
            int norm = builder.variable();
            builder.secondOrder(Affine.of(norm), Arrays.copyOf(matrix[rank], rank));
            expectation.plus(Math.sqrt(ambiguity.meanBound()), norm);
        }
    }

    /** Adds a block for a y of about unit size. {@code factor} is L, by rows. */
    public static MomentBlock add(ProgramBuilder builder, double[][] factor, Affine[] offset, Ambiguity ambiguity) {
        double[] ones = new double[offset.length];
        Arrays.fill(ones, 1);
        return add(builder, factor, offset, ambiguity, ones);
    }

    /** Adds a block for a y whose entries are of about the positive sizes in {@code scale}. */
    public static MomentBlock add(
            ProgramBuilder builder, double[][] factor, Affine[] offset, Ambiguity ambiguity, double[] scale) {
        Affine[][] entries = new Affine[factor.length][];
        Arrays.setAll(
                entries,
                i -> Arrays.stream(factor[i]).mapToObj(Affine::constant).toArray(Affine[]::new));
        return add(builder, entries, offset, ambiguity, scale);
    }

    /** Adds a block whose factor depends on variables. */
    public static MomentBlock add(
            ProgramBuilder builder, Affine[][] factor, Affine[] offset, Ambiguity ambiguity, double[] scale) {
        return new MomentBlock(builder, factor, offset, ambiguity, scale);
    }

    /** The worst expected value of the part that does not depend on y. */
    public Affine expectation() {
        return expectation.times(1);
    }

    /** {@code a'y + y'Wy/2}. */
    public Affine gain(double[] y) {
        Affine gain = Affine.constant(0);
        addGain(y, 0, gain);
        return gain;
    }

    /** Adds the gain of the y that starts at {@code y[from]}. */
    public void addGain(double[] y, int from, Affine sum) {
        int i = 0;
        for (int entry = 0; entry < offset.length; entry++) {
            if (i == varying.length || varying[i] != entry) {
                sum.plus(y[from + entry], offset[entry]);
                continue;
            }
            double yi = y[from + entry] / scale[entry];
            sum.plus(yi, a[i]);
            for (int j = 0; j < i; j++) {
                sum.plus(yi * y[from + varying[j]] / scale[varying[j]], w[i][j]);
            }
            sum.plus(yi * yi / 2, w[i][i]);
            i++;
        }
    }

    /** The solved {@code offset - a}; 0 for an entry that does not vary. */
    public double[] shift(Solution solution) {
        double[] shift = new double[offset.length];
        for (int i = 0; i < varying.length; i++) {
            shift[varying[i]] = solution.slack(cone, rank + 1 + i, rank) / scale[varying[i]];
        }
        return shift;
    }

    /** The solved W: positive definite on the entries that vary, and 0 elsewhere. */
    public double[][] curvature(Solution solution) {
        double[][] curvature = new double[offset.length][offset.length];
        for (int i = 0; i < varying.length; i++) {
            for (int j = 0; j < varying.length; j++) {
                curvature[varying[i]][varying[j]] =
                        solution.slack(cone, rank + 1 + i, rank + 1 + j) / (scale[varying[i]] * scale[varying[j]]);
            }
        }
        return curvature;
    }

    /** The mean of xi under the worst distribution. */
    public double[] worstMean(Solution solution) {
        double[] mean = new double[rank];
        Arrays.setAll(mean, j -> solution.dual(cone, rank, j) / solution.dual(cone, rank, rank));
        return mean;
    }
}
