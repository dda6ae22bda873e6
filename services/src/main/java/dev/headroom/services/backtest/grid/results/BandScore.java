package dev.headroom.services.backtest.grid.results;

import static java.util.Objects.requireNonNull;

import dev.headroom.planning.grid.SurplusBand;
import dev.headroom.services.backtest.grid.dayahead.PlayedInterval;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;

/**
 * How well a policy's bands held the total surplus, whatever the network made of them.
 *
 * @param below the share of hours in which the surplus was under the band, and {@code above} over it
 * @param width the mean, in MW
 * @param pinball the mean quantile loss of the band's two ends together, in MW
 * @param widthRatio to the histogram's, like {@code pinballRatio}
 */
record BandScore(
        @Nullable Double below,
        @Nullable Double above,
        @Nullable Double width,
        @Nullable Double pinball,
        @Nullable Double widthRatio,
        @Nullable Double pinballRatio) {
    private static final double TOLERANCE_MW = 1e-3;

    static BandScore of(HourlyFigures all, HourlyFigures histogram, double risk) {
        Predicate<PlayedInterval> judged = interval -> interval.band() != null && interval.surplusMw() != null;
        ToDoubleFunction<PlayedInterval> pinball =
                interval -> risk * widthMw(interval) + belowMw(interval) + aboveMw(interval);
        HourlyFigures scored = all.where(judged);
        return new BandScore(
                scored.share(interval -> belowMw(interval) > TOLERANCE_MW),
                scored.share(interval -> aboveMw(interval) > TOLERANCE_MW),
                scored.mean(BandScore::widthMw),
                scored.mean(pinball),
                all.ratio(histogram, judged, BandScore::widthMw),
                all.ratio(histogram, judged, pinball));
    }

    private static double widthMw(PlayedInterval interval) {
        SurplusBand band = requireNonNull(interval.band());
        return band.high() - band.low();
    }

    private static double belowMw(PlayedInterval interval) {
        return Math.max(0, requireNonNull(interval.band()).low() - requireNonNull(interval.surplusMw()));
    }

    private static double aboveMw(PlayedInterval interval) {
        return Math.max(
                0,
                requireNonNull(interval.surplusMw())
                        - requireNonNull(interval.band()).high());
    }
}
