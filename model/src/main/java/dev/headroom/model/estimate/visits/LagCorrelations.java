package dev.headroom.model.estimate.visits;

import dev.headroom.model.clinic.AppointmentModel;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * How a visit's length goes with those of the visits before it in the same shift.
 *
 * <p>Each lag's sample correlation is shrunk toward 0. The Durbin-Levinson recursion then fits an autoregression, with
 * each partial correlation held inside (-1, 1), so the correlations form a positive definite matrix of any size.
 */
public final class LagCorrelations {
    public static final int LAGS = AppointmentModel.Moments.LARGEST_BLOCK - 1;

    private static final double PAIRS_FOR_HALF_WEIGHT = 50;
    private static final double LARGEST_PARTIAL = 0.9;

    private final double[] byLag = new double[LAGS + 1];
    private final double[][] coefficients = new double[LAGS + 1][];
    private final double[] residualVariance = new double[LAGS + 1];

    private LagCorrelations(double[] sampled) {
        byLag[0] = 1;
        coefficients[0] = new double[0];
        residualVariance[0] = 1;
        for (int order = 1; order <= LAGS; order++) {
            double[] before = coefficients[order - 1];
            double implied = 0;
            for (int k = 1; k < order; k++) {
                implied += before[k - 1] * byLag[order - k];
            }
            double free = (sampled[order] - implied) / residualVariance[order - 1];
            double partial = Math.max(-LARGEST_PARTIAL, Math.min(LARGEST_PARTIAL, free));
            byLag[order] = implied + partial * residualVariance[order - 1];
            coefficients[order] = new double[order];
            for (int k = 1; k < order; k++) {
                coefficients[order][k - 1] = before[k - 1] - partial * before[order - k - 1];
            }
            coefficients[order][order - 1] = partial;
            residualVariance[order] = residualVariance[order - 1] * (1 - partial * partial);
        }
    }

    static LagCorrelations of(List<Observation> visits, double[] scores) {
        double[] products = new double[LAGS + 1];
        double[] squares = new double[LAGS + 1];
        int[] pairs = new int[LAGS + 1];
        int shiftStart = 0;
        for (int i = 1; i < scores.length; i++) {
            if (visits.get(i).opensAShiftAfter(visits.get(i - 1))) {
                shiftStart = i;
            }
            for (int lag = 1; lag <= Math.min(LAGS, i - shiftStart); lag++) {
                products[lag] += scores[i] * scores[i - lag];
                squares[lag] += (scores[i] * scores[i] + scores[i - lag] * scores[i - lag]) / 2;
                pairs[lag]++;
            }
        }
        double[] sampled = new double[LAGS + 1];
        for (int lag = 1; lag <= LAGS; lag++) {
            // Identical durations leave only the priors' pull in the scores, which says nothing of correlation.
            double scale = Math.max(squares[lag], pairs[lag] / 2.0);
            sampled[lag] = scale > 0 ? products[lag] / scale * pairs[lag] / (pairs[lag] + PAIRS_FOR_HALF_WEIGHT) : 0;
        }
        return new LagCorrelations(sampled);
    }

    /** Correlations that fall by the same factor at each lag. */
    public static LagCorrelations decaying(double first) {
        return new LagCorrelations(IntStream.rangeClosed(0, LAGS)
                .mapToDouble(lag -> Math.pow(first, lag))
                .toArray());
    }

    /** Past the lags that were sampled, it is what the autoregression implies. */
    public double at(int lag) {
        if (lag <= LAGS) {
            return byLag[lag];
        }
        double[] implied = Arrays.copyOf(byLag, lag + 1);
        for (int later = LAGS + 1; later <= lag; later++) {
            for (int k = 1; k <= LAGS; k++) {
                implied[later] += coefficients[LAGS][k - 1] * implied[later - k];
            }
        }
        return implied[lag];
    }

    /** Turns independent standard normal draws, in place, into a series with these correlations. */
    void correlate(double[] draws) {
        for (int i = 0; i < draws.length; i++) {
            int order = Math.min(i, LAGS);
            double value = Math.sqrt(residualVariance[order]) * draws[i];
            for (int k = 1; k <= order; k++) {
                value += coefficients[order][k - 1] * draws[i - k];
            }
            draws[i] = value;
        }
    }
}
