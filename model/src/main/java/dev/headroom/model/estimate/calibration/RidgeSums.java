package dev.headroom.model.estimate.calibration;

import dev.headroom.model.linear.SmallMatrices;
import dev.headroom.model.linear.Vectors;

/** The weighted sums of a small ridge regression. */
final class RidgeSums {
    private static final double LEAST_PIVOT_SHARE = 1e-12;

    private final int size;
    private final double[] products;
    private final double[] targets;

    RidgeSums(int size) {
        this.size = size;
        products = new double[size * size];
        targets = new double[size];
    }

    /** A copy in which everything so far weighs {@code kept} times as much. */
    RidgeSums faded(double kept) {
        RidgeSums copy = new RidgeSums(size);
        Vectors.add(copy.products, kept, products);
        Vectors.add(copy.targets, kept, targets);
        return copy;
    }

    void add(double[] features, double target, double weight) {
        for (int i = 0; i < size; i++) {
            double weighted = weight * features[i];
            targets[i] += weighted * target;
            for (int j = 0; j < size; j++) {
                products[i * size + j] += weighted * features[j];
            }
        }
    }

    /** Rewrites the sums as if one feature had always been this combination of the features. */
    void substitute(int feature, double... combination) {
        targets[feature] = Vectors.dot(combination, targets);
        combine(combination, feature, size, 1);
        combine(combination, feature, 1, size);
    }

    private void combine(double[] combination, int feature, int across, int along) {
        for (int j = 0; j < size; j++) {
            double sum = 0;
            for (int k = 0; k < combination.length; k++) {
                sum += combination[k] * products[k * across + j * along];
            }
            products[feature * across + j * along] = sum;
        }
    }

    /** The total weight, where the first feature is 1. */
    double weight() {
        return products[0];
    }

    /** The targets' mean, where the first feature is 1. */
    double mean() {
        return products[0] > 0 ? targets[0] / products[0] : 0;
    }

    /** The coefficients; all 0 when the sums do not determine them. */
    double[] solve(double... penalties) {
        double[] factor = products.clone();
        for (int i = 0; i < size; i++) {
            factor[i * size + i] += penalties[i];
        }
        if (!SmallMatrices.cholesky(factor, size, LEAST_PIVOT_SHARE)) {
            return new double[size];
        }
        double[] x = targets.clone();
        SmallMatrices.solveLower(factor, size, x);
        for (int i = size - 1; i >= 0; i--) {
            for (int k = i + 1; k < size; k++) {
                x[i] -= factor[k * size + i] * x[k];
            }
            x[i] /= factor[i * size + i];
        }
        return x;
    }
}
