package dev.headroom.model.estimate.calibration;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.headroom.model.linear.Spectrum;
import dev.headroom.model.linear.Vectors;
import dev.headroom.model.uncertainty.RiskModel;
import java.time.Duration;
import java.time.Instant;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Thin, gappy and degenerate histories, all simulated. */
class CalibrationTest {
    private static final double UNIMODAL = new RiskModel.Unimodal().margin(0.05);

    private static IntervalErrors next(ErrorSeries series, Map<String, Double> forecast) {
        IntervalErrors errors = SimulatedErrors.after(series, series.calibrate(0.05), 12, forecast);
        double[][] covariance = errors.covariance();
        double largest =
                Arrays.stream(covariance).mapToDouble(Vectors::largest).max().orElseThrow();
        assertThat(largest).isFinite();
        assertThat(Vectors.largest(errors.mean())).isFinite();
        assertThat(new Spectrum(covariance).least()).isGreaterThanOrEqualTo(-1e-10 * largest);
        assertThat(errors.shortMargin()).isBetween(0.0, 10.0);
        assertThat(errors.overMargin()).isBetween(0.0, 10.0);
        assertThat(errors.lowMw()).isFinite().isLessThanOrEqualTo(errors.highMw());
        return errors;
    }

    @Test
    void saysHowMuchHistoryItLacksUntilItHasEnough() {
        Instant then = SimulatedErrors.START.plus(Duration.ofDays(20));
        Calibration none = SimulatedErrors.grid(0, 60, 1).calibrate(0.05);
        Calibration some = SimulatedErrors.grid(7, 60, 1).calibrate(0.05);
        Calibration enough = SimulatedErrors.grid(10, 60, 1).calibrate(0.05);

        assertThat(none.at(then, then.plusSeconds(3600), Map.of())).isEmpty();
        assertThat(none.lacking()).contains("216 more hours");
        assertThat(some.at(then, then.plusSeconds(3600), Map.of())).isEmpty();
        assertThat(some.lacking()).contains("48 more hours");
        assertThat(enough.at(then, then.plusSeconds(3600), Map.of())).isPresent();
        assertThat(enough.lacking()).isEmpty();
    }

    @Test
    void statesItsMarginsInStandardDeviationsOfTheSurplus() {
        IntervalErrors errors =
                next(SimulatedErrors.grid(40, 60, 1), Map.of("east", 600.0, "west", 500.0, "town", 2000.0));
        double[] signs = {1, 1, -1};
        double mean = Vectors.dot(signs, errors.mean());
        double sd = Math.sqrt(Vectors.dot(
                signs,
                Arrays.stream(errors.covariance())
                        .mapToDouble(row -> Vectors.dot(row, signs))
                        .toArray()));

        assertThat(errors.points()).containsExactly("east", "west", "town");
        assertThat(errors.lowMw()).isCloseTo(mean - errors.shortMargin() * sd, within(1e-9));
        assertThat(errors.highMw()).isCloseTo(mean + errors.overMargin() * sd, within(1e-9));
    }

    @Test
    void cutsTheBandAtTheFloorAndTheCapacity() {
        PointRoles roles = new PointRoles(List.of("farm"), List.of(), Map.of("farm", 100.0));
        ErrorSeries farm = SimulatedErrors.series(roles, 15, 60, 2, draw -> {
            double mw = 100 * draw.random().nextDouble();
            draw.put("farm", mw, Math.max(-3, Math.min(100, mw + 30 * draw.normal())) - mw);
        });

        IntervalErrors calm = next(farm, Map.of("farm", 2.0));

        assertThat(calm.floors().get("farm")).isCloseTo(-3, within(1e-9));
        assertThat(calm.lowMw()).isCloseTo(-5, within(1e-9));
        assertThat(next(farm, Map.of("farm", 98.0)).highMw()).isCloseTo(2, within(1e-9));
    }

    @ParameterizedTest
    @ValueSource(doubles = {0, 12.3, -1e5})
    void givesAConstantErrorNoWidth(double errorMw) {
        ErrorSeries town = SimulatedErrors.series(
                SimulatedErrors.loads("town"), 40, 60, 3, draw -> draw.put("town", 2e5 + 100 * draw.normal(), errorMw));

        IntervalErrors errors = next(town, Map.of("town", 2e5));

        assertThat(errors.lowMw()).isBetween(-errorMw - 1e-4, -errorMw);
        assertThat(errors.highMw()).isBetween(-errorMw, -errorMw + 1e-4);
    }

    @Test
    void recoversWhenErrorsBeginAfterASpellOfNone() {
        ErrorSeries town = SimulatedErrors.series(
                SimulatedErrors.loads("town"),
                90,
                60,
                4,
                draw -> draw.put("town", 2000, draw.day() < 60 ? 0 : 10 * draw.normal()));

        assertThat(next(town, Map.of("town", 2000.0)).highMw()).isBetween(13.0, 50.0);
    }

