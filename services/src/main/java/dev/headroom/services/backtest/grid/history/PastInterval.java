package dev.headroom.services.backtest.grid;

import dev.headroom.services.files.rows.SeriesValue;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;

/** One interval of history: what was forecast, and by how much the average reading differed, by point. */
record PastInterval(Instant start, Instant end, Map<String, Double> forecast, Map<String, Double> errors) {

    /** In order of start. As in the stream, a later row replaces an earlier one for the same point and time. */
    static List<PastInterval> of(List<SeriesValue> forecasts, List<SeriesValue> measurements) {
        Map<String, NavigableMap<Instant, Double>> readings = new HashMap<>();
        for (SeriesValue reading : measurements) {
            readings.computeIfAbsent(reading.point(), point -> new TreeMap<>()).put(reading.start(), reading.mw());
        }
        Map<Instant, PastInterval> intervals = new TreeMap<>();
        for (SeriesValue value : forecasts) {
            PastInterval interval = intervals.computeIfAbsent(
                    value.start(), start -> new PastInterval(start, value.end(), new TreeMap<>(), new TreeMap<>()));
            interval.forecast.put(value.point(), value.mw());
            readings.getOrDefault(value.point(), new TreeMap<>()).subMap(interval.start, interval.end).values().stream()
                    .mapToDouble(mw -> mw)
                    .average()
                    .ifPresent(actual -> interval.errors.put(value.point(), actual - value.mw()));
        }
        return new ArrayList<>(intervals.values());
    }

    Map<String, Double> actual() {
        Map<String, Double> actual = new TreeMap<>();
        errors.forEach((point, error) -> actual.put(point, forecast.getOrDefault(point, 0.0) + error));
        return actual;
    }
}
