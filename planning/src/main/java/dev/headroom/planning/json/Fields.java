package dev.headroom.planning.json;

import com.fasterxml.jackson.databind.JsonNode;
import dev.headroom.model.InvalidInputException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Reads the fields of a JSON object. A null counts as absent.
 *
 * <p>Every error is an {@link InvalidInputException} that names the field's whole path. That includes the ones thrown
 * by a record's constructor inside the reader given to {@link #object} or {@link #objects}.
 */
public final class Fields {
    private final JsonNode object;
    /** The names asked for so far; null when unknown fields are ignored. */
    private final @Nullable Set<String> known;

    private Fields(JsonNode object, boolean strict) {
        this.object = object;
        this.known = strict ? new LinkedHashSet<>() : null;
    }

    /** For events: unknown fields are ignored. */
    public static Fields of(JsonNode value) {
        return new Fields(Values.object("the input", value), false);
    }

    public static Fields parse(byte[] utf8) {
        return of(JsonText.parse(utf8));
    }

    public static Fields parse(String text) {
        return of(JsonText.parse(text));
    }

    /** For files: a field that the reader never asks for is an error, at any depth. */
    public static <T> T strictly(JsonNode value, Function<Fields, T> reader) {
        return new Fields(Values.object("the input", value), true).readAll(reader);
    }

    public boolean has(String name) {
        return node(name) != null;
    }

    /** Lets a file have this field, whatever its value. */
    public void ignore(String name) {
        if (known != null) {
            known.add(name);
        }
    }

    public @Nullable JsonNode node(String name) {
        ignore(name);
        JsonNode value = object.get(name);
        return value == null || value.isNull() ? null : value;
    }

    public String text(String name) {
        return required(name, Values::text);
    }

    public @Nullable String optionalText(String name) {
        return has(name) ? text(name) : null;
    }

    /** Short printable text, or a whole number read as text. */
    public String id(String name) {
        return required(name, Values::id);
    }

    public @Nullable String optionalId(String name) {
        return has(name) ? id(name) : null;
    }

    public String choice(String name, List<String> choices) {
        String given = optionalText(name);
        if (given == null || !choices.contains(given)) {
            throw new InvalidInputException(name, given, Spelling.choose(given == null ? "" : given, choices));
        }
        return given;
    }

    public String choice(String name, List<String> choices, String fallback) {
        return has(name) ? choice(name, choices) : fallback;
    }

    public double number(String name) {
        return required(name, Values::number);
    }

    public double number(String name, double fallback) {
        return has(name) ? number(name) : fallback;
    }

    public @Nullable Double optionalNumber(String name) {
        return has(name) ? number(name) : null;
    }

    public int integer(String name) {
        return required(name, Values::integer);
    }

    public int integer(String name, int fallback) {
        return has(name) ? integer(name) : fallback;
    }

    public @Nullable Integer optionalInteger(String name) {
        return has(name) ? integer(name) : null;
    }

    public boolean flag(String name, boolean fallback) {
        return has(name) ? required(name, Values::flag) : fallback;
    }

    public Instant instant(String name) {
        return required(name, Values::instant);
    }

    public @Nullable Instant optionalInstant(String name) {
        return has(name) ? instant(name) : null;
    }

    public double[] numbers(String name) {
        return required(name, Values::numbers);
    }

    /** Rows of numbers, whose lengths may differ. */
    public double[][] matrix(String name) {
        return list(name, Values::numbers).toArray(double[][]::new);
    }

    public List<String> ids(String name) {
        return list(name, Values::id);
    }

    public List<Integer> integers(String name) {
        return list(name, Values::integer);
    }

    /** An object whose keys are the user's own, in the order given. */
    public Map<String, Double> numbersByName(String name) {
        Map<String, Double> numbers = new LinkedHashMap<>();
        for (Map.Entry<String, JsonNode> entry : required(name, Values::object).properties()) {
            numbers.put(entry.getKey(), Values.number(name + "." + printable(entry.getKey()), entry.getValue()));
        }
        return numbers;
    }

    /** An object of objects whose keys are the user's own, in the order given. */
    public <T> Map<String, T> objectsByName(String name, Function<Fields, T> reader) {
        Map<String, T> objects = new LinkedHashMap<>();
        for (Map.Entry<String, JsonNode> entry : required(name, Values::object).properties()) {
            objects.put(entry.getKey(), nested(name + "." + printable(entry.getKey()), entry.getValue(), reader));
        }
        return objects;
    }

    public <T> T object(String name, Function<Fields, T> reader) {
        return required(name, (field, value) -> nested(field, value, reader));
    }

    public <T> @Nullable T optionalObject(String name, Function<Fields, T> reader) {
        return has(name) ? object(name, reader) : null;
    }

    public <T> T object(String name, Function<Fields, T> reader, T fallback) {
        return has(name) ? object(name, reader) : fallback;
    }

    public <T> List<T> objects(String name, Function<Fields, T> reader) {
        return list(name, (field, value) -> nested(field, value, reader));
    }

    /** Empty when the field is absent. */
    public <T> List<T> optionalObjects(String name, Function<Fields, T> reader) {
        return has(name) ? objects(name, reader) : List.of();
    }

    private <T> List<T> list(String name, BiFunction<String, JsonNode, T> entry) {
        return required(name, (field, value) -> Values.list(field, value, entry));
    }

    private <T> T required(String name, BiFunction<String, @Nullable JsonNode, T> convert) {
        JsonNode value = node(name);
        if (value == null && known != null) {
            Spelling.nearest(name, unknown(known)).ifPresent(misspelt -> {
                throw new InvalidInputException(name, null, "did you mean it by \"" + printable(misspelt) + "\"?");
            });
        }
        return convert.apply(name, value);
    }

    private <T> T nested(String field, @Nullable JsonNode value, Function<Fields, T> reader) {
        Fields fields = new Fields(Values.object(field, value), known != null);
        try {
            return fields.readAll(reader);
        } catch (InvalidInputException e) {
            throw e.within(field);
        }
    }

    private <T> T readAll(Function<Fields, T> reader) {
        T value = reader.apply(this);
        if (known != null) {
            List<String> unknown = unknown(known);
            if (!unknown.isEmpty()) {
                String name = unknown.get(0);
                throw new InvalidInputException(
                        printable(name), "is not a known field; " + Spelling.choose(name, known));
            }
        }
        return value;
    }

    private List<String> unknown(Set<String> asked) {
        List<String> names = new ArrayList<>();
        object.fieldNames().forEachRemaining(names::add);
        names.removeAll(asked);
        return names;
    }

    private static String printable(String name) {
        String cut = name.length() > 80 ? name.substring(0, 80) + "..." : name;
        return cut.chars().anyMatch(Character::isISOControl) ? cut.replaceAll("\\p{Cc}", "?") : cut;
    }
}
