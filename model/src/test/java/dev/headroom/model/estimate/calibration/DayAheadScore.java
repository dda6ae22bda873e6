package dev.headroom.model.estimate.calibration;

import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;

/**
 * How the bands fared when each UTC day from the 31st was planned at noon of the day before.
 *
 * @param pinballRatio the two sides' pinball loss over that of a rolling 90-day histogram of the surplus
 */
record DayAheadScore(double shortShare, double overShare, double pinballRatio) {
    static DayAheadScore of(ErrorSeries series, double risk) {
        return of(series, risk, past -> true);
    }

    static DayAheadScore of(ErrorSeries series, double risk, Predicate<PastErrors> scored) {
        List<PastErrors> history = series.history();
        double[] surplus = history.stream().mapToDouble(series::surplusMw).toArray();
        Calibrator calibrator = new Calibrator(series.roles(), risk, Duration.ofDays(30));
        Instant day = history.get(0).start().truncatedTo(ChronoUnit.DAYS).plus(Duration.ofDays(30));
        double count = 0;
        int shorts = 0;
        int overs = 0;
        double loss = 0;
        double histogramLoss = 0;
        for (; endedBy(history, day) < history.size(); day = day.plus(Duration.ofDays(1))) {
            Instant noon = day.minus(Duration.ofHours(12));
            int known = endedBy(history, noon);
            Calibration calibration = calibrator.calibrate(history.subList(0, known));
            double[] window = Arrays.copyOfRange(surplus, endedBy(history, noon.minus(Duration.ofDays(90))), known);
            Arrays.sort(window);
            int last = endedBy(history, day.plus(Duration.ofDays(1)));
            for (int k = endedBy(history, day); k < last; k++) {
                PastErrors past = history.get(k);
                if (scored.test(past)) {
                    IntervalErrors band = calibration
                            .at(past.start(), past.end(), past.forecast())
                            .orElseThrow();
                    count++;
                    shorts += surplus[k] < band.lowMw() ? 1 : 0;
                    overs += surplus[k] > band.highMw() ? 1 : 0;
                    loss += pinball(surplus[k], band.lowMw(), band.highMw(), risk);
                    histogramLoss += pinball(surplus[k], quantile(window, risk), quantile(window, 1 - risk), risk);
                }
            }
        }
        return new DayAheadScore(shorts / count, overs / count, loss / histogramLoss);
    }

    private static int endedBy(List<PastErrors> history, Instant time) {
        PastErrors key = new PastErrors(Instant.MIN, time, Map.of(), Map.of());
        int at = Collections.binarySearch(history, key, Comparator.comparing(PastErrors::end));
        return at >= 0 ? at + 1 : -at - 1;
    }

    private static double quantile(double[] sorted, double level) {
        return sorted[(int) Math.round(level * (sorted.length - 1))];
    }

    private static double pinball(double actual, double low, double high, double risk) {
        return risk * (high - low) + Math.max(0, low - actual) + Math.max(0, actual - high);
    }
}
