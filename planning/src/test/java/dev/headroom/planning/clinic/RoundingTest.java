package dev.headroom.planning.clinic;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

class RoundingTest {

    @Property(tries = 500, seed = "1")
    void startsStayInOrderInsideTheShiftAndNearWhereTheyWere(@ForAll long seed, @ForAll Rounding rounding) {
        Random random = new Random(seed);
        double horizon = 1 + random.nextInt(120);
        double grid = 1 + random.nextInt(15);
        double[] starts = random.doubles(8)
                .map(u -> Math.min(horizon, 1.1 * u * horizon))
                .sorted()
                .toArray();
        starts[0] = 0;
        int pinned = random.nextInt(256);

        double[] rounded = rounding.apply(starts, i -> (pinned >> i) % 2 == 1 ? starts[i] : null, grid, horizon);

        assertThat(rounded).isSorted().startsWith(0);
        for (int i = 0; i < starts.length; i++) {
            double rise = (pinned >> i) % 2 == 1 || rounding == Rounding.DOWN ? 0 : grid / 2;
            double fall = (pinned >> i) % 2 == 1 ? 0 : grid;
            assertThat(rounded[i]).isBetween(starts[i] - fall, Math.min(horizon, starts[i] + rise));
        }
    }
}
