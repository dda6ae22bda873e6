package dev.headroom.services.files.rows;

import java.time.Duration;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;

/** Collects the good values of a series, for a backtest. */
public final class SeriesRows implements RowReader {
    private final List<SeriesValue> values = new ArrayList<>();

    @Override
    public List<String> fields() {
        return Series.fields("start|time|" + Series.TIME_HEADERS, "values", "offline", "loadScale");
    }

    @Override
    public void read(Row row) {
        OffsetDateTime time = Series.time(row, "start");
        Instant start = time.toInstant();
        Instant end = Objects.requireNonNullElse(Series.end(row, time), time).toInstant();
        for (String field : List.of("offline", "loadScale")) {
            if (row.has(field)) {
                row.file.report.note(
                        "column " + field + " is not read with a bare case; give a network file to use it");
            }
        }
        if (row.has("values")) {
            Series.named(row).forEach((point, mw) -> values.add(new SeriesValue(point, start, end, mw)));
        } else {
            Series.values(row).stream()
                    .filter(Series.Value::isGood)
                    .forEach(value -> values.add(new SeriesValue(value.point(), start, end, value.mw())));
        }
    }

    public List<SeriesValue> values() {
        Duration step = Series.step(values.stream().map(SeriesValue::start)).orElse(Duration.ZERO);
        return values.stream()
                .map(value -> value.end().equals(value.start())
                        ? new SeriesValue(
                                value.point(), value.start(), value.start().plus(step), value.mw())
                        : value)
                .toList();
    }
}
