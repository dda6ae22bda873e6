package dev.headroom.services.backtest.grid.results;

import dev.headroom.services.backtest.grid.dayahead.PlayedInterval;
import java.util.List;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Sums and means over some intervals, each weighted by its length. */
record HourlyFigures(List<PlayedInterval> intervals) {
    HourlyFigures where(Predicate<PlayedInterval> test) {
        return new HourlyFigures(intervals.stream().filter(test).toList());
    }

    /** Those that pass the test both here and in another policy's list of the same intervals. */
    HourlyFigures sharedWith(HourlyFigures other, Predicate<PlayedInterval> test) {
        return new HourlyFigures(IntStream.range(0, intervals.size())
                .filter(i -> test.test(intervals.get(i)) && test.test(other.intervals.get(i)))
                .mapToObj(intervals::get)
                .toList());
    }

    int count() {
        return intervals.size();
    }

    double hours() {
        return total(interval -> 1);
    }

    /** MW become MWh. */
    double total(ToDoubleFunction<PlayedInterval> perHour) {
        return intervals.stream()
                .mapToDouble(interval -> interval.hours() * perHour.applyAsDouble(interval))
                .sum();
    }

    @Nullable
    Double mean(ToDoubleFunction<PlayedInterval> figure) {
        return intervals.isEmpty() ? null : total(figure) / hours();
    }

    @Nullable
    Double share(Predicate<PlayedInterval> test) {
        return mean(interval -> test.test(interval) ? 1 : 0);
    }

    /** This policy's figure over another's, in the intervals where both have it; null unless the other's is positive. */
    @Nullable
    Double ratio(HourlyFigures other, Predicate<PlayedInterval> has, ToDoubleFunction<PlayedInterval> figure) {
        double theirs = other.sharedWith(this, has).total(figure);
        return theirs > 0 ? sharedWith(other, has).total(figure) / theirs : null;
    }
}
