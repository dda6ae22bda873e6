package dev.headroom.services.importing;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.headroom.model.InvalidInputException;
import dev.headroom.planning.json.Json;
import dev.headroom.services.UnavailableException;
import java.time.Instant;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class UploadPreviewTest {
    @Test
    void theEventPastTheLimitStopsTheReadingAndIsRefusedByName() {
        UploadPreview preview = new UploadPreview(FileKind.NETWORKS, Instant.EPOCH);
        ObjectNode event = Json.MAPPER.createObjectNode();
        IntStream.range(0, 250_000).forEach(count -> preview.accept(event));
        preview.requireWithinLimit();

        assertThatThrownBy(() -> preview.accept(event)).isInstanceOf(UnavailableException.class);
        assertThatThrownBy(preview::requireWithinLimit)
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContaining("250000 events");
    }
}
