package dev.headroom.services.backtest.grid.history;

import dev.headroom.planning.grid.Forecast;
import dev.headroom.services.files.rows.SeriesValue;
import java.time.Instant;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;

/** One interval of history: its forecast, and the average reading of each of that forecast's points that had any. */
public record PastInterval(Forecast forecast, Map<String, Double> actual) {
    /**
     * In order of start. As in the stream, a later reading replaces an earlier one for the same point and time, and one
     * that is NaN withdraws it.
     */
    public static List<PastInterval> of(List<Forecast> forecasts, List<SeriesValue> measurements) {
        Map<String, NavigableMap<Instant, Double>> readings = new HashMap<>();
        for (SeriesValue reading : measurements) {
            readings.computeIfAbsent(reading.point(), point -> new TreeMap<>()).put(reading.start(), reading.mw());
        }
        return forecasts.stream()
                .sorted(Comparator.comparing(Forecast::start))
                .map(forecast -> new PastInterval(forecast, averages(forecast, readings)))
                .toList();
    }

    /** The forecasts of a series, all with the same units off and the same scale. */
    public static List<Forecast> forecasts(List<SeriesValue> series, List<Integer> offline, double loadScale) {
        Map<Instant, Forecast> forecasts = new TreeMap<>();
        for (SeriesValue value : series) {
            forecasts
                    .computeIfAbsent(
                            value.start(),
                            start -> new Forecast(start, value.end(), new TreeMap<>(), offline, loadScale))
                    .values()
                    .put(value.point(), value.mw());
        }
        return List.copyOf(forecasts.values());
    }

    public Instant start() {
        return forecast.start();
    }

    public Instant end() {
        return forecast.end();
    }

    /** Actual less forecast, by point. */
    public Map<String, Double> errors() {
        Map<String, Double> errors = new TreeMap<>();
        actual.forEach((point, mw) -> errors.put(point, mw - forecast.values().getOrDefault(point, 0.0)));
        return errors;
    }

    private static Map<String, Double> averages(
            Forecast forecast, Map<String, NavigableMap<Instant, Double>> readings) {
        Map<String, Double> averages = new TreeMap<>();
        for (String point : forecast.values().keySet()) {
            readings.getOrDefault(point, new TreeMap<>()).subMap(forecast.start(), forecast.end()).values().stream()
                    .mapToDouble(mw -> mw)
                    .filter(mw -> !Double.isNaN(mw))
                    .average()
                    .ifPresent(mw -> averages.put(point, mw));
        }
        return averages;
    }
}
