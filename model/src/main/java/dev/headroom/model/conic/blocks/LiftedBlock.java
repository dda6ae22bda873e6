package dev.headroom.model.conic.blocks;

import dev.headroom.model.conic.Solution;
import dev.headroom.model.conic.program.Affine;
import dev.headroom.model.conic.program.Constraint;
import dev.headroom.model.conic.program.ProgramBuilder;
import dev.headroom.model.linear.SmallMatrices;
import dev.headroom.model.linear.Vectors;
import dev.headroom.model.proof.LiftedGain;
import dev.headroom.model.proof.Products;
import dev.headroom.model.uncertainty.CovarianceFactor;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * An upper bound on a {@link LiftedGain}, after Kong, Lee, Teo and Zheng. Its variables are the moments of the worst
 * distribution, so a caller maximises {@link #value}. With y moved into the unit box and {@code c = mean + F xi}:
 *
 * <pre>
 * [ 1  p'  0 ]
 * [ p  X   Z ]  positive semidefinite,  and every entry of  G [1, p'; p, X] G'  nonnegative
 * [ 0  Z'  R ]
 * </pre>
 *
 * R is the covariance of xi. When all of it is known and regular, xi is the values times the inverse of their covariance.
 * The best Z is then symmetric but for scale, which saves a third of the unknowns and two thirds of the work.
 */
public final class LiftedBlock {
    /** With a smaller pivot the correlations count as singular, and their inverse is not used. */
    private static final double REGULAR = 0.03;

    private final LiftedGain gain;
    private final int n;
    private final double[] width;
    private final double[] sd;
    private final int[] varying;

    /** The sides over the unit box, each divided by its {@code sideSize}. */
    private final double[][] sides;

    private final double[] sideSize;

    /** The matrix's lower triangle. */
    private final Affine[][] moments;

    /** F, by rows. */
    private final double[][] loading;

    private final Constraint cone;
    private final Constraint[][] ofSides;
    private final Constraint[][] ofValues;

    /** {@code one} is the total chance: the constant 1, or a variable that scales the whole program. */
    public LiftedBlock(ProgramBuilder builder, LiftedGain gain, Affine one) {
        this.gain = gain;
        n = gain.size();
        width = IntStream.range(0, n)
                .mapToDouble(i -> gain.high()[i] - gain.low()[i])
                .toArray();
        sd = IntStream.range(0, n)
                .mapToDouble(i -> Math.sqrt(gain.covariance()[i][i]))
                .toArray();
        varying = IntStream.range(0, n).filter(i -> sd[i] > 0).toArray();
        sideSize = new double[gain.sides().length];
        sides = new double[sideSize.length][];
        Arrays.setAll(sides, this::overUnitBox);
        double[][] correlation = correlation();
        double[][] root = gain.knowsEveryPair() ? CovarianceFactor.of("correlations", correlation) : null;
        boolean regular = root == null || isRegular(root);
        boolean symmetric = root != null && regular && !gain.nonnegative();
        int rank = root == null || regular ? varying.length : root[0].length;
        double[][] standard = symmetric ? correlation : root == null || regular ? identity(rank) : root;
        double[][] ofXi = root != null && symmetric ? inverse(root) : regular ? correlation : identity(rank);
        loading = new double[n][rank];
        for (int k = 0; k < varying.length; k++) {
            Vectors.add(loading[varying[k]], sd[varying[k]], standard[k]);
        }
        moments = new Affine[1 + n + rank][1 + n + rank];
        addChoice(builder, one);
        addValues(builder, one, ofXi, symmetric);
        cone = builder.semidefinite(moments);
        ofSides = new Constraint[sides.length][];
        ofValues = new Constraint[gain.nonnegative() ? sides.length : 0][];
        Arrays.setAll(ofSides, r -> addSideProducts(builder, r));
        Arrays.setAll(ofValues, r -> addValueProducts(builder, r));
    }

    private double[] overUnitBox(int r) {
        double[] side = gain.sides()[r].clone();
        for (int i = 0; i < n; i++) {
            side[0] += side[1 + i] * gain.low()[i];
            side[1 + i] *= width[i];
        }
        double largest = Vectors.largest(side);
        sideSize[r] = largest > 0 ? largest : 1;
        Arrays.setAll(side, k -> side[k] / sideSize[r]);
        return side;
    }

    private double[][] correlation() {
        double[][] correlation = new double[varying.length][];
        Arrays.setAll(
                correlation,
                k -> Arrays.stream(varying)
                        .mapToDouble(j -> gain.covariance()[varying[k]][j] / (sd[varying[k]] * sd[j]))
                        .toArray());
        return correlation;
    }

    private void addChoice(ProgramBuilder builder, Affine one) {
        moments[0][0] = one;
        for (int i = 1; i <= n; i++) {
            for (int j = 0; j <= i; j++) {
                moments[i][j] = j == i && gain.onlyEnds() ? moments[i][0] : Affine.of(builder.variable());
            }
        }
    }

    private void addValues(ProgramBuilder builder, Affine one, double[][] ofXi, boolean symmetric) {
        for (int k = 0; k < ofXi.length; k++) {
            Affine[] row = moments[1 + n + k];
            row[0] = Affine.constant(0);
            for (int l = 0; l <= k; l++) {
                row[1 + n + l] = Double.isNaN(ofXi[k][l]) ? Affine.of(builder.variable()) : one.times(ofXi[k][l]);
                if (symmetric) {
                    double ratio = Math.sqrt(sd[varying[k]] * width[varying[k]] / (sd[varying[l]] * width[varying[l]]));
                    int shared = builder.variable();
                    row[1 + varying[l]] = Affine.of(ratio, shared);
                    moments[1 + n + l][1 + varying[k]] = Affine.of(1 / ratio, shared);
                }
            }
            for (int i = 0; i < n; i++) {
                if (!symmetric || sd[i] == 0) {
                    row[1 + i] = Affine.of(builder.variable());
                }
            }
        }
    }

    private Constraint[] addSideProducts(ProgramBuilder builder, int r) {
        Constraint[] rows = new Constraint[r];
        Affine product = Affine.constant(0);
        for (int s = 0; s < r; s++) {
            product.clear();
            for (int i = 0; i <= n; i++) {
                for (int j = 0; sides[r][i] != 0 && j <= n; j++) {
                    product.plus(sides[r][i] * sides[s][j], moments[Math.max(i, j)][Math.min(i, j)]);
                }
            }
            rows[s] = builder.nonnegative(product);
        }
        return rows;
    }

    /** A value that does not vary needs no row. */
    private Constraint[] addValueProducts(ProgramBuilder builder, int r) {
        Constraint[] rows = new Constraint[varying.length];
        for (int k = 0; k < rows.length; k++) {
            Affine product = Affine.constant(0);
            for (int i = 0; i <= n; i++) {
                addTimesValue(sides[r][i] / sd[varying[k]], i, varying[k], product);
            }
            rows[k] = builder.nonnegative(product);
        }
        return rows;
    }

    /** Adds a multiple of the expected product of value j and entry i of {@code (1, y)}. */
    private void addTimesValue(double multiple, int i, int j, Affine sum) {
        sum.plus(multiple * gain.mean()[j], moments[i][0]);
        for (int k = 0; multiple != 0 && k < loading[j].length; k++) {
            sum.plus(multiple * loading[j][k], moments[1 + n + k][i]);
        }
    }

    /** The expected gain. */
    public Affine value() {
        Affine value = Affine.constant(0);
        for (int i = 0; i < n; i++) {
            addTimesValue(gain.sign() * gain.low()[i], 0, i, value);
            addTimesValue(gain.sign() * width[i], 1 + i, i, value);
        }
        return value;
    }

    /** The expected {@code y[i]}. */
    public Affine expected(int i) {
        return moments[0][0].times(gain.low()[i]).plus(width[i], moments[1 + i][0]);
    }

    /** The multipliers of a program that minimised minus the value, among other things. */
    public Products products(Solution solution) {
        double[][] weights = new double[sides.length][];
        double[] bent = new double[n];
        for (int r = 0; r < sides.length; r++) {
            weights[r] = new double[r];
            for (int s = 0; s < r; s++) {
                double weight = Math.max(0, solution.dual(ofSides[r][s]));
                weights[r][s] = weight / (sideSize[r] * sideSize[s]);
                for (int i = 0; i < n; i++) {
                    bent[i] += weight * sides[r][1 + i] * sides[s][1 + i];
                }
            }
        }
        double[][] valueWeights = new double[ofValues.length][n];
        for (int r = 0; r < ofValues.length; r++) {
            for (int k = 0; k < varying.length; k++) {
                valueWeights[r][varying[k]] =
                        Math.max(0, solution.dual(ofValues[r][k])) / (sideSize[r] * sd[varying[k]]);
            }
        }
        // The ends make up what the sides leave of the dual matrix's diagonal, with a little more to keep it definite.
        double ridge = 1e-10 * Vectors.largest(bent) + 1e-14;
        double[] ends = new double[n];
        for (int i = 0; i < n; i++) {
            double missing = solution.dual(cone, 1 + i, 1 + i) + bent[i];
            ends[i] = ((gain.onlyEnds() ? missing : Math.max(0, missing)) + ridge) / (width[i] * width[i]);
        }
        return new Products(weights, valueWeights, ends, gain.knowsEveryPair() ? new double[0][] : cover(solution));
    }

    private double[][] cover(Solution solution) {
        double[][] cover = new double[n][n];
        for (int k = 0; k < varying.length; k++) {
            for (int l = 0; l < varying.length; l++) {
                if (!Double.isNaN(gain.covariance()[varying[k]][varying[l]])) {
                    cover[varying[k]][varying[l]] = solution.dual(cone, 1 + n + k, 1 + n + l);
                }
            }
        }
        return cover;
    }

    private static boolean isRegular(double[][] root) {
        return IntStream.range(0, root.length)
                .allMatch(k -> root[k].length == root.length
                        && root[k][k] > REGULAR
                        && Arrays.stream(root[k], k + 1, root.length).allMatch(entry -> entry == 0));
    }

    private static double[][] identity(int order) {
        double[][] identity = new double[order][order];
        for (int k = 0; k < order; k++) {
            identity[k][k] = 1;
        }
        return identity;
    }

    private static double[][] inverse(double[][] lower) {
        double[] flat = Arrays.stream(lower).flatMapToDouble(Arrays::stream).toArray();
        double[][] columns = identity(lower.length);
        for (double[] column : columns) {
            SmallMatrices.solveLower(flat, lower.length, column);
        }
        return Vectors.gram(columns);
    }
}
