package dev.headroom.model.grid.layout;

import dev.headroom.model.grid.data.KnownErrors;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/**
 * The errors that every limit must withstand, spanned by a few columns, each of which holds an error for every point.
 * A linear function of the errors is known by its values on the columns.
 */
abstract sealed class ErrorSet {
    final double[][] columns;

    private ErrorSet(double[][] columns) {
        this.columns = columns;
    }

    static ErrorSet of(KnownErrors errors, double risk) {
        if (errors instanceof KnownErrors.Moments moments) {
            int rank = moments.factor().length == 0 ? 0 : moments.factor()[0].length;
            double margin = Math.max(moments.model().margin(risk), 0);
            double[][] columns = new double[1 + rank][moments.mean().length];
            columns[0] = moments.mean();
            for (int k = 0; k < rank; k++) {
                for (int point = 0; point < moments.mean().length; point++) {
                    columns[1 + k][point] = margin * moments.factor()[point][k];
                }
            }
            return new Ellipsoid(columns);
        }
        return new Hull(((KnownErrors.Samples) errors).samples());
    }

    /** The values on the columns of the function with these weights by point. */
    double[] values(double[] weights) {
        double[] values = new double[columns.length];
        for (int k = 0; k < columns.length; k++) {
            for (int point = 0; point < weights.length; point++) {
                values[k] += weights[point] * columns[k][point];
            }
        }
        return values;
    }

    /** The swing of {@code own + t * surplus}, both given by their values. */
    abstract Swing swing(double[] own, double[] surplus);

    /** For {@code count} functions at once, their highest values and then their lowest. */
    abstract double[][] extremes(int count, IntFunction<double[]> valuesOnColumn);

    /** The mean, then k times a factor of the covariance: holding over this ellipsoid is the chance constraint. */
    private static final class Ellipsoid extends ErrorSet {
        Ellipsoid(double[][] columns) {
            super(columns);
        }

        @Override
        Swing swing(double[] own, double[] surplus) {
            double surplusSquared = 0;
            double product = 0;
            for (int k = 1; k < own.length; k++) {
                surplusSquared += surplus[k] * surplus[k];
                product += own[k] * surplus[k];
            }
            double slope = surplusSquared > 0 ? product / surplusSquared : 0;
            double acrossSquared = 0;
            for (int k = 1; k < own.length; k++) {
                double rest = own[k] - slope * surplus[k];
                acrossSquared += rest * rest;
            }
            double length = Math.sqrt(surplusSquared);
            return new Swing.Cone(own[0], surplus[0], Math.sqrt(acrossSquared), slope * length, length);
        }

        @Override
        double[][] extremes(int count, IntFunction<double[]> valuesOnColumn) {
            double[] squares = new double[count];
            for (int k = 1; k < columns.length; k++) {
                double[] values = valuesOnColumn.apply(k);
                for (int i = 0; i < count; i++) {
                    squares[i] += values[i] * values[i];
                }
            }
            double[] mean = valuesOnColumn.apply(0);
            double[][] extremes = new double[2][count];
            Arrays.setAll(extremes[0], i -> mean[i] + Math.sqrt(squares[i]));
            Arrays.setAll(extremes[1], i -> mean[i] - Math.sqrt(squares[i]));
            return extremes;
        }
    }

    /** The samples themselves. */
    private static final class Hull extends ErrorSet {
        Hull(double[][] samples) {
            super(samples);
        }

        @Override
        Swing swing(double[] own, double[] surplus) {
            List<Integer> bySurplus = IntStream.range(0, own.length)
                    .boxed()
                    .sorted(Comparator.<Integer>comparingDouble(k -> surplus[k] + 0.0)
                            .thenComparingDouble(k -> own[k]))
                    .toList();
            return Swing.GainEnvelope.of(own, surplus, bySurplus);
        }

        @Override
        double[][] extremes(int count, IntFunction<double[]> valuesOnColumn) {
            double[] highest = valuesOnColumn.apply(0);
            double[] lowest = highest.clone();
            for (int k = 1; k < columns.length; k++) {
                double[] values = valuesOnColumn.apply(k);
                for (int i = 0; i < count; i++) {
                    highest[i] = Math.max(highest[i], values[i]);
                    lowest[i] = Math.min(lowest[i], values[i]);
                }
            }
            return new double[][] {highest, lowest};
        }
    }
}
