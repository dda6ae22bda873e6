package dev.headroom.services.testing;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.networknt.schema.JsonSchema;
import com.networknt.schema.JsonSchemaFactory;
import com.networknt.schema.SchemaValidatorsConfig;
import com.networknt.schema.SpecVersion;
import com.networknt.schema.ValidationMessage;
import com.networknt.schema.oas.OpenApi30;
import dev.headroom.services.description.ApiDescriptions;
import dev.headroom.services.description.SchemaCatalog;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/** Holds an HTTP answer to the OpenAPI file: its status, its media type and its body must be as described. */
public final class Described {
    private static final JsonNode FILE = ApiDescriptions.openApi(new SchemaCatalog());
    private static final JsonSchemaFactory SCHEMAS = JsonSchemaFactory.getInstance(
            SpecVersion.VersionFlag.V4,
            builder -> builder.metaSchema(OpenApi30.getInstance())
                    .defaultMetaSchemaIri(OpenApi30.getInstance().getIri()));
    private static final SchemaValidatorsConfig STRICT = SchemaValidatorsConfig.builder()
            .nullableKeywordEnabled(true)
            .formatAssertionsEnabled(true)
            .build();
    private static final Map<String, JsonSchema> COMPILED = new ConcurrentHashMap<>();

    private Described() {}

    /** None for a route that the file does not have, such as the dashboard's. */
    public static List<String> faults(String method, String path, int status, String contentType, String body) {
        for (Map.Entry<String, JsonNode> route : FILE.get("paths").properties()) {
            String verb = method.toLowerCase(Locale.ROOT);
            if (path.matches(route.getKey().replaceAll("\\{\\w+}", "[^/]+"))
                    && route.getValue().has(verb)) {
                return faults(
                        "/paths/" + escape(route.getKey()) + "/" + verb + "/responses/" + status, contentType, body);
            }
        }
        return List.of();
    }

    private static List<String> faults(String pointer, String contentType, String body) {
        JsonNode answer = FILE.at(pointer);
        if (answer.has("$ref")) {
            return faults(answer.get("$ref").asText().substring(1), contentType, body);
        }
        String media = contentType.replaceFirst(";.*", "");
        if (answer.isMissingNode()
                || !(answer.has("content") ? answer.get("content").has(media) : body.isEmpty())) {
            return List.of(pointer + " is not described for '" + media + "'");
        }
        if (!media.equals("application/json")) {
            return List.of();
        }
        JsonSchema schema = COMPILED.computeIfAbsent(pointer, at -> {
            ObjectNode whole =
                    FILE.at(at + "/content/" + escape(media) + "/schema").deepCopy();
            whole.set("components", FILE.get("components"));
            return SCHEMAS.getSchema(whole, STRICT);
        });
        return schema.validate(KafkaTopic.json(body)).stream()
                .map(ValidationMessage::getMessage)
                .toList();
    }

    private static String escape(String name) {
        return name.replace("/", "~1");
    }
}
