package dev.headroom.planning.grid.errors;

import dev.headroom.model.grid.DayInterval;
import dev.headroom.model.grid.ForecastErrors;
import dev.headroom.model.uncertainty.RiskModel;
import dev.headroom.planning.grid.SurplusBand;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;

/** Samples as a day needs them: their mean and covariance, with margins that reach the furthest surplus among them. */
public record ScenarioErrors(ForecastErrors errors, double shortMargin, double overMargin, SurplusBand band) {
    public static ScenarioErrors of(
            List<String> points, double[][] samples, Collection<String> wind, Collection<String> loads) {
        ForecastErrors unusedButChecked = ForecastErrors.samples(points, samples);
        int size = points.size();
        double[] mean = new double[size];
        Arrays.setAll(
                mean,
                i -> Arrays.stream(samples).mapToDouble(row -> row[i]).average().orElse(0));
        double[][] covariance = new double[size][size];
        for (double[] row : samples) {
            for (int i = 0; i < size; i++) {
                for (int j = 0; j < size; j++) {
                    covariance[i][j] += (row[i] - mean[i]) * (row[j] - mean[j]) / samples.length;
                }
            }
        }
        double[] signs = SurplusBand.signs(points, wind, loads);
        double[] surplus = Arrays.stream(samples)
                .mapToDouble(row -> SurplusBand.sum(signs, row))
                .sorted()
                .toArray();
        SurplusBand band = new SurplusBand(surplus[0], surplus[surplus.length - 1]);
        double centre = SurplusBand.sum(signs, mean);
        double sd = Math.max(1e-6, SurplusBand.sd(signs, covariance));
        return new ScenarioErrors(
                ForecastErrors.moments(points, mean, covariance, new RiskModel.Unimodal()),
                Math.max(0, centre - band.low()) / sd,
                Math.max(0, band.high() - centre) / sd,
                band);
    }

    public DayInterval applyTo(DayInterval interval) {
        return interval.withErrors(errors).withMargins(shortMargin, overMargin);
    }
}
