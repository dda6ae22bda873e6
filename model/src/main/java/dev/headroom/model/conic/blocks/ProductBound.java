package dev.headroom.model.conic.blocks;

import dev.headroom.model.linear.SmallMatrices;
import dev.headroom.model.linear.Vectors;
import dev.headroom.model.proof.LiftedGain;
import dev.headroom.model.proof.Products;
import java.util.Arrays;

/**
 * The bound that {@link Products} prove, however rough the solution was. With the products added, the gain is {@code
 * constant + (a + Bz)'y - y'Wy/2} for standardised values z, and its maximum over y is a quadratic in z.
 */
public final class ProductBound {
    private static final int MOST_RIDGES = 16;

    /** The share of the bound that is given up for a W that rounding cannot disturb. */
    private static final double FOR_STEADINESS = 1e-7;

    public final Products products;
    public final double value;

    private ProductBound(Products products, double value) {
        this.products = products;
        this.value = value;
    }

    /** For the gain less {@code price'y}. The weights on the ends are raised for as long as that costs nothing. */
    public static ProductBound of(LiftedGain gain, double[] price, Products found) {
        int n = gain.size();
        double[][] form = new double[n + 1][n + 1];
        double[][] cross = new double[n + 1][n];
        addProducts(gain, found, form, cross);
        for (int i = 0; i < n; i++) {
            form[0][1 + i] -= price[i];
            cross[1 + i][i] += gain.sign();
        }
        for (int i = 0; i <= n; i++) {
            form[0][i] += Vectors.dot(cross[i], gain.mean());
            for (int j = 0; j < n; j++) {
                cross[i][j] *= Math.sqrt(gain.covariance()[j][j]);
            }
        }
        double ridge = 1e-12;
        for (int i = 0; i < n; i++) {
            ridge = Math.max(ridge, 1e-10 * Math.abs(form[1 + i][1 + i]) * Math.pow(gain.high()[i] - gain.low()[i], 2));
        }
        ProductBound best = new ProductBound(found, Double.POSITIVE_INFINITY);
        double[] ends = found.ofEnds;
        double least = Double.MAX_VALUE;
        for (int tries = 0; tries < MOST_RIDGES; tries++, ridge *= 10) {
            double value = expectedMaximum(gain, form, cross, ends, found.cover);
            least = value < least ? value : least;
            if (value - least <= FOR_STEADINESS * Math.abs(least) && value < Double.MAX_VALUE) {
                best = new ProductBound(new Products(found.ofSides, found.ofValues, ends, found.cover), value);
            } else if (Double.isFinite(best.value)) {
                break;
            }
            ends = ends.clone();
            for (int i = 0; i < n; i++) {
                ends[i] += ridge / Math.pow(gain.high()[i] - gain.low()[i], 2);
            }
        }
        return best;
    }

    /** Sums the products as {@code (1, y)' form (1, y) + (1, y)' cross c}. */
    private static void addProducts(LiftedGain gain, Products products, double[][] form, double[][] cross) {
        double[][] sides = gain.sides();
        for (int r = 0; r < sides.length; r++) {
            double[] others = new double[form.length];
            for (int s = 0; s < r; s++) {
                Vectors.add(others, products.ofSides[r][s], sides[s]);
            }
            for (int i = 0; i < form.length; i++) {
                Vectors.add(form[i], sides[r][i], others);
                if (products.ofValues.length > 0) {
                    Vectors.add(cross[i], sides[r][i], products.ofValues[r]);
                }
            }
        }
    }

    private static double expectedMaximum(
            LiftedGain gain, double[][] form, double[][] cross, double[] ends, double[][] cover) {
        int n = gain.size();
        double bound = form[0][0];
        double[] a = new double[n];
        double[] root = new double[n * n];
        for (int i = 0; i < n; i++) {
            bound -= ends[i] * gain.low()[i] * gain.high()[i];
            a[i] = form[0][1 + i] + form[1 + i][0] + ends[i] * (gain.low()[i] + gain.high()[i]);
            for (int j = 0; j <= i; j++) {
                root[i * n + j] = (i == j ? 2 * ends[i] : 0) - form[1 + i][1 + j] - form[1 + j][1 + i];
            }
        }
        if (!SmallMatrices.cholesky(root, n)) {
            return Double.POSITIVE_INFINITY;
        }
        SmallMatrices.solveLower(root, n, a);
        bound += Vectors.dot(a, a) / 2;
        double[][] columns = new double[n][n];
        for (int j = 0; j < n; j++) {
            for (int i = 0; i < n; i++) {
                columns[j][i] = cross[1 + i][j];
            }
            SmallMatrices.solveLower(root, n, columns[j]);
        }
        double[][] covariance = gain.covariance();
        double[] uncovered = new double[n * n];
        for (int j = 0; j < n; j++) {
            for (int k = 0; k < n; k++) {
                double exact = Vectors.dot(columns[j], columns[k]) / 2;
                double used = cover.length == 0 ? exact : cover[j][k];
                uncovered[j * n + k] = exact - used;
                if (used != 0) {
                    bound += used * covariance[j][k] / Math.sqrt(covariance[j][j] * covariance[k][k]);
                }
            }
        }
        if (cover.length == 0) {
            return bound;
        }
        double[] excess = new double[n];
        SmallMatrices.eigen(uncovered, n, excess, new double[n * n]);
        return bound + n * Math.max(0, Arrays.stream(excess).max().orElse(0));
    }
}
