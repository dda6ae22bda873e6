package dev.headroom.planning.grid.meters;

import dev.headroom.model.grid.Load;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.function.BiPredicate;
import org.jspecify.annotations.Nullable;

/**
 * Judges one point over a stretch of intervals. A verdict depends only on the point's {@link Fences} and on the intervals
 * within {@link #REACH}, so never on the order in which they came.
 */
final class MeterRules {
    /** The longest run that is asked for, and one gap. */
    static final Duration REACH = Duration.ofHours(26);

    /** Where intervals are so short that the reach holds more than this, it is this many. */
    static final int MOST_IN_REACH = 2000;

    /** From the first start to the last: twelve hourly intervals, and a day of them at 0, where real wind can rest. */
    private static final Duration FROZEN = Duration.ofHours(11);

    private static final Duration FROZEN_AT_ZERO = Duration.ofHours(23);
    private static final int FROZEN_INTERVALS = 1500;
    private static final Duration LONGEST_GAP = Duration.ofHours(3);
    private static final int NEIGHBOURS = 12;
    private static final int COMPANY = 5;

    /** {@code place} counts the grid's intervals, with or without this point. */
    record Sample(int place, Instant start, double actual, double error) {}

    private final List<Sample> series;
    private final Fences fences;
    private final @Nullable Doubt[] doubts;

    private MeterRules(List<Sample> series, Fences fences) {
        this.series = series;
        this.fences = fences;
        doubts = new Doubt[series.size()];
    }

    /** A verdict for each sample, null for one that is believed. A load's limit may well never move. */
    static @Nullable Doubt[] judge(String point, List<Sample> series, Fences fences) {
        MeterRules rules = new MeterRules(series, fences);
        for (int i = 0; i < series.size(); i++) {
            rules.doubts[i] = rules.isOutlier(i) ? Doubt.OUTLIER : null;
        }
        if (!point.endsWith(Load.minPoint("")) && !point.endsWith(Load.maxPoint(""))) {
            rules.markRuns((one, next) -> same(one.actual, next.actual));
            // A historian may fill in for a dead meter with the forecast.
            rules.markRuns((one, next) -> rules.echoes(one) && rules.echoes(next));
        }
        return rules.doubts;
    }

    /** A real change of weather or of plant shows in the intervals around it too, and repeats no value but 0. */
    private boolean isOutlier(int i) {
        Sample own = series.get(i);
        double size = Math.abs(own.error);
        if (size <= fences.lone() || size > fences.never()) {
            return size > fences.never();
        }
        return series.subList(Math.max(0, i - NEIGHBOURS), Math.min(series.size(), i + NEIGHBOURS + 1)).stream()
                        .filter(other -> Math.abs(other.place - own.place) <= NEIGHBOURS
                                && Duration.between(own.start, other.start)
                                                .abs()
                                                .compareTo(REACH)
                                        <= 0)
                        .filter(other -> Math.abs(other.error) > fences.lone() / 4
                                && other.place != own.place
                                && (isZero(own) || !same(other.actual, own.actual)))
                        .count()
                < COMPANY;
    }

    private void markRuns(BiPredicate<Sample, Sample> goesOn) {
        int first = 0;
        for (int i = 1; i <= series.size(); i++) {
            if (i == series.size()
                    || series.get(i).start.isAfter(series.get(i - 1).start.plus(LONGEST_GAP))
                    || !goesOn.test(series.get(i - 1), series.get(i))) {
                mark(first, i - 1);
                first = i;
            }
        }
    }

    private void mark(int first, int last) {
        Sample head = series.get(first);
        Sample tail = series.get(last);
        boolean atZero = isZero(head);
        if (tail.place - head.place >= FROZEN_INTERVALS
                || !tail.start.isBefore(head.start.plus(atZero ? FROZEN_AT_ZERO : FROZEN))) {
            for (int i = first; i <= last; i++) {
                // A calm that was forecast, or a long night, is no sign of a fault.
                if (!atZero || Math.abs(series.get(i).error) > fences.peak() / 16) {
                    doubts[i] = Doubt.FROZEN;
                }
            }
        }
    }

    private boolean echoes(Sample sample) {
        return same(sample.error, 0) && !isZero(sample);
    }

    private boolean isZero(Sample sample) {
        return Math.abs(sample.actual) <= fences.peak() / 64;
    }

    private static boolean same(double one, double other) {
        return Math.abs(one - other) <= 1e-9 * Math.max(1, Math.abs(one));
    }
}
