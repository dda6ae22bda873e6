package dev.headroom.services.files.rows;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.headroom.services.files.FileOptions;
import dev.headroom.services.files.pass.MappedTable;
import dev.headroom.services.files.pass.Repeats;
import dev.headroom.services.files.pass.Row;
import dev.headroom.services.files.pass.RowReader;
import dev.headroom.services.files.table.Columns;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;

/** One operation a row: visits, under a theatre's headers too, and with the gaps that theatre systems leave. */
public final class OperationRows implements RowReader {
    /** Stands for a provider or a type that a row leaves out. */
    public static final String UNKNOWN = "unknown";

    private static final String ONE_CLINIC = "hospital";
    private static final Map<String, String> MORE_HEADERS = Map.of(
            "id", "|case id|case number|operation id",
            "clinic", "|hospital",
            "provider", "|surgeon|surgeon id|primary surgeon" + VisitRows.OTHER_PROVIDERS,
            "type", "|procedure|procedure code|procedure name|operation|operation name",
            "status", "|case status",
            "start", "|wheels in|in room|room in|case start",
            "end", "|wheels out|out of room|room out|case end",
            "date", "|surgery date|operation date|case date");

    private final VisitRows visits;

    public OperationRows(Consumer<ObjectNode> events) {
        visits = new VisitRows(events);
    }

    @Override
    public List<String> fields() {
        return visits.fields().stream()
                .map(headers -> headers.replace(VisitRows.OTHER_PROVIDERS, ""))
                .map(headers -> headers + MORE_HEADERS.getOrDefault(headers.split("\\|", 2)[0], ""))
                .toList();
    }

    @Override
    public Columns arrange(Columns columns, FileOptions options) {
        return visits.arrange(columns, options);
    }

    @Override
    public List<String> missing(MappedTable table) {
        return VisitRows.withEnd(table, table.lacking("start"));
    }

    @Override
    public Consumer<Row> open(MappedTable table) {
        Consumer<Row> rows = visits.open(table);
        return row -> rows.accept(completed(row));
    }

    @Override
    public Optional<Repeats> repeats() {
        return visits.repeats();
    }

    private static Row completed(Row row) {
        Row whole = row;
        for (String field : List.of("provider", "type")) {
            if (!row.has(field)) {
                whole = whole.with(field, UNKNOWN);
                row.note(
                        row.hasColumn(field)
                                ? "some rows have no " + field + ", so theirs is \"" + UNKNOWN + "\""
                                : "there is no " + field + " column, so each operation's is \"" + UNKNOWN
                                        + "\"; to use one add --column " + field + "=HEADER");
            }
        }
        if (!row.hasColumn("clinic") && row.table().options().clinic() == null) {
            whole = whole.with("clinic", ONE_CLINIC);
        }
        // A team starts several operations at once, so a provider and a start do not tell them apart.
        if (!row.hasColumn("id")) {
            whole = whole.with(
                    "id", "line-" + row.table().report().line(row.line().number()));
            row.note("there is no id column, so each row is one operation; to use one add --column id=HEADER");
        }
        return whole;
    }
}
