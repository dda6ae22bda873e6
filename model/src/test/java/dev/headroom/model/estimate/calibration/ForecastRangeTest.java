package dev.headroom.model.estimate.calibration;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;

class ForecastRangeTest {
    @Test
    void rescaledSumsStillFitTheSameParabola() {
        ForecastRange narrow = new ForecastRange(100, 300);
        ForecastRange wide = narrow.with(50).with(900);
        RidgeSums sums = new RidgeSums(3);
        for (int mw = 100; mw <= 300; mw += 20) {
            double u = narrow.scaled(mw);
            double v = wide.scaled(mw);
            sums.add(new double[] {1, u, u * u}, 2 - 3 * v + 5 * v * v, 1);
        }

        wide.rescale(sums, narrow);

        assertThat(sums.solve(0, 0, 0)).containsExactly(new double[] {2, -3, 5}, within(1e-8));
    }
}
