package dev.headroom.services.backtest.grid.results;

import dev.headroom.model.Status;
import dev.headroom.services.backtest.grid.dayahead.PlayedInterval;
import dev.headroom.services.backtest.grid.policy.Replayed;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * One policy's results. Counts are of intervals; a mean or a share over none is null.
 *
 * @param plannedShortfalls the plans that themselves list a shortfall
 * @param scored the plans that were replayed, which the figures from {@code scoredHours} to {@code curtailedMwh} cover
 * @param cost per hour
 * @param costRatio to the histogram's, over the intervals that both were scored in
 * @param reserveUp the mean over the plans, in MW, like {@code reserveDown}
 */
record PolicyResult(
        String model,
        int planned,
        int infeasible,
        int failed,
        int plannedShortfalls,
        int scored,
        double scoredHours,
        double shortHours,
        double overHours,
        @Nullable Double shortShare,
        @Nullable Double overShare,
        @Nullable Double cost,
        @Nullable Double costRatio,
        double unservedMwh,
        double curtailedMwh,
        @Nullable Double reserveUp,
        @Nullable Double reserveDown,
        BandScore band,
        List<Day> days) {
    /** One local day. Its cost is per scored hour. */
    record Day(
            LocalDate date,
            double scoredHours,
            @Nullable Double cost,
            double shortHours,
            double overHours,
            @Nullable Double reserveUp) {
        static Day of(LocalDate date, HourlyFigures all) {
            HourlyFigures scored = all.where(PolicyResult::isScored);
            return new Day(
                    date,
                    scored.hours(),
                    scored.mean(PolicyResult::costOf),
                    scored.where(PolicyResult::isShort).hours(),
                    scored.where(PolicyResult::isOver).hours(),
                    all.where(PolicyResult::isPlanned).mean(PlayedInterval::reserveUpMw));
        }
    }

    static PolicyResult of(String model, HourlyFigures all, HourlyFigures histogram, double risk) {
        HourlyFigures planned = all.where(PolicyResult::isPlanned);
        HourlyFigures scored = all.where(PolicyResult::isScored);
        List<Day> days = new ArrayList<>();
        all.intervals().stream()
                .collect(Collectors.groupingBy(PlayedInterval::date, TreeMap::new, Collectors.toList()))
                .forEach((date, intervals) -> days.add(Day.of(date, new HourlyFigures(intervals))));
        return new PolicyResult(
                model,
                planned.count(),
                all.where(interval -> interval.status() == Status.INFEASIBLE).count(),
                all.where(interval -> interval.status() == Status.FAILED).count(),
                planned.where(PlayedInterval::fallsShort).count(),
                scored.count(),
                scored.hours(),
                scored.where(PolicyResult::isShort).hours(),
                scored.where(PolicyResult::isOver).hours(),
                scored.share(PolicyResult::isShort),
                scored.share(PolicyResult::isOver),
                scored.mean(PolicyResult::costOf),
                all.ratio(histogram, PolicyResult::isScored, PolicyResult::costOf),
                scored.total(interval -> replayed(interval).unservedMw()),
                scored.total(interval -> replayed(interval).curtailedMw()),
                planned.mean(PlayedInterval::reserveUpMw),
                planned.mean(PlayedInterval::reserveDownMw),
                BandScore.of(all, histogram, risk),
                days);
    }

    private static boolean isPlanned(PlayedInterval interval) {
        return interval.status().hasPlan();
    }

    private static boolean isScored(PlayedInterval interval) {
        return interval.replayed() != null;
    }

    private static boolean isShort(PlayedInterval interval) {
        return replayed(interval).isShort();
    }

    private static boolean isOver(PlayedInterval interval) {
        return replayed(interval).isOver();
    }

    private static double costOf(PlayedInterval interval) {
        return replayed(interval).cost();
    }

    private static Replayed replayed(PlayedInterval interval) {
        return Objects.requireNonNull(interval.replayed());
    }
}
