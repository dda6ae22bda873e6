package dev.headroom.model.grid;

import dev.headroom.model.InvalidInputException;
import dev.headroom.model.Require;
import dev.headroom.model.grid.data.KnownErrors;
import dev.headroom.model.uncertainty.Ambiguity;
import dev.headroom.model.uncertainty.CovarianceFactor;
import dev.headroom.model.uncertainty.RiskModel;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** What is known of actual minus forecast, in MW, at named points. A point that is not listed is certain. */
public abstract sealed class ForecastErrors {
    public static final int MOST_POINTS = 500;
    private static final int MOST_SAMPLES = 20_000;

    private final List<String> points;

    private ForecastErrors(List<String> points) {
        Require.count("points", points.size(), 0, MOST_POINTS);
        this.points = List.copyOf(points);
        Set<String> seen = new HashSet<>();
        for (String point : points) {
            if (!seen.add(point)) {
                throw new InvalidInputException("points[" + seen.size() + "]", point, "list each point once");
            }
        }
    }

    public static ForecastErrors none() {
        return moments(List.of(), new double[0], new double[0][], new RiskModel.Moments(Ambiguity.NONE));
    }

    /** Errors with these moments, and any distribution that {@code model} allows. */
    public static ForecastErrors moments(List<String> points, double[] mean, double[][] covariance, RiskModel model) {
        return new Moments(points, mean, covariance, model);
    }

    /** Rows of errors, under each of which every limit must hold. */
    public static ForecastErrors samples(List<String> points, double[][] samples) {
        return new Samples(points, samples);
    }

    public List<String> points() {
        return points;
    }

    abstract KnownErrors known();

    final double[] onePerPoint(String field, double[] values) {
        if (values.length != points.size()) {
            throw new InvalidInputException(
                    field, "has " + values.length + " entries; give one for each of the " + points.size() + " points");
        }
        for (int i = 0; i < values.length; i++) {
            if (!(Math.abs(values[i]) <= 1e12)) {
                Require.finite(field + "[" + i + "]", values[i]);
            }
        }
        return values.clone();
    }

    final double[][] rows(String field, double[][] rows) {
        double[][] copy = new double[rows.length][];
        Arrays.setAll(copy, i -> onePerPoint(field + "[" + i + "]", rows[i]));
        return copy;
    }

    private static final class Moments extends ForecastErrors {
        private final KnownErrors known;

        private Moments(List<String> points, double[] mean, double[][] covariance, RiskModel model) {
            super(points);
            onePerPoint("covariance", new double[covariance.length]);
            double[] means = onePerPoint("mean", mean);
            double[][] copy = rows("covariance", covariance);
            requireSymmetric(copy);
            known = new KnownErrors.Moments(means, copy, CovarianceFactor.of("covariance", copy), model);
        }

        @Override
        KnownErrors known() {
            return known;
        }

        private static void requireSymmetric(double[][] matrix) {
            for (int i = 0; i < matrix.length; i++) {
                if (matrix[i][i] < -1e-9) {
                    Require.nonnegative("covariance[" + i + "][" + i + "]", matrix[i][i]);
                }
                for (int j = 0; j < i; j++) {
                    double rounding = 1e-9 + 1e-6 * Math.sqrt(Math.abs(matrix[i][i] * matrix[j][j]));
                    if (Math.abs(matrix[i][j] - matrix[j][i]) > rounding) {
                        throw new InvalidInputException(
                                "covariance[" + i + "][" + j + "]",
                                matrix[i][j],
                                "a covariance is symmetric, so give the " + matrix[j][i] + " of its mirror entry");
                    }
                }
            }
        }
    }

    private static final class Samples extends ForecastErrors {
        private final KnownErrors known;

        private Samples(List<String> points, double[][] samples) {
            super(points);
            Require.count("samples", samples.length, 1, MOST_SAMPLES);
            known = new KnownErrors.Samples(rows("samples", samples));
        }

        @Override
        KnownErrors known() {
            return known;
        }
    }
}
