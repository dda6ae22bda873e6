package dev.headroom.services.backtest.evidence;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class BootstrapTest {
    private final double[] unitVariance =
            new Random(3).doubles(400, -Math.sqrt(3), Math.sqrt(3)).toArray();

    @Test
    void repeatingAValueWithinItsShiftDoesNotNarrowTheTextbookInterval() {
        List<double[]> shifts = Arrays.stream(unitVariance)
                .mapToObj(x -> new double[] {x, x, x, x})
                .toList();
        Interval mean = new Bootstrap(400).mean(shifts);
        assertThat(mean.value()).isCloseTo(Arrays.stream(unitVariance).average().orElseThrow(), withinPercentage(1e-6));
        assertThat(mean.high() - mean.low()).isCloseTo(2 * 1.96 / Math.sqrt(400), withinPercentage(10));
    }

    @Test
    void aPercentileIsOverAllTheValues() {
        List<double[]> shifts = IntStream.range(0, 50)
                .mapToObj(i -> new double[] {100 - i, i + 1})
                .toList();
        Interval p95 = new Bootstrap(50).quantile(shifts, 0.95);
        assertThat(p95.value()).isEqualTo(95);
        assertThat(p95.low()).isBetween(88.0, 94.0);
        assertThat(p95.high()).isBetween(96.0, 100.0);
    }

    @Test
    void aRatioIsPairedShiftByShift() {
        double[] costs = Arrays.stream(unitVariance).map(Math::exp).toArray();
        double[] halved = Arrays.stream(costs).map(cost -> cost / 2).toArray();
        assertThat(new Bootstrap(400).ratio(halved, costs)).isEqualTo(new Interval(0.5, 0.5, 0.5));
    }
}
