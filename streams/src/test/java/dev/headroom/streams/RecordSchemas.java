package dev.headroom.streams;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.dataformat.yaml.YAMLMapper;
import com.networknt.schema.JsonSchema;
import com.networknt.schema.JsonSchemaFactory;
import com.networknt.schema.SchemaValidatorsConfig;
import com.networknt.schema.SpecVersion;
import com.networknt.schema.ValidationMessage;
import dev.headroom.planning.event.Topic;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** Holds records to the published JSON Schemas. An output may have no field that its schema leaves out. */
final class RecordSchemas {
    private static final Map<Topic, JsonSchema> SCHEMAS = read();

    private RecordSchemas() {}

    /** None for a topic of Headroom's own. */
    static List<String> faults(Topic topic, JsonNode record) {
        JsonSchema schema = SCHEMAS.get(topic);
        return schema == null
                ? List.of()
                : schema.validate(record).stream()
                        .map(ValidationMessage::getMessage)
                        .toList();
    }

    private static Map<Topic, JsonSchema> read() {
        ObjectNode open = JsonNodeFactory.instance.objectNode();
        Stream.of("common", "clinic-events", "clinic-plans", "surgery", "grid")
                .forEach(file -> open.setAll(yaml(file)));
        ObjectNode closed = open.deepCopy();
        close(closed);
        Map<Topic, JsonSchema> schemas = new EnumMap<>(Topic.class);
        for (Map.Entry<String, JsonNode> entry : yaml("topics").properties()) {
            Topic topic = Topic.named(entry.getKey()).orElseThrow();
            ObjectNode whole = JsonNodeFactory.instance
                    .objectNode()
                    .put(
                            "$ref",
                            "#/components/schemas/"
                                    + entry.getValue().get("schema").asText());
            whole.withObject("/components").set("schemas", topic.isInput() ? open : closed);
            schemas.put(
                    topic,
                    JsonSchemaFactory.getInstance(SpecVersion.VersionFlag.V7)
                            .getSchema(
                                    whole,
                                    SchemaValidatorsConfig.builder()
                                            .formatAssertionsEnabled(!topic.isInput())
                                            .build()));
        }
        return schemas;
    }

    private static void close(JsonNode node) {
        node.forEach(RecordSchemas::close);
        if (node instanceof ObjectNode schema && schema.has("properties") && !schema.has("additionalProperties")) {
            schema.put("additionalProperties", false);
        }
    }

    private static ObjectNode yaml(String file) {
        try {
            return (ObjectNode) new YAMLMapper().readTree(Topic.class.getResource("/schemas/" + file + ".yaml"));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
