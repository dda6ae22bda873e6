package dev.headroom.streams.topology;

import static org.assertj.core.api.Assertions.assertThat;

import dev.headroom.planning.event.Origin;
import dev.headroom.planning.event.Stamp;
import dev.headroom.planning.event.Topic;
import java.util.HexFormat;
import org.junit.jupiter.api.Test;

class EnvelopeTest {

    @Test
    void theEnvelopeOfTheFirstReleaseIsStillRead() {
        assertThat(Envelope.CODEC.decode(HexFormat.of().parseHex("020c564953495453065480897a56")))
                .isEqualTo(new Envelope(new Origin(Topic.VISITS, 3, 42), new Stamp(1_000_000, 43)));
    }
}
