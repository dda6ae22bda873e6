package dev.headroom.services.files.rows;

import dev.headroom.services.files.layout.SeriesRole;
import dev.headroom.services.files.pass.Row;
import dev.headroom.services.files.series.SeriesFields;
import dev.headroom.services.files.series.SeriesTable;
import dev.headroom.services.files.series.SeriesTimes;
import java.time.Duration;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;

/** Collects the good values of a series, for a backtest. */
final class SeriesRows extends SeriesReader {
    private final List<SeriesValue> values = new ArrayList<>();

    SeriesRows(SeriesRole role) {
        super(SeriesFields.ofIntervals(role), true);
    }

    @Override
    void read(Row row, OffsetDateTime time, SeriesTable series) {
        Instant end =
                Objects.requireNonNullElse(series.times().end(row, time), time).toInstant();
        for (String field : List.of("offline", "loadScale")) {
            if (row.has(field)) {
                row.note("column " + field + " is not read with a bare case; give a network file to use it");
            }
        }
        series.values(row, time, value -> {
            if (value.isGood()) {
                values.add(new SeriesValue(value.point(), time.toInstant(), end, value.mw()));
                enter(row, "", time, value);
            }
        });
    }

    List<SeriesValue> values() {
        Duration step =
                SeriesTimes.step(values.stream().map(SeriesValue::start)).orElse(Duration.ZERO);
        return values.stream()
                .map(value -> value.end().equals(value.start())
                        ? new SeriesValue(
                                value.point(), value.start(), value.start().plus(step), value.mw())
                        : value)
                .toList();
    }
}
