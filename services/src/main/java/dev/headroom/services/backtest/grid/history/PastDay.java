package dev.headroom.services.backtest.grid.history;

import dev.headroom.planning.grid.Forecast;
import java.time.Instant;
import java.time.LocalDate;
import java.util.List;

/** The intervals that start on one local day, in order, and the time at which they are planned. */
public record PastDay(LocalDate date, Instant plannedAt, List<PastInterval> intervals) {
    public List<Forecast> forecasts() {
        return intervals.stream().map(PastInterval::forecast).toList();
    }
}
