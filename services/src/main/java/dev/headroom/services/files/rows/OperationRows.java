package dev.headroom.services.files.rows;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;

/** One operation a row: visits, under a theatre's headers too, and with the gaps that theatre systems leave. */
public final class OperationRows implements RowReader {
    /** Stands for a provider or a type that a row leaves out. */
    public static final String UNKNOWN = "unknown";

    private static final String ONE_CLINIC = "hospital";
    private static final Map<String, String> MORE_HEADERS = Map.of(
            "id", "|case id|case number|operation id",
            "clinic", "|hospital",
            "provider", "|surgeon|surgeon id|primary surgeon",
            "type", "|procedure|procedure code|procedure name|operation|operation name",
            "status", "|case status",
            "start", "|wheels in|in room|room in|case start",
            "end", "|wheels out|out of room|room out|case end",
            "date", "|surgery date|operation date|case date");

    private final VisitRows visits;

    OperationRows(Consumer<ObjectNode> events) {
        visits = new VisitRows(events);
    }

    @Override
    public List<String> fields() {
        return visits.fields().stream()
                .map(headers -> headers + MORE_HEADERS.getOrDefault(headers.split("\\|", 2)[0], ""))
                .toList();
    }

    @Override
    public void read(Row row) {
        Row whole = row;
        for (String field : List.of("provider", "type")) {
            if (!row.has(field)) {
                whole = whole.with(field, UNKNOWN);
                row.file.report.note(
                        row.hasColumn(field)
                                ? "some rows have no " + field + ", so theirs is \"" + UNKNOWN + "\""
                                : "there is no " + field + " column, so each operation's is \"" + UNKNOWN
                                        + "\"; to use one add --column " + field + "=HEADER");
            }
        }
        if (!row.hasColumn("clinic") && row.file.options.clinic() == null) {
            whole = whole.with("clinic", ONE_CLINIC);
        }
        // A team starts several operations at once, so a provider and a start do not tell them apart.
        if (!row.hasColumn("id")) {
            whole = whole.with("id", "line-" + row.line.number());
            row.file.report.note(
                    "there is no id column, so each row is one operation; to use one add --column id=HEADER");
        }
        visits.read(whole);
    }
}
