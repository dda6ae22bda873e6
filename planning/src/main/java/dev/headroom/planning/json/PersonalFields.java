package dev.headroom.planning.json;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.headroom.model.InvalidInputException;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Reads {@code patient} and {@code tags}. No message quotes either, since a wrong one may be a name or a diagnosis. */
public final class PersonalFields {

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

    /** Takes those that cannot be read out of a visit, or out of a shift's appointments. Returns what to say of them, if there were any. */
    public static @Nullable String removeUnusable(JsonNode event) {
        List<String> faults = new ArrayList<>();
        JsonNode appointments = event.path("appointments");
        if (!appointments.isArray()) {
            removeUnusable(event, "", faults);
        }
        for (int i = 0; appointments.isArray() && i < appointments.size(); i++) {
            removeUnusable(appointments.get(i), "appointments[" + i + "]", faults);
        }
        return faults.isEmpty()
                ? null
                : String.join(". ", faults.subList(0, Math.min(3, faults.size()))) + ". The event was used without "
                        + (faults.size() == 1 ? "it" : "those " + faults.size() + " fields");
    }

    private static void removeUnusable(JsonNode holder, String path, List<String> faults) {
        if (holder instanceof ObjectNode object) {
            try {
                patient(Fields.of(object));
                tags(Fields.of(object));
            } catch (InvalidInputException fault) {
                faults.add(fault.within(path).getMessage());
                object.remove(fault.field());
                removeUnusable(object, path, faults);
            }
        }
    }

    private static boolean isCode(JsonNode value, int longest) {
        return (value.isTextual() || value.isIntegralNumber())
                && value.asText().length() <= longest
                && value.asText()
                        .codePoints()
                        .noneMatch(c -> Character.isISOControl(c) || Character.getType(c) == Character.SURROGATE);
    }
}
