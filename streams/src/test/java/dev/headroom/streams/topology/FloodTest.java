package dev.headroom.streams.topology;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Instant;
import org.junit.jupiter.api.Test;

class FloodTest {
    private final Flood flood = new Flood();
    private Instant now = Instant.EPOCH;

    @Test
    void aBusyLiveFeedIsNoFlood() {
        assertThat(floodedTicks(100, 160)).isZero();
    }

    @Test
    void aBacklogIsAFloodThroughItsShortPausesAndEndsWithinASecond() {
        floodedTicks(25, 1000);

        assertThat(floodedTicks(5, 0)).isEqualTo(5);
        floodedTicks(22, 0);
        assertThat(floodedTicks(5, 0)).isZero();
    }

    private int floodedTicks(int ticks, int eventsEach) {
        int flooded = 0;
        for (int tick = 0; tick < ticks; tick++) {
            for (int event = 0; event < eventsEach; event++) {
                flood.countEvent();
            }
            now = now.plus(Task.TICK);
            flooded += flood.isOn(now) ? 1 : 0;
        }
        return flooded;
    }
}
