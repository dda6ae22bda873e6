package dev.headroom.streams.event;

import com.fasterxml.jackson.databind.JsonNode;
import dev.headroom.model.InvalidInputException;
import dev.headroom.model.Require;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Reads the fields of an event. A null counts as left out, and a fault names its field's whole path. */
public final class Fields {
    private final JsonNode node;

    private Fields(JsonNode node) {
        this.node = node;
    }

    public static Fields of(byte[] value) {
        return of(Json.tree(value));
    }

    public static Fields of(JsonNode node) {
        if (!node.isObject()) {
            throw new InvalidInputException("the value", "is not a JSON object; send one object in each record");
        }
        return new Fields(node);
    }

    public boolean has(String name) {
        return node.hasNonNull(name);
    }

    public List<String> names() {
        List<String> names = new ArrayList<>();
        node.fieldNames().forEachRemaining(names::add);
        return names;
    }

    public String text(String name) {
        JsonNode value = node.path(name);
        if (!value.isTextual()) {
            throw fault(name, value, "give text in quotes");
        }
        return value.textValue();
    }

    /** An identifier; a whole number stands for its digits. */
    public String id(String name) {
        return id(name, node.path(name));
    }

    public double number(String name) {
        JsonNode value = node.path(name);
        if (!value.isNumber()) {
            throw fault(name, value, "give a number");
        }
        return Require.finite(name, value.doubleValue());
    }

    public double number(String name, double otherwise) {
        return has(name) ? number(name) : otherwise;
    }

    public int whole(String name) {
        JsonNode value = node.path(name);
        if (!value.canConvertToExactIntegral() || !value.canConvertToInt()) {
            throw fault(name, value, "give a whole number");
        }
        return value.intValue();
    }

    public boolean flag(String name) {
        JsonNode value = node.path(name);
        if (has(name) && !value.isBoolean()) {
            throw fault(name, value, "give true or false");
        }
        return value.booleanValue();
    }

    public Instant instant(String name) {
        JsonNode value = node.path(name);
        Instant instant = value.isTextual() ? Instants.parse(value.textValue()) : null;
        if (instant == null) {
            throw fault(name, value, "give an ISO 8601 time with an offset, such as 2026-03-02T09:00:00+01:00");
        }
        return instant;
    }

    /** Null when the field is left out: {@code fields.optional("end", fields::instant)}. */
    public <T> @Nullable T optional(String name, Function<String, T> reader) {
        return has(name) ? reader.apply(name) : null;
    }

    public <T> T object(String name, Function<Fields, T> reader) {
        return nested(name, node.path(name), reader);
    }

    public <T> @Nullable T optionalObject(String name, Function<Fields, T> reader) {
        return has(name) ? object(name, reader) : null;
    }

    public <T> List<T> objects(String name, int most, Function<Fields, T> reader) {
        List<T> values = new ArrayList<>();
        for (JsonNode element : array(name, most)) {
            values.add(nested(name + "[" + values.size() + "]", element, reader));
        }
        return values;
    }

    public List<String> ids(String name, int most) {
        List<String> values = new ArrayList<>();
        for (JsonNode element : array(name, most)) {
            values.add(id(name + "[" + values.size() + "]", element));
        }
        return values;
    }

    /** The field as it came; a missing node when it is left out. */
    public JsonNode raw(String name) {
        return node.path(name);
    }

    private JsonNode array(String name, int most) {
        JsonNode value = node.path(name);
        if (!value.isArray()) {
            throw fault(name, value, "give a list");
        }
        Require.count(name, value.size(), 0, most);
        return value;
    }

    private static <T> T nested(String path, JsonNode value, Function<Fields, T> reader) {
        if (!value.isObject()) {
            throw fault(path, value, "give an object");
        }
        try {
            return reader.apply(new Fields(value));
        } catch (InvalidInputException e) {
            throw e.within(path);
        }
    }

    private static String id(String path, JsonNode value) {
        if (!value.isTextual() && !value.isIntegralNumber()) {
            throw fault(path, value, "give an id in quotes");
        }
        return Ids.check(path, value.asText());
    }

    private static InvalidInputException fault(String path, JsonNode value, String fix) {
        if (value.isContainerNode()) {
            return new InvalidInputException(path, (value.isArray() ? "is a list; " : "is an object; ") + fix);
        }
        Object shown = value.isTextual() ? value.textValue() : value;
        return new InvalidInputException(path, value.isMissingNode() || value.isNull() ? null : shown, fix);
    }
}
