package dev.headroom.services.processing;

import static org.assertj.core.api.Assertions.assertThat;

import dev.headroom.services.processing.Verdicts.Sight;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class VerdictsTest {
    private static final Sight WELL = new Sight(null, false, false, true);
    private static final Sight STUCK = new Sight("no tick runs", false, false, true);

    private final Verdicts verdicts = new Verdicts();
    private long second;

    @Test
    void aStallFailsReadinessThenRestartsEverMoreSlowlyAndAtLastFailsLiveness() {
        assertThat(watch(9, STUCK)).isEmpty();
        assertThat(verdicts.whyStalled()).isEmpty();
        assertThat(watch(200, STUCK)).containsExactly(30L, 90L);
        assertThat(verdicts.whyStalled()).contains("no tick runs");
        assertThat(verdicts.isHopeless()).isFalse();
        assertThat(watch(5, STUCK)).containsExactly(210L);
        assertThat(verdicts.isHopeless()).isTrue();
        watch(1, WELL);
        assertThat(verdicts.isHopeless()).isFalse();
        assertThat(verdicts.stalledSeconds()).isZero();
    }

    @Test
    void anOutageOfAnyLengthRestartsNothingUntilKafkaHasBeenBackForAWhile() {
        assertThat(watch(5000, new Sight("no tick runs", false, false, false))).isEmpty();
        assertThat(verdicts.isHopeless()).isFalse();
        assertThat(watch(25, STUCK)).containsExactly(5020L);
    }

    @Test
    void aLongRestoreIsUnreadyButLeftAlone() {
        assertThat(watch(5000, new Sight("state is being restored", false, true, true)))
                .isEmpty();
        assertThat(verdicts.whyStalled()).isPresent();
    }

    @Test
    void aRunThatKeepsFailingIsHopelessAndStillTriedNowAndThen() {
        assertThat(watch(70, new Sight("stopped", true, false, true))).containsExactly(1L, 2L, 3L, 33L, 63L);
        assertThat(verdicts.isHopeless()).isTrue();
    }

    /** The seconds at which it asked for a restart. */
    private List<Long> watch(int seconds, Sight sight) {
        List<Long> restarts = new ArrayList<>();
        for (int i = 0; i < seconds; i++) {
            if (verdicts.see(++second, sight)) {
                restarts.add(second);
                verdicts.restarted(second);
            }
        }
        return restarts;
    }
}
