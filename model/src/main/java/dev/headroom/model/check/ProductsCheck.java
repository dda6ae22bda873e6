package dev.headroom.model.check;

import dev.headroom.model.proof.LiftedGain;
import dev.headroom.model.proof.Products;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Recomputes the bound that {@link Products} prove. It works over the unit box, and maximises the gain with the products
 * added through eigenvalues. A proof that is unsound gives NaN.
 */
public final class ProductsCheck {
    private final LiftedGain gain;
    private final int n;

    /** Over {@code (1, u, z)}, for y in the unit box as u and standardised values z. Only its symmetric part counts. */
    private final double[][] sum;

    private ProductsCheck(LiftedGain gain) {
        this.gain = gain;
        n = gain.size();
        sum = new double[1 + 2 * n][1 + 2 * n];
    }

    /** The most that the gain less {@code price'y} can be expected to be. */
    public static double bound(LiftedGain gain, double[] price, Products products) {
        int sides = gain.sides().length;
        if (products.ofSides.length != sides || products.ofEnds.length != gain.size()) {
            return Double.NaN;
        }
        ProductsCheck check = new ProductsCheck(gain);
        List<double[]> rows = Arrays.stream(gain.sides()).map(check::overBox).toList();
        for (int r = 0; r < sides; r++) {
            for (int s = 0; s < r; s++) {
                check.add(Math.max(0, products.ofSides[r][s]), rows.get(r), rows.get(s));
            }
            for (int j = 0; gain.nonnegative() && r < products.ofValues.length && j < gain.size(); j++) {
                check.add(Math.max(0, products.ofValues[r][j]), rows.get(r), check.value(j));
            }
        }
        for (int i = 0; i < gain.size(); i++) {
            double width = gain.high()[i] - gain.low()[i];
            double[] y = check.affine(gain.low()[i], 1 + i, width);
            check.add(gain.sign(), y, check.value(i));
            check.add(-price[i], y, check.affine(1, 1 + i, 0));
            double weight = gain.onlyEnds() ? products.ofEnds[i] : Math.max(0, products.ofEnds[i]);
            check.add(weight, check.affine(0, 1 + i, width), check.affine(width, 1 + i, -width));
        }
        return check.expectedMaximum(products.cover);
    }

    private double[] overBox(double[] side) {
        double[] row = new double[sum.length];
        row[0] = side[0];
        for (int i = 0; i < n; i++) {
            row[0] += side[1 + i] * gain.low()[i];
            row[1 + i] = side[1 + i] * (gain.high()[i] - gain.low()[i]);
        }
        return row;
    }

    private double[] value(int j) {
        return affine(gain.mean()[j], 1 + n + j, Math.sqrt(gain.covariance()[j][j]));
    }

    private double[] affine(double constant, int place, double coefficient) {
        double[] row = new double[sum.length];
        row[0] = constant;
        row[place] = coefficient;
        return row;
    }

    private void add(double weight, double[] left, double[] right) {
        for (int a = 0; a < left.length; a++) {
            for (int b = 0; left[a] != 0 && b < right.length; b++) {
                sum[a][b] += weight * left[a] * right[b];
            }
        }
    }

    /** The coefficients of u times one other entry. */
    private double[] along(int place) {
        return IntStream.rangeClosed(1, n)
                .mapToDouble(a -> sum[a][place] + sum[place][a])
                .toArray();
    }

    private double expectedMaximum(double[][] cover) {
        double[][] curvature = new double[n][];
        Arrays.setAll(
                curvature, i -> Arrays.stream(along(1 + i)).map(entry -> -entry).toArray());
        MatrixRoot axes = new MatrixRoot(curvature);
        double bound = sum[0][0] + axes.productOverMatrix(along(0), along(0)) / 2;
        double[][] uncovered = new double[n][n];
        double[][] covariance = gain.covariance();
        for (int j = 0; j < n; j++) {
            for (int k = 0; k <= j; k++) {
                double exact = axes.productOverMatrix(along(1 + n + j), along(1 + n + k)) / 2;
                double used = cover.length == n ? cover[j][k] : exact;
                uncovered[j][k] = exact - used;
                uncovered[k][j] = exact - used;
                if (used != 0) {
                    bound +=
                            (j == k ? 1 : 2) * used * covariance[j][k] / Math.sqrt(covariance[j][j] * covariance[k][k]);
                }
            }
        }
        return cover.length == n && Double.isFinite(bound)
                ? bound + n * new MatrixRoot(uncovered).largestOfMatrix()
                : bound;
    }
}
