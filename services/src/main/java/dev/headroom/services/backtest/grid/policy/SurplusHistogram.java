package dev.headroom.services.backtest.grid.policy;

import dev.headroom.model.grid.DayInterval;
import dev.headroom.model.grid.ForecastErrors;
import dev.headroom.model.uncertainty.Ambiguity;
import dev.headroom.model.uncertainty.RiskModel;
import dev.headroom.planning.grid.SurplusBand;
import dev.headroom.planning.grid.meters.MeteredInterval;
import dev.headroom.services.backtest.grid.history.GridPast;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * The band between two quantiles of the past total surplus, whatever the hour and the forecast. A network also needs to
 * know where such a surplus arises, which the plain mean and covariance of the same intervals say.
 */
final class SurplusHistogram {
    /** Any model would do, as the margins are given. This one has a positive margin at every risk. */
    private static final RiskModel SHAPE = new RiskModel.Moments(Ambiguity.NONE);

    private static final double LEAST_SD_MW = 1e-6;

    private final List<String> points;
    private final double risk;
    private final double[] signs;
    private final double[] mean;
    private final double[][] covariance;
    private final double meanMw;
    private final double sdMw;
    private final SurplusBand band;
    private final Map<String, Double> floors = new HashMap<>();

    /** Counts the intervals in which every metered point is believed. With none, the band is 0 to 0. */
    SurplusHistogram(GridPast past, List<MeteredInterval> window) {
        points = past.metered();
        risk = past.setup().risk();
        signs = past.signs();
        List<double[]> samples = new ArrayList<>();
        List<String> farms = past.setup().windIds();
        for (MeteredInterval interval : window) {
            if (past.isBelieved(interval)) {
                samples.add(past.ordered(interval.errors()));
                farms.forEach(farm ->
                        floors.merge(farm, Math.min(0, interval.actual().getOrDefault(farm, 0.0)), Math::min));
            }
        }
        mean = new double[points.size()];
        Arrays.setAll(
                mean, i -> samples.stream().mapToDouble(row -> row[i]).average().orElse(0));
        covariance = new double[mean.length][mean.length];
        for (double[] row : samples) {
            for (int i = 0; i < mean.length; i++) {
                for (int j = 0; j < mean.length; j++) {
                    covariance[i][j] += (row[i] - mean[i]) * (row[j] - mean[j]) / samples.size();
                }
            }
        }
        meanMw = SurplusBand.sum(signs, mean);
        sdMw = Math.max(LEAST_SD_MW, SurplusBand.sd(signs, covariance));
        double[] sorted = samples.stream()
                .mapToDouble(row -> SurplusBand.sum(signs, row))
                .sorted()
                .toArray();
        double tail = Math.min(risk, 0.5);
        band = new SurplusBand(quantile(sorted, tail), quantile(sorted, 1 - tail));
    }

    SurplusBand band() {
        return band;
    }

    /** For a day's plan: margins that reach the two ends of the band. */
    DayInterval applyTo(DayInterval interval) {
        return interval.withErrors(ForecastErrors.moments(points, mean, covariance, SHAPE))
                .withFloors(floors)
                .withMargins(Math.max(0, meanMw - band.low()) / sdMw, Math.max(0, band.high() - meanMw) / sdMw);
    }

    /** For fixed shares, which have one margin for both sides: errors moved and stretched until it spans the band. */
    ForecastErrors forShares() {
        double shift = ((band.low() + band.high()) / 2 - meanMw) / (sdMw * sdMw);
        double stretch = (band.high() - band.low()) / 2 / (SHAPE.margin(risk) * sdMw);
        double[] moved = new double[mean.length];
        Arrays.setAll(moved, i -> mean[i] + shift * SurplusBand.sum(signs, covariance[i]));
        double[][] stretched = Arrays.stream(covariance)
                .map(row -> Arrays.stream(row)
                        .map(entry -> stretch * stretch * entry)
                        .toArray())
                .toArray(double[][]::new);
        return ForecastErrors.moments(points, moved, stretched, SHAPE);
    }

    /** Interpolates between the two nearest values. */
    private static double quantile(double[] sorted, double level) {
        if (sorted.length == 0) {
            return 0;
        }
        double place = level * (sorted.length - 1);
        int below = (int) place;
        return sorted[below] + (place - below) * (sorted[Math.min(below + 1, sorted.length - 1)] - sorted[below]);
    }
}
