package dev.headroom.planning.grid;

import java.time.Instant;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * An ended interval's forecast and published reserves beside what then happened. The sums cover the points that had
 * both a forecast and good readings. The last five fields are absent where no dispatch had been published.
 */
public record GridScore(
        String grid,
        Instant start,
        Instant end,
        Map<String, Double> forecast,
        Map<String, Double> actual,
        double windForecast,
        double windActual,
        double surplus,
        @Nullable Double risk,
        @Nullable Double reserveUp,
        @Nullable Double reserveDown,
        @Nullable Boolean upExceeded,
        @Nullable Boolean downExceeded) {
    private static final double TOLERANCE_MW = 1e-3;

    public static GridScore of(
            String grid,
            GridSetup setup,
            Forecast interval,
            Map<String, Double> actual,
            Map<String, Double> errors,
            @Nullable KeptDispatch published) {

        List<GridSetup.Point> wind = setup.wind().stream()
                .filter(farm -> errors.containsKey(farm.id()))
                .toList();
        double surplus = sum(wind, errors) - sum(setup.loads(), errors);
        KeptDispatch plan = published != null && published.dispatch().status().hasPlan() ? published : null;
        return new GridScore(
                grid,
                interval.start(),
                interval.end(),
                interval.values(),
                actual,
                sum(wind, interval.values()),
                sum(wind, actual),
                surplus,
                plan == null ? null : plan.risk(),
                plan == null ? null : plan.dispatch().reserveUpMw(),
                plan == null ? null : plan.dispatch().reserveDownMw(),
                plan == null ? null : -surplus > plan.dispatch().reserveUpMw() + TOLERANCE_MW,
                plan == null ? null : surplus > plan.dispatch().reserveDownMw() + TOLERANCE_MW);
    }

    private static double sum(List<GridSetup.Point> points, Map<String, Double> values) {
        return points.stream()
                .mapToDouble(point -> values.getOrDefault(point.id(), 0.0))
                .sum();
    }
}
