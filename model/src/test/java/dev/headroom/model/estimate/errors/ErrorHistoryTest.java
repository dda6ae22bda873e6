package dev.headroom.model.estimate.errors;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.headroom.model.grid.DispatchProblem;
import dev.headroom.model.grid.ForecastErrors;
import dev.headroom.model.grid.Grids;
import dev.headroom.model.grid.Wind;
import dev.headroom.model.grid.network.Network;
import dev.headroom.model.uncertainty.Ambiguity;
import dev.headroom.model.uncertainty.CovarianceFactor;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class ErrorHistoryTest {
    private static final List<String> POINTS = List.of("a", "b", "c");
    private static final Duration HALF_LIFE = Duration.ofDays(5);

    private final Random random = new Random(3);
    private final ErrorHistory history = new ErrorHistory(HALF_LIFE);

    @Test
    void equalsTheWeightedMomentsComputedInTwoPasses() {
        List<Map<String, Double>> rows = learn(0, 500, 10);
        double[] weights =
                IntStream.range(0, 500).mapToDouble(h -> Math.pow(2, h / 120.0)).toArray();
        double total = 0;
        double squares = 0;
        double[] mean = new double[2];
        for (int h = 0; h < 500; h++) {
            total += weights[h];
            squares += weights[h] * weights[h];
            mean[0] += weights[h] * rows.get(h).get("a");
            mean[1] += weights[h] * rows.get(h).get("b");
        }
        double product = 0;
        for (int h = 0; h < 500; h++) {
            product += weights[h]
                    * (rows.get(h).get("a") - mean[0] / total)
                    * (rows.get(h).get("b") - mean[1] / total);
        }
        ErrorEstimate estimate = history.estimate(POINTS);
        assertThat(estimate.intervals()).isEqualTo(500);
        assertThat(estimate.mean()[0]).isCloseTo(mean[0] / total, within(1e-9));
        assertThat(estimate.covariance()[0][1]).isCloseTo(product / (total - squares / total), within(1e-8));
    }

    @Test
    void anyOrderAndAnyCorrectionsGiveTheSameEstimate() {
        List<Map<String, Double>> rows = learn(0, 400, 10);
        for (int trial = 0; trial < 10; trial++) {
            List<Integer> hours =
                    new ArrayList<>(IntStream.range(0, 400).boxed().toList());
            Collections.shuffle(hours, random);
            ErrorHistory other = new ErrorHistory(HALF_LIFE);
            Map<String, Double> wild = Map.of("c", 1e9, "a", -3e8);
            other.add(hour(200), wild);
            hours.forEach(h -> other.add(hour(h), rows.get(h)));
            other.remove(hour(200), wild);
            ErrorEstimate expected = history.estimate(POINTS);
            ErrorEstimate actual = other.estimate(POINTS);
            assertThat(actual.counts()).isEqualTo(expected.counts());
            assertThat(actual.mean()).containsExactly(expected.mean(), within(1e-10));
            assertThat(actual.covariance()[0]).containsExactly(expected.covariance()[0], within(1e-9));
            assertThat(actual.ambiguity().gamma2())
                    .isCloseTo(expected.ambiguity().gamma2(), within(1e-9));
        }
    }

    @Test
    void aPointThatDropsOutKeepsItsMomentsAndChangesNoOthers() {
        learn(0, 200, 10);
        ErrorEstimate before = history.estimate(POINTS);
        for (int h = 200; h < 2000; h++) {
            history.add(hour(h), Map.of("a", 5 + 10 * random.nextGaussian()));
        }
        ErrorEstimate after = history.estimate(POINTS);
        assertThat(after.counts()).containsExactly(2000, 200, 200);
        assertThat(after.mean()[1]).isCloseTo(before.mean()[1], within(1e-9));
        assertThat(after.covariance()[1][1]).isCloseTo(before.covariance()[1][1], within(1e-9));
        assertThat(after.covariance()[0][0]).isCloseTo(100, within(25.0));
    }

    @Test
    void pairsThatContradictEachOtherStillGiveAValidCovariance() {
        for (int h = 0; h < 300; h++) {
            double x = random.nextGaussian();
            history.add(hour(h), Map.of(POINTS.get(h % 3), x, POINTS.get((h + 1) % 3), -x));
        }
        double[][] covariance = history.estimate(POINTS).covariance();
        assertThat(CovarianceFactor.of("covariance", covariance)).hasNumberOfRows(3);
        assertThat(covariance[0][1] / Math.sqrt(covariance[0][0] * covariance[1][1]))
                .isCloseTo(-0.5, within(1e-9));
    }

    @Test
    void theAmbiguityTightensWithHistoryAndWidensWhenTheWindTurnsGusty() {
        learn(0, 30, 10);
        Ambiguity early = history.estimate(POINTS).ambiguity();
        learn(30, 600, 10);
        Ambiguity settled = history.estimate(POINTS).ambiguity();
        learn(600, 624, 30);
        assertThat(settled.gamma1()).isLessThan(early.gamma1() / 5);
        assertThat(settled.gamma2()).isLessThan(early.gamma2());
        assertThat(history.estimate(POINTS).ambiguity().gamma2()).isGreaterThan(1.5 * settled.gamma2());
    }

    @Test
    void aPointRestsOnThePriorUntilItHasEnoughHistory() {
        DispatchProblem problem = DispatchProblem.of(
                Network.read(Grids.TRIANGLE), List.of(new Wind("a", 3, 40)), List.of(), ForecastErrors.none());
        learn(0, 23, 0);
        PlanningErrors early =
                new PlanningErrors(history.estimate(List.of("a")), List.of("a"), Map.of("a", 40.0), Map.of());
        learn(23, 24, 0);
        PlanningErrors later =
                new PlanningErrors(history.estimate(List.of("a")), List.of("a"), Map.of("a", 40.0), Map.of());

        assertThat(early.priorNote()).contains("for a,", "15%");
        assertThat(Grids.solve(problem.withErrors(moments(early))).reserveUpMw())
                .isCloseTo(0.15 * 40 * Math.sqrt(19), within(1e-4));
        assertThat(later.priorPoints()).isEmpty();
        assertThat(Grids.solve(problem.withErrors(moments(later))).reserveDownMw())
                .isCloseTo(5, within(1e-4));
    }

    private List<Map<String, Double>> learn(int fromHour, int toHour, double sd) {
        List<Map<String, Double>> rows = new ArrayList<>();
        for (int h = fromHour; h < toHour; h++) {
            Map<String, Double> row = new HashMap<>();
            double common = random.nextGaussian();
            POINTS.forEach(point -> row.put(point, 5 + sd * (0.6 * common + 0.8 * random.nextGaussian())));
            history.add(hour(h), row);
            rows.add(row);
        }
        return rows;
    }

    private static Instant hour(int hour) {
        return Instant.parse("2025-01-01T00:00:00Z").plus(Duration.ofHours(hour));
    }

    private static ForecastErrors moments(PlanningErrors errors) {
        return ForecastErrors.moments(List.of("a"), errors.mean(), errors.covariance(), Grids.MOMENTS);
    }
}
