package dev.headroom.planning.wire;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import dev.headroom.model.InvalidInputException;
import dev.headroom.planning.json.Json;
import dev.headroom.planning.json.JsonText;
import java.util.List;
import org.apache.avro.AvroRuntimeException;
import org.apache.avro.Schema;

/** Reads the records that were written with one schema of a registry. */
public interface WriterSchema {
    /** {@code body} is what follows the schema's id. */
    JsonNode read(byte[] body);

    /**
     * Parses a schema as the registry gives it.
     *
     * @param type as the registry names it
     * @param texts the schemas that it refers to, each after those that it needs, and last the schema itself
     */
    static WriterSchema of(int id, String type, List<String> texts) {
        String name = "schema " + id;
        try {
            if (type.equals("JSON")) {
                JsonNode schema = Json.MAPPER.readTree(texts.get(texts.size() - 1));
                return body -> ConnectValues.byTitles(JsonText.parse(body), schema);
            }
            if (type.equals("AVRO")) {
                Schema.Parser parser = new Schema.Parser().setValidateDefaults(false);
                List<Schema> parsed = texts.stream().map(parser::parse).toList();
                return body -> AvroValues.read(name, parsed.get(parsed.size() - 1), body);
            }
        } catch (JsonProcessingException | AvroRuntimeException | StackOverflowError e) {
            throw new InvalidInputException(name, "is not a valid " + type + " schema; register a corrected one");
        }
        throw new InvalidInputException("the type of " + name, type, "use Avro or JSON Schema");
    }
}
