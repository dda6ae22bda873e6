package dev.headroom.services.files.rows;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.headroom.model.InvalidInputException;
import dev.headroom.services.files.table.Vocabulary;
import java.time.OffsetDateTime;
import java.util.List;
import java.util.function.Consumer;

/** One visit a row. */
public final class VisitRows implements RowReader {
    private final Consumer<ObjectNode> events;

    public VisitRows(Consumer<ObjectNode> events) {
        this.events = events;
    }

    @Override
    public List<String> fields() {
        return List.of(
                "id|visit id|appointment id|encounter id",
                "clinic|clinic id",
                "provider|provider id",
                "type|visit type|appointment type",
                "status|visit status|appointment status",
                "start|start time|time",
                "end|end time",
                Row.DURATION,
                "date|visit date",
                Row.PATIENT,
                "tags",
                "updatedAt");
    }

    @Override
    public void read(Row row) {
        String provider = row.text("provider");
        OffsetDateTime start = row.time("start");
        OffsetDateTime end = row.end(start);
        ObjectNode visit = JsonNodeFactory.instance
                .objectNode()
                .put("id", text(row, "id", provider + "@" + Row.iso(start), "made of its provider and start"))
                .put("clinic", row.site("clinic", row.file.options.clinic()))
                .put("provider", provider)
                .put("type", text(row, "type", "visit", "\"visit\""))
                .put("status", status(text(row, "status", "completed", "completed")))
                .put("start", Row.iso(start));
        if (end != null) {
            visit.put("end", Row.iso(end));
        }
        row.copyPatient(visit);
        row.copyTime("updatedAt", visit);
        events.accept(visit);
    }

    private static String text(Row row, String field, String fallback, String described) {
        if (row.hasColumn(field)) {
            return row.text(field);
        }
        row.file.report.note("there is no " + field + " column, so each visit's " + field + " is " + described
                + "; to use one add --column " + field + "=HEADER");
        return fallback;
    }

    private static String status(String written) {
        return switch (Vocabulary.key(written)) {
            case "completed", "complete", "finished", "fulfilled", "attended", "seen", "done", "checkedout" ->
                "completed";
            case "noshow", "noshowed", "didnotattend", "dna", "missed" -> "no-show";
            case "cancelled", "canceled" -> "cancelled";
            case "inprogress", "started" -> "in-progress";
            case "enteredinerror", "deleted" -> "entered-in-error";
            default ->
                throw new InvalidInputException(
                        "status",
                        written,
                        "give completed, no-show, cancelled or entered-in-error, or in-progress for a visit under way");
        };
    }
}
