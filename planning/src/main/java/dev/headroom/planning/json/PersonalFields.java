package dev.headroom.planning.json;

import com.fasterxml.jackson.databind.JsonNode;
import dev.headroom.model.InvalidInputException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Reads {@code patient} and {@code tags}. No message quotes either, since a wrong one may be a name or a diagnosis. */
public final class PersonalFields {
    public static final List<String> NAMES = List.of("patient", "tags");
    public static final int MOST_TAGS = 8;
    public static final int LONGEST_TAG = 40;
    private static final int LONGEST_KEY = 200;

    private PersonalFields() {}

    public static @Nullable String patient(Fields fields) {
        JsonNode key = fields.node("patient");
        if (key != null && !isCode(key, LONGEST_KEY)) {
            throw new InvalidInputException(
                    "patient", "is not a key; give text of up to " + LONGEST_KEY + " characters, or a whole number");
        }
        return key == null || key.asText().isBlank() ? null : key.asText().strip();
    }

    /** Sorted, and each once. */
    public static List<String> tags(Fields fields) {
        JsonNode tags = fields.node("tags");
        if (tags == null) {
            return List.of();
        }
        if (!tags.isArray()
                || tags.size() > MOST_TAGS
                || !tags.valueStream().allMatch(tag -> isCode(tag, LONGEST_TAG))) {
            throw new InvalidInputException(
                    "tags",
                    "is not a list of codes; give up to " + MOST_TAGS + ", each of up to " + LONGEST_TAG
                            + " printable characters");
        }
        return tags.valueStream()
                .map(tag -> tag.asText().strip())
                .filter(tag -> !tag.isEmpty())
                .distinct()
                .sorted()
                .toList();
    }

    private static boolean isCode(JsonNode value, int longest) {
        return (value.isTextual() || value.isIntegralNumber())
                && value.asText().length() <= longest
                && value.asText()
                        .codePoints()
                        .noneMatch(c -> Character.isISOControl(c) || Character.getType(c) == Character.SURROGATE);
    }
}
