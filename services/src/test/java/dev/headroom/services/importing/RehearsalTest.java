package dev.headroom.services.importing;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.headroom.services.UnavailableException;
import org.junit.jupiter.api.Test;
import java.util.stream.IntStream;
import java.time.Instant;
import dev.headroom.planning.json.Json;
import dev.headroom.model.InvalidInputException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
class RehearsalTest {
    @Test
    void theEventPastTheLimitStopsTheReadingAndIsRefusedByName() {
        Rehearsal rehearsal = new Rehearsal(FileKind.NETWORKS, Instant.EPOCH);
        ObjectNode event = Json.MAPPER.createObjectNode();
        IntStream.range(0, 250_000).forEach(count -> rehearsal.accept(event));
        rehearsal.requireWithinLimit();

        assertThatThrownBy(() -> rehearsal.accept(event)).isInstanceOf(UnavailableException.class);
        assertThatThrownBy(rehearsal::requireWithinLimit).isInstanceOf(InvalidInputException.class).hasMessageContaining("250000 events");
    }
}
