package dev.headroom.services.description;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.headroom.planning.event.Topic;
import dev.headroom.services.config.KafkaSettings;

/** The descriptions of the routes and of the topics, each with the schemas that it needs. */
public final class ApiDescriptions {
    private ApiDescriptions() {}

    /** The routes are described by hand, since they pass JSON through and have no types to reflect on. */
    public static ObjectNode openApi(SchemaCatalog catalog) {
        ObjectNode description = SchemaCatalog.yaml("/openapi.yaml");
        ObjectNode shared = catalog.neededBy(description);
        sayNullable(shared);
        description.withObject("/components/schemas").setAll(shared);
        return description;
    }

    public static ObjectNode asyncApi(SchemaCatalog catalog, KafkaSettings kafka) {
        ObjectNode description = SchemaCatalog.yaml("/asyncapi.yaml");
        for (SchemaCatalog.Channel channel : catalog.channels()) {
            Topic topic = channel.topic();
            String id = topic.topicName()
                    .substring(topic.topicName().indexOf('.') + 1)
                    .replace('.', '-');
            ObjectNode entry = description
                    .withObject("/channels/" + id)
                    .put("address", kafka.topics().of(topic));
            entry.withObject("/bindings/kafka/topicConfiguration")
                    .putArray("cleanup.policy")
                    .add(topic.config().get("cleanup.policy"));
            ObjectNode message =
                    entry.withObject("/messages/" + channel.schema()).put("contentType", channel.contentType());
            message.putObject("payload").put("$ref", SchemaCatalog.REFERENCE + channel.schema());
            if (!channel.key().isEmpty()) {
                message.withObject("/bindings/kafka/key").put("type", "string").put("description", channel.key());
            }
            description
                    .withObject("/operations/" + id)
                    .put("action", topic.isInput() ? "receive" : "send")
                    .putObject("channel")
                    .put("$ref", "#/channels/" + id);
        }
        ObjectNode schemas = catalog.neededBy(description);
        description.withObject("/components/schemas").setAll(schemas);
        return description;
    }

    /** OpenAPI 3.0 has no list of types. */
    private static void sayNullable(JsonNode node) {
        if (node instanceof ObjectNode schema && schema.path("type").isArray()) {
            schema.put("type", schema.get("type").get(0).asText()).put("nullable", true);
        }
        node.forEach(ApiDescriptions::sayNullable);
    }
}
