package dev.headroom.planning.wire;

import dev.headroom.model.InvalidInputException;
import dev.headroom.planning.json.JsonText;

/** Where the schema that a record names by its id is looked up. Called from several threads. */
public interface SchemaSource {
    /** With no registry, JSON can still be read, since it describes itself. */
    SchemaSource NONE = id -> body -> {
        if (body.length > 0 && body[0] == '{') {
            return JsonText.parse(body);
        }
        throw new InvalidInputException(
                "the value",
                "is in a schema registry's binary format, with schema " + id
                        + "; set schemaRegistry.url, or send JSON");
    };

    /**
     * Looks a schema up.
     *
     * @throws InvalidInputException when there is no such schema, or it cannot be used
     * @throws SchemaPendingException when it cannot be had just now
     */
    WriterSchema byId(int id);
}
