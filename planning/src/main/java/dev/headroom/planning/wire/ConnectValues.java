package dev.headroom.planning.wire;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.BinaryNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.headroom.model.InvalidInputException;
import java.util.Base64;
import java.util.function.UnaryOperator;

/** Reads the JSON of Kafka Connect's converters, in which only the schema tells a time or a decimal from a number. */
final class ConnectValues {
    private static final String DECIMAL = "org.apache.kafka.connect.data.Decimal";

    private ConnectValues() {}

    /** For the {@code schema} of a {@code {schema, payload}}. Changes {@code value} in place where it can. */
    static JsonNode bySchema(JsonNode value, JsonNode schema) {
        String type = schema.path("type").asText();
        if (value instanceof ObjectNode object) {
            if (type.equals("map")) {
                object.properties().forEach(entry -> entry.setValue(bySchema(entry.getValue(), schema.path("values"))));
            }
            for (JsonNode field : schema.path("fields")) {
                String name = field.path("field").asText();
                if (object.has(name)) {
                    object.set(name, bySchema(object.get(name), field));
                }
            }
            return object;
        }
        if (value instanceof ArrayNode list) {
            return type.equals("map")
                    ? pairs(list, schema.path("values"))
                    : each(list, entry -> bySchema(entry, schema.path("items")));
        }
        String name = schema.path("name").asText();
        if (type.equals("bytes") && value.isTextual()) {
            byte[] bytes = base64(value.textValue());
            return name.equals(DECIMAL)
                    ? TypedNumbers.decimal(bytes, schema.at("/parameters/scale").asInt())
                    : BinaryNode.valueOf(bytes);
        }
        return TypedNumbers.time(name, value);
    }

    /** For a JSON Schema, where Connect's converter gives a value's type as its {@code title}. */
    static JsonNode byTitles(JsonNode value, JsonNode schema) {
        JsonNode read = value;
        for (JsonNode choice : schema.path("oneOf")) {
            read = byTitles(read, choice);
        }
        if (read instanceof ObjectNode object && schema.has("properties")) {
            object.properties()
                    .forEach(entry -> entry.setValue(
                            byTitles(entry.getValue(), schema.get("properties").path(entry.getKey()))));
        } else if (read instanceof ArrayNode list && schema.has("items")) {
            return each(list, entry -> byTitles(entry, schema.get("items")));
        }
        String title = schema.path("title").asText();
        if (title.equals(DECIMAL) && read.isTextual()) {
            return TypedNumbers.decimal(
                    base64(read.textValue()),
                    schema.at("/connect.parameters/scale").asInt());
        }
        return TypedNumbers.time(title, read);
    }

    private static JsonNode each(ArrayNode list, UnaryOperator<JsonNode> read) {
        for (int i = 0; i < list.size(); i++) {
            list.set(i, read.apply(list.get(i)));
        }
        return list;
    }

    /** A map whose keys are not text is written as a list of pairs. */
    private static JsonNode pairs(ArrayNode list, JsonNode valueSchema) {
        ObjectNode map = list.objectNode();
        list.forEach(pair -> map.set(pair.path(0).asText(), bySchema(pair.path(1), valueSchema)));
        return map;
    }

    private static byte[] base64(String text) {
        try {
            return Base64.getDecoder().decode(text);
        } catch (IllegalArgumentException e) {
            throw new InvalidInputException(
                    "a value of type bytes", "is not Base64; send it as Connect's JsonConverter does");
        }
    }
}