    @Test
    void givesNewPointsThePriorAndSkipsThoseWithNoForecast() {
        PointRoles roles = new PointRoles(List.of("old", "unread", "noisy"), List.of("town", "gone"), Map.of());
        ErrorSeries grid = SimulatedErrors.series(roles, 40, 60, 5, draw -> {
            draw.put("old", 500, draw.normal());
            if (draw.day() > 39) {
                draw.put("noisy", 100, 40);
            }
        });

        IntervalErrors errors = next(grid, Map.of("old", 500.0, "unread", 200.0, "noisy", 100.0, "town", 1000.0));

        assertThat(errors.priorPoints()).containsExactly("unread", "noisy", "town");
        assertThat(errors.covariance()[1]).containsExactly(new double[] {0, 900, 600, 0, 0}, within(1e-6));
        assertThat(errors.covariance()[3]).containsExactly(new double[] {0, 0, 0, 400, 0}, within(1e-6));
        assertThat(errors.covariance()[4]).containsOnly(0);
        assertThat(errors.shortMargin()).isCloseTo(UNIMODAL, within(0.01));
    }

    @Test
    void givesThePriorToAFarmThatHasOnlyStoodIdle() {
        ErrorSeries farm =
                SimulatedErrors.series(SimulatedErrors.farms("farm"), 30, 60, 6, draw -> draw.put("farm", 0, 0));

        assertThat(next(farm, Map.of("farm", 0.0)).priorPoints()).isEmpty();
        assertThat(next(farm, Map.of("farm", 100.0)).highMw()).isCloseTo(15 * UNIMODAL, within(1e-6));
    }

    @Test
    void widensTheBandForAFarmThatAppearsLate() {
        ErrorSeries grid = SimulatedErrors.series(SimulatedErrors.farms("old", "new"), 130, 60, 7, draw -> {
            double error = 10 * draw.normal();
            draw.put("old", 500, error);
            if (draw.day() > 100) {
                draw.put("new", 500, 4 * error);
            }
        });

        IntervalErrors errors = next(grid, Map.of("old", 500.0, "new", 500.0));

        assertThat(errors.priorPoints()).isEmpty();
        assertThat(errors.covariance()[0][1]).isCloseTo(400, withinPercentage(25));
        assertThat(errors.highMw() - errors.lowMw()).isCloseTo(2 * 1.645 * 50, withinPercentage(20));
    }

    @Test
    void reconcilesCorrelationsThatWereMeasuredApart() {
        List<String> farms = List.of("a", "b", "c");
        ErrorSeries grid = SimulatedErrors.series(SimulatedErrors.farms("a", "b", "c"), 60, 60, 8, draw -> {
            int first = draw.random().nextInt(3);
            double error = 10 * draw.normal();
            draw.put(farms.get(first), 500, error);
            draw.put(farms.get((first + 1) % 3), 500, first == 0 ? -error : error);
        });

        assertThat(next(grid, Map.of("a", 500.0, "b", 500.0, "c", 500.0)).covariance()[0][1])
                .isNegative();
    }

    @Test
    void passesOverGapsAndValuesThatAreNotNumbers() {
        ErrorSeries town = SimulatedErrors.series(SimulatedErrors.loads("town"), 300, 60, 9, draw -> {
            double[] bad = {Double.NaN, Double.POSITIVE_INFINITY, 1e300};
            int pick = draw.random().nextInt(30);
            draw.put("town", pick < 3 ? bad[pick] : 2000, pick >= 27 ? bad[pick - 27] : 10 * draw.normal());
        });
        town.history().subList(24 * 60, 24 * 280).clear();

        assertThat(next(town, Map.of("town", 2000.0)).highMw()).isCloseTo(16.45, withinPercentage(25));
    }

    @Test
    void calibratesFiveHundredPointsWithGaps() {
        String[] names = IntStream.range(0, 500).mapToObj(i -> "farm" + i).toArray(String[]::new);
        ErrorSeries grid = SimulatedErrors.series(SimulatedErrors.farms(names), 45, 60, 10, draw -> {
            double weather = draw.normal();
            for (String name : names) {
                if (draw.random().nextInt(50) > 0) {
                    draw.put(name, 100, weather + draw.normal());
                }
            }
        });
        Map<String, Double> forecast = new HashMap<>();
        Arrays.stream(names).forEach(name -> forecast.put(name, 100.0));

        IntervalErrors errors = next(grid, forecast);

        assertThat(errors.highMw() - errors.lowMw()).isCloseTo(2 * 1.645 * 500, withinPercentage(20));
    }
}
