package dev.headroom.planning.json;

import com.fasterxml.jackson.databind.JsonNode;
import dev.headroom.model.InvalidInputException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;

/** Converts one JSON value, or says what was expected in its place. A null value is a missing one. */
final class Values {
    private Values() {}

    static String text(String field, @Nullable JsonNode value) {
        if (value == null || !value.isTextual()) {
            throw refuse(field, value, "give text in double quotes");
        }
        return value.textValue();
    }

    static String id(String field, @Nullable JsonNode value) {
        return Ids.check(field, value != null && value.isIntegralNumber() ? value.asText() : text(field, value));
    }

    static double number(String field, @Nullable JsonNode value) {
        if (value == null || !value.isNumber() || !Double.isFinite(value.doubleValue())) {
            throw refuse(field, value, "give a number" + (value != null && value.isTextual() ? " without quotes" : ""));
        }
        return value.doubleValue();
    }

    static int integer(String field, @Nullable JsonNode value) {
        if (value == null || !value.isNumber() || value.doubleValue() != value.intValue()) {
            throw refuse(field, value, "give a whole number");
        }
        return value.intValue();
    }

    static boolean flag(String field, @Nullable JsonNode value) {
        if (value == null || !value.isBoolean()) {
            throw refuse(field, value, "give true or false");
        }
        return value.booleanValue();
    }

    static Instant instant(String field, @Nullable JsonNode value) {
        String fix = "give an ISO 8601 time with an offset, such as 2026-03-02T09:00:00+01:00";
        Instant instant = value != null && value.isTextual() ? Instants.parse(value.textValue()) : null;
        if (instant == null) {
            boolean atAnEnd = value != null && value.asText().matches("(000[01]|9999)-.*");
            throw refuse(field, value, fix + (atAnEnd ? ", in the years 1 to 9999 of UTC" : ""));
        }
        return instant;
    }

    static double[] numbers(String field, @Nullable JsonNode value) {
        if (value == null || !value.isArray()) {
            throw refuse(field, value, "give a list of numbers in square brackets");
        }
        double[] numbers = new double[value.size()];
        for (int i = 0; i < numbers.length; i++) {
            JsonNode entry = value.get(i);
            boolean plain = entry.isNumber() && Double.isFinite(entry.doubleValue());
            numbers[i] = plain ? entry.doubleValue() : number(field + "[" + i + "]", entry);
        }
        return numbers;
    }

    static <T> List<T> list(String field, @Nullable JsonNode value, BiFunction<String, JsonNode, T> entry) {
        if (value == null || !value.isArray()) {
            throw refuse(field, value, "give a list in square brackets");
        }
        List<T> list = new ArrayList<>(value.size());
        for (int i = 0; i < value.size(); i++) {
            list.add(entry.apply(field + "[" + i + "]", value.get(i)));
        }
        return List.copyOf(list);
    }

    static JsonNode object(String field, @Nullable JsonNode value) {
        if (value == null || !value.isObject()) {
            // A whole record that is only text may be anything, a patient's name included.
            throw value != null && value.isTextual() && field.equals("the input")
                    ? new InvalidInputException(field, "is text; give a JSON object in braces")
                    : refuse(field, value, "give a JSON object in braces");
        }
        return value;
    }

    /** Lists and objects are not echoed: they may be long, and may hold personal details. */
    private static InvalidInputException refuse(String field, @Nullable JsonNode value, String fix) {
        if (value != null && value.isContainerNode()) {
            return new InvalidInputException(field, "is " + (value.isArray() ? "a list; " : "an object; ") + fix);
        }
        return new InvalidInputException(field, value != null && value.isTextual() ? value.textValue() : value, fix);
    }
}
