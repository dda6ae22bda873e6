package dev.headroom.services.description;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.dataformat.yaml.YAMLMapper;
import dev.headroom.planning.event.Topic;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Locale;

/** The JSON Schemas of every event and plan, and the topics that carry them. */
public final class SchemaCatalog {
    static final String REFERENCE = "#/components/schemas/";

    private static final List<String> FILES = List.of("common", "clinic-events", "clinic-plans", "surgery", "grid");

    /** {@code key} is empty for an input, where any will do. */
    public record Channel(Topic topic, String schema, String contentType, String key) {
        /** As in {@code surgery-list.json}. */
        public String fileName() {
            return schema.replaceAll("(?<=.)[A-Z]", "-$0").toLowerCase(Locale.ROOT) + ".json";
        }
    }

    private final ObjectNode schemas = JsonNodeFactory.instance.objectNode();
    private final List<Channel> channels;

    public SchemaCatalog() {
        FILES.forEach(file -> schemas.setAll(yaml("/schemas/" + file + ".yaml")));
        channels = yaml("/schemas/topics.yaml").properties().stream()
                .map(entry -> new Channel(
                        Topic.named(entry.getKey()).orElseThrow(),
                        entry.getValue().get("schema").asText(),
                        entry.getValue().path("contentType").asText("application/json"),
                        entry.getValue().path("key").asText()))
                .toList();
    }

    static ObjectNode yaml(String resource) {
        try (InputStream in = SchemaCatalog.class.getResourceAsStream(resource)) {
            return (ObjectNode) new YAMLMapper().readTree(requireNonNull(in, resource));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    public List<Channel> channels() {
        return channels;
    }

    /** A schema that needs no other file, as a registry or a code generator takes it. */
    public ObjectNode standalone(Channel channel) {
        ObjectNode schema = JsonNodeFactory.instance
                .objectNode()
                .put("$schema", "http://json-schema.org/draft-07/schema#")
                .put("title", channel.schema());
        schema.setAll((ObjectNode) schemas.get(channel.schema()).deepCopy());
        schema.set("definitions", neededBy(schema));
        schema.findParents("$ref")
                .forEach(user -> ((ObjectNode) user)
                        .put("$ref", user.get("$ref").asText().replace(REFERENCE, "#/definitions/")));
        return schema;
    }

    /** Copies of the schemas that a document refers to, and of those that they refer to. */
    ObjectNode neededBy(JsonNode document) {
        ObjectNode needed = JsonNodeFactory.instance.objectNode();
        Deque<String> references = new ArrayDeque<>(document.findValuesAsText("$ref"));
        while (!references.isEmpty()) {
            String name = references.pop().replace(REFERENCE, "");
            if (schemas.has(name) && !needed.has(name)) {
                needed.set(name, schemas.get(name).deepCopy());
                references.addAll(schemas.get(name).findValuesAsText("$ref"));
            }
        }
        return needed;
    }
}
