package dev.headroom.streams;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.headroom.planning.event.Rejection;
import dev.headroom.planning.event.Topic;
import dev.headroom.planning.json.Json;
import dev.headroom.planning.json.JsonText;
import org.junit.jupiter.api.Test;

class RecordSchemasTest {
    private static final String READING =
            "{\"grid\": \"g\", \"point\": \"w\", \"time\": \"2026-03-02T11:00:00Z\", \"mw\": 5}";

    @Test
    void anEventThatDepartsFromItsSchemaIsCaught() {
        assertThat(RecordSchemas.faults(Topic.MEASUREMENTS, JsonText.parse(READING)))
                .isEmpty();
        assertThat(RecordSchemas.faults(Topic.MEASUREMENTS, JsonText.parse(READING.replace("5", "\"5\""))))
                .singleElement()
                .asString()
                .contains("mw");
        assertThat(RecordSchemas.faults(Topic.MEASUREMENTS, JsonText.parse(READING.replace("point", "tag"))))
                .singleElement()
                .asString()
                .contains("point");
    }

    @Test
    void anOutputWithAFieldThatIsNotDescribedIsCaught() {
        ObjectNode rejection = Json.MAPPER.valueToTree(new Rejection("t", 0, 1, "why", null, Driver.START));
        assertThat(RecordSchemas.faults(Topic.REJECTED, rejection)).isEmpty();
        assertThat(RecordSchemas.faults(Topic.REJECTED, rejection.put("more", 1)))
                .singleElement()
                .asString()
                .contains("more");
    }
}
