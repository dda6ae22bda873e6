package dev.headroom.services.config;

import com.fasterxml.jackson.databind.JsonNode;
import dev.headroom.model.InvalidInputException;
import dev.headroom.planning.json.Fields;
import org.jspecify.annotations.Nullable;

/** A token or password, which does not show when the settings that hold it are printed. */
public record Secret(String reveal) {
    static @Nullable Secret read(Fields fields, String name) {
        JsonNode value = fields.node(name);
        if (value != null && !value.isTextual()) {
            throw new InvalidInputException(name, "is not text; put quotes round it");
        }
        return value == null ? null : new Secret(value.textValue());
    }

    @Override
    public String toString() {
        return "[hidden]";
    }
}
