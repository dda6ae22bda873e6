package dev.headroom.planning.wire;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.headroom.model.InvalidInputException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Locale;
import java.util.Objects;
import java.util.Set;
import java.util.UUID;
import org.apache.avro.AvroRuntimeException;
import org.apache.avro.Schema;
import org.apache.avro.io.BinaryDecoder;
import org.apache.avro.io.DecoderFactory;

/**
 * Reads one Avro value as JSON. Avro's own reader would allocate whatever length a record claims, and nest as deep as
 * it says, so this walks the schema over Avro's decoder, within limits.
 */
final class AvroValues {
    private static final JsonNodeFactory NODES = JsonNodeFactory.instance;
    private static final int DEEPEST = 32;
    private static final int MOST_VALUES = 1_000_000;

    /** An Avro symbol cannot hold a dash, so in these fields NO_SHOW stands for no-show. */
    private static final Set<String> WORDS = Set.of("status", "quality");

    private final BinaryDecoder in;
    private final int size;
    private int values;

    private AvroValues(byte[] body) {
        in = DecoderFactory.get().binaryDecoder(body, null);
        size = body.length;
    }

    static JsonNode read(String schemaName, Schema schema, byte[] body) {
        try {
            AvroValues reader = new AvroValues(body);
            JsonNode value = reader.value(schema, "", 0);
            if (!reader.in.isEnd()) {
                throw new IOException("bytes are left over");
            }
            return value;
        } catch (IOException | AvroRuntimeException | IndexOutOfBoundsException | UnsupportedOperationException e) {
            throw new InvalidInputException(
                    "the value", "is not Avro of " + schemaName + "; check that its producer uses the same registry");
        }
    }

    private JsonNode value(Schema schema, String field, int depth) throws IOException {
        if (++values > MOST_VALUES || depth > DEEPEST) {
            throw new InvalidInputException(
                    "the value",
                    "holds over " + MOST_VALUES + " values, or nests over " + DEEPEST + " deep; send less");
        }
        return switch (schema.getType()) {
            case RECORD -> record(schema, depth + 1);
            case ARRAY -> list(schema.getElementType(), depth + 1);
            case MAP -> map(schema.getValueType(), depth + 1);
            case UNION -> value(schema.getTypes().get(in.readIndex()), field, depth);
            case ENUM -> {
                String symbol = schema.getEnumSymbols().get(in.readEnum());
                yield NODES.textNode(
                        WORDS.contains(field) ? symbol.toLowerCase(Locale.ROOT).replace('_', '-') : symbol);
            }
            case STRING -> NODES.textNode(text());
            case BYTES -> binary(schema, bytes(in.readLong()));
            case FIXED -> binary(schema, bytes(schema.getFixedSize()));
            case INT -> TypedNumbers.time(typeOf(schema), NODES.numberNode(in.readInt()));
            case LONG -> TypedNumbers.time(typeOf(schema), NODES.numberNode(in.readLong()));
            case FLOAT -> NODES.numberNode(in.readFloat());
            case DOUBLE -> NODES.numberNode(in.readDouble());
            case BOOLEAN -> NODES.booleanNode(in.readBoolean());
            case NULL -> NODES.nullNode();
        };
    }

    private JsonNode record(Schema schema, int depth) throws IOException {
        ObjectNode record = NODES.objectNode();
        for (Schema.Field field : schema.getFields()) {
            JsonNode value = value(field.schema(), field.name(), depth);
            if (!value.isNull()) {
                record.set(field.name(), value);
            }
        }
        return record;
    }

    private JsonNode list(Schema entries, int depth) throws IOException {
        ArrayNode list = NODES.arrayNode();
        for (long left = in.readArrayStart(); left > 0; left = left > 1 ? left - 1 : in.arrayNext()) {
            list.add(value(entries, "", depth));
        }
        // Connect writes a map so, when its keys are numbers or may be null.
        if (entries.getName().equals("MapEntry") || "MapEntry".equals(entries.getProp("connect.internal.type"))) {
            ObjectNode map = NODES.objectNode();
            list.forEach(entry -> map.set(entry.path("key").asText(), entry.get("value")));
            return map;
        }
        return list;
    }

    private JsonNode map(Schema entries, int depth) throws IOException {
        ObjectNode map = NODES.objectNode();
        for (long left = in.readMapStart(); left > 0; left = left > 1 ? left - 1 : in.mapNext()) {
            map.set(text(), value(entries, "", depth));
        }
        return map;
    }

    private String text() throws IOException {
        return UTF_8.newDecoder().decode(ByteBuffer.wrap(bytes(in.readLong()))).toString();
    }

    private byte[] bytes(long length) throws IOException {
        if (length < 0 || length > size) {
            throw new IOException("a length is past the record's end");
        }
        byte[] bytes = new byte[(int) length];
        in.readFixed(bytes);
        return bytes;
    }

    private static JsonNode binary(Schema schema, byte[] bytes) {
        if (typeOf(schema).equals("decimal")) {
            return TypedNumbers.decimal(
                    bytes, schema.getObjectProp("scale") instanceof Number scale ? scale.intValue() : 0);
        }
        if (typeOf(schema).equals("uuid") && bytes.length == 16) {
            ByteBuffer halves = ByteBuffer.wrap(bytes);
            return NODES.textNode(new UUID(halves.getLong(), halves.getLong()).toString());
        }
        return NODES.binaryNode(bytes);
    }

    private static String typeOf(Schema schema) {
        String logical = schema.getProp("logicalType");
        return logical != null ? logical : Objects.requireNonNullElse(schema.getProp("connect.name"), "");
    }
}
