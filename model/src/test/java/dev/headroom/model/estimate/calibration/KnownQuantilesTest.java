package dev.headroom.model.estimate.calibration;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.headroom.model.uncertainty.RiskModel;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Simulated errors, whose true moments and quantiles are known. */
class KnownQuantilesTest {
    private static final Map<String, Double> TOWN = Map.of("town", 2000.0);

    /** The mean of a figure over the hours of the day after the history. */
    private static double overADay(
            ErrorSeries series,
            Calibration calibration,
            Map<String, Double> forecast,
            ToDoubleFunction<IntervalErrors> figure) {
        return IntStream.range(12, 36)
                .mapToDouble(hour -> figure.applyAsDouble(SimulatedErrors.after(series, calibration, hour, forecast)))
                .average()
                .orElseThrow();
    }

    @ParameterizedTest
    @CsvSource({"60, 200, 0.05", "60, 300, 0.01", "60, 200, 0.2", "15, 100, 0.05", "5, 60, 0.05"})
    void findsEachIntervalsMomentsAndQuantiles(int minutes, int days, double risk) {
        ErrorSeries grid = SimulatedErrors.grid(days, minutes, 2);
        Calibration calibration = grid.calibrate(risk);

        for (double mw : new double[] {400, 800}) {
            Map<String, Double> forecast = Map.of("east", mw, "west", mw, "town", 2000.0);
            double farmSd = SimulatedErrors.farmSdMw(mw);
            double sd = Math.sqrt(3.2 * farmSd * farmSd + 30 * 30);
            double mean = 2 * SimulatedErrors.farmMeanMw(mw);
            double reach = new RiskModel.Gaussian().margin(risk) * sd;
            assertThat(overADay(grid, calibration, forecast, IntervalErrors::lowMw))
                    .isCloseTo(mean - reach, within(0.25 * sd));
            assertThat(overADay(grid, calibration, forecast, IntervalErrors::highMw))
                    .isCloseTo(mean + reach, within(0.25 * sd));

            IntervalErrors morning = SimulatedErrors.after(grid, calibration, 30, forecast);
            double[][] covariance = morning.covariance();
            assertThat(morning.mean()[0]).isCloseTo(SimulatedErrors.farmMeanMw(mw), within(0.2 * farmSd));
            assertThat(morning.mean()[2]).isCloseTo(SimulatedErrors.loadMeanMw(6.5 / 24), within(8.0));
            assertThat(Math.sqrt(covariance[0][0])).isCloseTo(farmSd, withinPercentage(15));
            assertThat(covariance[0][1] / Math.sqrt(covariance[0][0] * covariance[1][1]))
                    .isCloseTo(0.6, within(0.06));
        }
    }

    @Test
    void givesASkewedLoadItsLongSideAsTheShortOne() {
        ErrorSeries town = SimulatedErrors.series(
                SimulatedErrors.loads("town"),
                250,
                60,
                3,
                draw -> draw.put("town", 2000, -100 * Math.log(draw.random().nextDouble())));
        Calibration calibration = town.calibrate(0.05);

        assertThat(overADay(town, calibration, TOWN, IntervalErrors::lowMw))
                .isCloseTo(100 * Math.log(0.05), within(35.0));
        assertThat(overADay(town, calibration, TOWN, IntervalErrors::highMw))
                .isCloseTo(100 * Math.log(0.95), within(10.0));
    }

    @Test
    void reachesBeyondTheHistoryForARiskThatItCannotResolve() {
        ErrorSeries town = SimulatedErrors.series(
                SimulatedErrors.loads("town"), 120, 60, 4, draw -> draw.put("town", 2000, 10 * draw.normal()));

        assertThat(overADay(town, town.calibrate(1e-5), TOWN, IntervalErrors::highMw))
                .isBetween(10 * new RiskModel.Gaussian().margin(1e-5), 80.0);
    }

    @Test
    void carriesALastingErrorIntoTheNextDayButNotTheNextSeason() {
        double[] level = {0};
        ErrorSeries town = SimulatedErrors.series(SimulatedErrors.loads("town"), 200, 60, 5, draw -> {
            level[0] = draw.day() > 199 ? 100 : 0.98 * level[0] + 10 * draw.normal();
            draw.put("town", 2000, level[0]);
        });
        Calibration calibration = town.calibrate(0.05);

        assertThat(SimulatedErrors.after(town, calibration, 24, TOWN).mean()[0])
                .isCloseTo(100 * Math.pow(0.98, 24), within(25.0));
        assertThat(SimulatedErrors.after(town, calibration, 2400, TOWN).mean()[0])
                .isCloseTo(0, within(25.0));
    }

    @ParameterizedTest
    @ValueSource(strings = {"growing", "jump", "bias"})
    void keepsTheRiskThroughDrift(String drift) {
        ErrorSeries town = SimulatedErrors.series(SimulatedErrors.loads("town"), 300, 60, 6, draw -> {
            double sd = drift.equals("growing") ? 10 * Math.pow(2, draw.day() / 100) : 10;
            double factor = drift.equals("jump") && draw.day() > 150 ? 3 : 1;
            draw.put("town", 2000, factor * sd * draw.normal() + (drift.equals("bias") ? draw.day() / 3 : 0));
        });

        DayAheadScore score = DayAheadScore.of(town, 0.05);

        assertThat(score.shortShare()).isBetween(0.03, 0.057);
        assertThat(score.overShare()).isBetween(0.03, 0.057);
        assertThat(score.pinballRatio()).isLessThan(1);
    }

    @Test
    void keepsTheRiskForSolarByDayAndHoldsNothingAtNight() {
        ErrorSeries solar = SimulatedErrors.solar(300, 60, 7);

        DayAheadScore byDay =
                DayAheadScore.of(solar, 0.05, past -> past.forecast().get("sun") > 0);
        IntervalErrors night = SimulatedErrors.after(solar, solar.calibrate(0.05), 24, Map.of("sun", 0.0));

        assertThat(byDay.shortShare()).isBetween(0.025, 0.057);
        assertThat(byDay.overShare()).isBetween(0.025, 0.057);
        assertThat(night.lowMw()).isZero();
        assertThat(night.highMw()).isCloseTo(0, within(1e-3));
    }
}
