package dev.headroom.planning.grid;

import java.time.Instant;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * An ended interval's forecast and published reserves beside what then happened. The sums cover the points that had
 * both a forecast and good readings. The last six fields are absent where no dispatch had been published.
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
        @Nullable Boolean downExceeded,
        @Nullable SurplusBand band) {
    private static final double TOLERANCE_MW = 1e-3;

    public static GridScore of(
            String grid,
            GridSetup setup,
            Forecast interval,
            Map<String, Double> actual,
            Map<String, Double> errors,
            @Nullable KeptDispatch published) {

        List<String> wind = setup.windIds().stream().filter(errors::containsKey).toList();
        double surplus = sum(wind, errors) - sum(setup.loadIds(), errors);
        KeptDispatch plan = published != null && published.dispatch().status().hasPlan() ? published : null;
        SurplusBand covered = plan == null ? null : covered(plan);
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
                covered == null ? null : surplus < covered.low() - TOLERANCE_MW,
                covered == null ? null : surplus > covered.high() + TOLERANCE_MW,
                plan == null ? null : plan.band());
    }

    /** A day's plan also answers errors by curtailing more or less, so its reserves alone do not say what it covers. */
    private static SurplusBand covered(KeptDispatch plan) {
        return plan.basis() != null && plan.band() != null
                ? plan.band()
                : new SurplusBand(
                        -plan.dispatch().reserveUpMw(), plan.dispatch().reserveDownMw());
    }

    private static double sum(List<String> points, Map<String, Double> values) {
        return points.stream()
                .mapToDouble(point -> values.getOrDefault(point, 0.0))
                .sum();
    }
}
