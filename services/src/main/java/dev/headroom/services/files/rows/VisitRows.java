package dev.headroom.services.files.rows;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.headroom.model.InvalidInputException;
import dev.headroom.services.files.FileOptions;
import dev.headroom.services.files.cell.IntervalText;
import dev.headroom.services.files.pass.MappedTable;
import dev.headroom.services.files.pass.Repeats;
import dev.headroom.services.files.pass.Row;
import dev.headroom.services.files.pass.RowReader;
import dev.headroom.services.files.table.Columns;
import java.time.OffsetDateTime;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** One visit a row. */
public final class VisitRows implements RowReader {
    static final String OTHER_PROVIDERS =
            "|doctor|clinician|practitioner|physician|provider name|doctor name|consultant|therapist|gp|dr";

    private static final String STATUSES =
            "completed, no-show, cancelled or entered-in-error, or in-progress for a visit under way";

    private final Consumer<ObjectNode> events;
    private final Repeats repeats = new Repeats("visit");

    public VisitRows(Consumer<ObjectNode> events) {
        this.events = events;
    }

    @Override
    public List<String> fields() {
        return List.of(
                "id|visit id|appointment id|encounter id",
                "clinic|clinic id",
                "provider|provider id" + OTHER_PROVIDERS,
                "type|visit type|appointment type|appt type",
                "status|visit status|appointment status|appt status|booking status",
                "start|start time|actual start|time in|time",
                "end|end time|actual end|time out",
                Row.DURATION,
                "date|visit date|appointment date|appt date",
                Row.ZONE,
                Row.PATIENT,
                "tags",
                "updatedAt");
    }

    @Override
    public Columns arrange(Columns columns, FileOptions options) {
        return Row.withZoneColumn(columns);
    }

    @Override
    public List<String> missing(MappedTable table) {
        return withEnd(table, lackingWhoAndWhen(table));
    }

    /** What no visit, booking or shift can do without. */
    static List<String> lackingWhoAndWhen(MappedTable table) {
        List<String> missing = table.options().clinic() == null
                ? table.lacking("clinic", "provider", "start")
                : table.lacking("provider", "start");
        missing.addAll(table.lackingDateFor("start"));
        return missing;
    }

    static boolean lacksEnd(MappedTable table) {
        return !table.has("end")
                && !table.has("duration")
                && table.columns().sampled("start").stream().allMatch(text -> IntervalText.of(text) == null);
    }

    /** Visits that never began need no end, so a table that lacks nothing else is tried. */
    static List<String> withEnd(MappedTable table, List<String> missing) {
        boolean told = !missing.isEmpty() && lacksEnd(table) && !table.isJson();
        return told ? Stream.concat(missing.stream(), Stream.of("end")).toList() : missing;
    }

    @Override
    public Consumer<Row> open(MappedTable table) {
        StatusColumns statuses = new StatusColumns(table, StatusColumns.COMPLETED, STATUSES);
        table.sayUnread(statuses.positions());
        return row -> read(row, statuses);
    }

    @Override
    public Optional<Repeats> repeats() {
        return Optional.of(repeats);
    }

    private void read(Row row, StatusColumns statuses) {
        String provider = row.text("provider");
        OffsetDateTime start = row.time("start");
        OffsetDateTime end = row.end(start);
        String id = row.hasColumn("id")
                ? row.text("id")
                : assumed(row, "visit", "id", madeId(provider, start), "made of its provider and start");
        String clinic = row.site("clinic", row.table().options().clinic());
        String type = row.hasColumn("type") ? row.text("type") : assumed(row, "visit", "type", "visit", "\"visit\"");
        String status = statuses.isStated(row)
                ? statuses.of(row)
                : assumed(row, "visit", "status", StatusColumns.COMPLETED, "completed");
        ObjectNode visit = JsonNodeFactory.instance
                .objectNode()
                .put("id", id)
                .put("clinic", clinic)
                .put("provider", provider)
                .put("type", type)
                .put("status", status)
                .put("start", Row.iso(start));
        if (end != null) {
            visit.put("end", Row.iso(end));
        } else if (status.equals(StatusColumns.COMPLETED) && !row.hasColumn("end") && !row.hasColumn("duration")) {
            row.table()
                    .report()
                    .lacksColumn(
                            row.line().number(),
                            new InvalidInputException(
                                    "end",
                                    null,
                                    "a completed visit needs one, so add --column end=HEADER or --column duration=HEADER"));
            return;
        }
        row.copyPatient(visit);
        row.copyTime("updatedAt", visit);
        // The receiver may stamp the event, which must not make a repeat look different.
        int content = visit.hashCode();
        events.accept(visit);
        repeats.addEvent(row, "id", clinic + '\n' + id, content, start.toLocalDate());
    }

    /** For a row with no id. A booking gets the same, so that its visit can be matched to it. */
    static String madeId(String provider, OffsetDateTime start) {
        return provider + "@" + Row.iso(start);
    }

    /** Says what a field with no column is taken to be, and returns that. */
    static String assumed(Row row, String noun, String field, String value, String described) {
        row.note("there is no " + field + " column, so each " + noun + "'s " + field + " is " + described
                + "; to use one add --column " + field + "=HEADER");
        return value;
    }
}
