package dev.headroom.services.files.rows;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.headroom.model.InvalidInputException;
import dev.headroom.services.files.Remark;
import dev.headroom.services.files.pass.Row;
import java.time.Instant;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;

/**
 * Events that several rows make up, held until every file is read. One with a bad row is withheld whole: it would
 * replace the event that the service has, and so drop an appointment or a point.
 */
final class Gathered {
    private static final Remark REPLACING =
            new Remark("whole event", "in place of an earlier one of the same identity");

    private static final class Draft {
        final ObjectNode event = JsonNodeFactory.instance.objectNode();
        String place = "";
        boolean spoiled;
    }

    private final Consumer<ObjectNode> events;
    private final Map<String, Draft> drafts = new LinkedHashMap<>();

    Gathered(Consumer<ObjectNode> events) {
        this.events = events;
    }

    /** @param whole whether the row is a whole event, which takes the place of what came before it */
    void add(String name, Row row, boolean whole, Consumer<ObjectNode> change) {
        if (whole && drafts.put(name, new Draft()) != null) {
            row.tally(REPLACING, null);
        }
        Draft draft = drafts.computeIfAbsent(name, key -> new Draft());
        if (draft.place.isEmpty()) {
            draft.place = row.table().report().place(row.line().number());
        }
        try {
            change.accept(draft.event);
        } catch (InvalidInputException e) {
            draft.spoiled = true;
            throw e;
        }
    }

    /** Adds a row's fields to its event, whose other rows may only repeat them. */
    static void agree(ObjectNode event, ObjectNode fields) {
        for (Map.Entry<String, JsonNode> field : fields.properties()) {
            JsonNode before = event.get(field.getKey());
            JsonNode now = field.getValue();
            if (before != null && !before.equals(now)) {
                if (!field.getKey().equals("updatedAt")) {
                    throw new InvalidInputException(
                            field.getKey(), now, "an earlier row has " + before + "; make them agree");
                }
                now = Instant.parse(before.asText()).isAfter(Instant.parse(now.asText())) ? before : now;
            }
            event.set(field.getKey(), now);
        }
    }

    List<String> finish() {
        List<String> faults = new ArrayList<>();
        drafts.forEach((name, draft) -> {
            try {
                if (draft.spoiled) {
                    faults.add(draft.place + ": " + name + " is left out, because it has a bad row");
                } else {
                    events.accept(draft.event);
                }
            } catch (InvalidInputException e) {
                faults.add(draft.place + ": in " + name + ", " + e.getMessage());
            }
        });
        return faults;
    }
}
