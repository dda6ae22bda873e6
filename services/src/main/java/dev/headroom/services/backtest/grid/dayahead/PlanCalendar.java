package dev.headroom.services.backtest.grid.dayahead;

import dev.headroom.model.InvalidInputException;
import dev.headroom.model.Require;
import dev.headroom.services.backtest.grid.history.PastDay;
import dev.headroom.services.backtest.grid.history.PastInterval;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.ZoneId;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.stream.Collectors;

/**
 * Which local days are planned, and when. Days count from that of the first forecast.
 *
 * @param learnDays the first days, which only teach
 * @param days all that are replayed, those included
 */
public record PlanCalendar(ZoneId zone, int learnDays, int days) {
    public PlanCalendar {
        Require.between("--learn-days", learnDays, 0, 36_500);
    }

    /** The intervals are in order of start, and there is at least one. */
    public List<PastDay> daysToPlan(List<PastInterval> intervals) {
        NavigableMap<LocalDate, List<PastInterval>> byDate = intervals.stream()
                .collect(Collectors.groupingBy(
                        interval -> LocalDate.ofInstant(interval.start(), zone), TreeMap::new, Collectors.toList()));
        LocalDate first = byDate.firstKey();
        List<PastDay> planned = byDate.headMap(first.plusDays(days)).entrySet().stream()
                .filter(day -> !day.getKey().isBefore(first.plusDays(learnDays)))
                .map(day -> new PastDay(day.getKey(), noonBefore(day.getKey()), day.getValue()))
                .toList();
        if (planned.isEmpty()) {
            long span = ChronoUnit.DAYS.between(first, byDate.lastKey()) + 1;
            throw new InvalidInputException(
                    "--learn-days",
                    learnDays,
                    "that leaves no day to plan among the " + Math.min(span, days) + " replayed, so give fewer, or "
                            + (days < span ? "raise --days" : "a longer history"));
        }
        return planned;
    }

    private Instant noonBefore(LocalDate date) {
        return date.minusDays(1).atTime(LocalTime.NOON).atZone(zone).toInstant();
    }
}
