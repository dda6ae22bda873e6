package dev.headroom.planning.wire;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.BinaryNode;
import dev.headroom.model.InvalidInputException;
import dev.headroom.planning.json.Json;
import dev.headroom.planning.json.JsonText;
import dev.headroom.planning.text.Text;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** Tells a record's wrapping from its first bytes, so that a plain event costs next to nothing here. */
public final class WireFormats {
    /** A zero, and the schema's id in four bytes. */
    private static final int HEADER_BYTES = 5;

    private static final List<byte[]> CONNECT_KEYS =
            List.of("\"schema\"".getBytes(UTF_8), "\"payload\"".getBytes(UTF_8));

    private WireFormats() {}

    /**
     * The JSON or the text that a record holds; {@code value} itself when it is not wrapped.
     *
     * @throws SchemaPendingException when that cannot be told yet
     */
    public static byte[] unwrap(byte[] value, SchemaSource schemas) {
        if (value.length >= HEADER_BYTES && value[0] == 0 && !isWideText(value)) {
            WriterSchema schema = schemas.byId(ByteBuffer.wrap(value).getInt(1));
            return bytes(schema.read(Arrays.copyOfRange(value, HEADER_BYTES, value.length)));
        }
        if (startsLikeConnect(value)) {
            JsonNode envelope = JsonText.parse(value);
            if (envelope.size() == 2 && envelope.has("schema") && envelope.has("payload")) {
                return bytes(ConnectValues.bySchema(envelope.get("payload"), envelope.get("schema")));
            }
        }
        return value;
    }

    /** An HL7 message or a FHIR resource travels as a string. */
    private static byte[] bytes(JsonNode content) {
        if (content.isNull()) {
            throw new InvalidInputException("the payload", "is null; send one event in each record");
        }
        if (content instanceof BinaryNode raw) {
            return raw.binaryValue();
        }
        return content.isTextual() ? Text.marked(content.textValue()) : Json.bytes(content);
    }

    /** Big-endian UTF-16 and UTF-32 also start with a zero. As an id, the first would be over 16 million. */
    private static boolean isWideText(byte[] value) {
        if (value[1] != 0) {
            return value[2] == 0 && value[4] == 0;
        }
        if (value.length < 12 || value.length % 4 != 0) {
            return false;
        }
        ByteBuffer words = ByteBuffer.wrap(value);
        return IntStream.of(0, 4, 8).map(words::getInt).allMatch(c -> c == 0xFEFF || (c >= '\t' && c <= '~'));
    }

    private static boolean startsLikeConnect(byte[] value) {
        int brace = afterSpace(value, 0);
        if (brace == value.length || value[brace] != '{') {
            return false;
        }
        int at = afterSpace(value, brace + 1);
        for (byte[] key : CONNECT_KEYS) {
            if (Arrays.equals(value, at, Math.min(value.length, at + key.length), key, 0, key.length)) {
                return true;
            }
        }
        return false;
    }

    private static int afterSpace(byte[] value, int from) {
        int at = from;
        while (at < value.length && Character.isWhitespace(value[at])) {
            at++;
        }
        return at;
    }
}
