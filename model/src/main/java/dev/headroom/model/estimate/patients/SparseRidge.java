package dev.headroom.model.estimate.patients;

import dev.headroom.model.linear.Vectors;
import java.util.Arrays;
import java.util.List;

/** Ridge regression on features that a row either has or lacks, by conjugate gradients. */
final class SparseRidge {
    private static final int MOST_STEPS = 300;
    private static final double TOLERANCE = 1e-18;

    /** Observations that share their features, with the sum of their values. */
    record Rows(List<Integer> features, int count, double sum) {}

    private SparseRidge() {}

    static double[] fit(List<Rows> data, double[] penalties) {
        double[] fit = new double[penalties.length];
        double[] residual = new double[penalties.length];
        data.forEach(rows -> rows.features.forEach(feature -> residual[feature] += rows.sum));
        double[] direction = residual.clone();
        double squares = Vectors.dot(residual, residual);
        double enough = TOLERANCE * squares;
        for (int step = 0; step < MOST_STEPS && squares > enough; step++) {
            double[] image = normalProduct(data, penalties, direction);
            double length = squares / Vectors.dot(direction, image);
            Vectors.add(fit, length, direction);
            Vectors.add(residual, -length, image);
            double before = squares;
            squares = Vectors.dot(residual, residual);
            for (int k = 0; k < fit.length; k++) {
                direction[k] = residual[k] + squares / before * direction[k];
            }
        }
        return fit;
    }

    private static double[] normalProduct(List<Rows> data, double[] penalties, double[] vector) {
        double[] product = new double[vector.length];
        Arrays.setAll(product, k -> penalties[k] * vector[k]);
        for (Rows rows : data) {
            double value = 0;
            for (int feature : rows.features) {
                value += vector[feature];
            }
            for (int feature : rows.features) {
                product[feature] += rows.count * value;
            }
        }
        return product;
    }
}
