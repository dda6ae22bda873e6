package dev.headroom.planning.clinic.times;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

class StartChoicesTest {
    @Property(tries = 500, seed = "1")
    void startsStayInOrderInsideTheShiftAndNearWhereTheyWere(@ForAll long seed, @ForAll boolean down) {
        Random random = new Random(seed);
        double horizon = 1 + random.nextInt(120);
        double grid = 1 + random.nextInt(15);
        double[] starts = random.doubles(8)
                .map(u -> Math.min(horizon, 1.1 * u * horizon))
                .sorted()
                .toArray();
        starts[0] = 0;
        int pinned = random.nextInt(256);
        List<Window> windows = IntStream.range(0, 8)
                .mapToObj(i -> (pinned >> i) % 2 == 1 ? Window.at(starts[i]) : new Window(0, horizon))
                .toList();
        StartChoices choices = StartChoices.around(
                starts,
                windows,
                grid,
                DoubleStream.generate(() -> Double.NaN).limit(8).toArray());

        double[] rounded = down ? StartChoices.roundedDown(starts, windows, grid) : choices.nearest(starts);

        assertThat(rounded).isSorted().startsWith(0);
        for (int i = 0; i < starts.length; i++) {
            // After a pin, the time of the grid below may be out of turn.
            boolean blocked = i > 0 && rounded[i - 1] > grid * Math.floor(starts[i] / grid);
            double rise = (pinned >> i) % 2 == 1 || down ? 0 : blocked ? grid : grid / 2;
            double fall = (pinned >> i) % 2 == 1 ? 0 : grid;
            assertThat(rounded[i]).isBetween(starts[i] - fall, Math.min(horizon, starts[i] + rise));
        }
    }
}
