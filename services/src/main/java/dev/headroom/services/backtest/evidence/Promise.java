package dev.headroom.services.backtest.evidence;

import dev.headroom.services.backtest.report.Figures;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * How often something happened that a plan promises to keep rare.
 *
 * @param breach a clause that a share completes, such as "a room ran over in"
 * @param allowed the share that was promised
 * @param happened the share that came about; null if it was never put to the test
 * @param trials how many rooms, hours or intervals it was tested in, and {@code days} on how many days
 */
public record Promise(
        String breach, double allowed, @Nullable Interval happened, double trials, int days) {
    /** With no breach in this many times the promised spacing, the promise holds at 95% confidence: the rule of three. */
    private static final double FEWEST_EXPECTED_BREACHES = 3;

    /** Whole days are resampled, since one day's errors go together. */
    public static <T> Promise of(
            String breach,
            double allowed,
            List<T> tests,
            Function<T, LocalDate> day,
            ToDoubleFunction<T> weight,
            Predicate<T> broke) {
        Collection<List<T>> days = tests.stream()
                .collect(Collectors.groupingBy(day, TreeMap::new, Collectors.toList()))
                .values();
        double[] trials = days.stream()
                .mapToDouble(each -> each.stream().mapToDouble(weight).sum())
                .toArray();
        double[] breaches = days.stream()
                .mapToDouble(
                        each -> each.stream().filter(broke).mapToDouble(weight).sum())
                .toArray();
        return new Promise(
                breach,
                allowed,
                days.isEmpty() ? null : Bootstrap.share(breaches, trials),
                Arrays.stream(trials).sum(),
                days.size());
    }

    /** The one that went furthest past what it allows, or came nearest. */
    public static Promise worst(List<Promise> promises) {
        return Collections.max(promises, Comparator.comparingDouble(Promise::used));
    }

    double used() {
        return happened == null ? Double.POSITIVE_INFINITY : happened.value() / allowed;
    }

    long fewestTrials() {
        return (long) Math.ceil(FEWEST_EXPECTED_BREACHES / allowed);
    }

    boolean canBeJudged() {
        return days >= Bootstrap.FEWEST_TO_JUDGE && trials >= (double) fewestTrials();
    }

    boolean isKept() {
        return canBeJudged() && used() <= 1;
    }

    boolean isClearlyBroken() {
        return happened != null && happened.low() > allowed;
    }

    String inWords(String policy, String trialsName) {
        if (happened == null) {
            return "Under " + policy + ", no " + trialsName + " could be judged.";
        }
        String interval = days < Bootstrap.FEWEST_TO_JUDGE
                ? ""
                : " (95% interval: " + Figures.share(happened.low()) + " to " + Figures.share(happened.high()) + ")";
        return "Under " + policy + ", " + breach + " " + Figures.share(happened.value()) + " of "
                + Figures.whole(trials) + " " + trialsName + interval + ", where " + Figures.share(allowed)
                + " is allowed.";
    }
}
