package dev.headroom.services.files.rows;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.headroom.model.InvalidInputException;
import dev.headroom.model.Require;
import dev.headroom.planning.json.Ids;
import dev.headroom.services.files.Remark;
import dev.headroom.services.files.pass.MappedTable;
import dev.headroom.services.files.pass.Row;
import dev.headroom.services.files.pass.RowReader;
import java.time.Duration;
import java.time.LocalDate;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.regex.Pattern;

/** One operation a row, yet to be done. It gives the cases of each clinic's day. */
public final class CaseRows implements RowReader {
    private static final Remark LEFT = new Remark("row", "cancelled, and so on no list");
    private static final Pattern ROOM_GAP = Pattern.compile("\\s*[,;|]\\s*");

    public record Day(String clinic, LocalDate date) {}

    /** {@code rooms} are those that the rows name, as booked or as allowed. */
    public record Booked(Map<String, ObjectNode> cases, Set<String> rooms) {}

    private final LocalDate usualDate;
    private final Map<Day, Booked> days =
            new TreeMap<>(Comparator.comparing(Day::date).thenComparing(Day::clinic));

    /** {@code usualDate} is for a file that gives none. */
    public CaseRows(LocalDate usualDate) {
        this.usualDate = usualDate;
    }

    public Map<Day, Booked> days() {
        return days;
    }

    @Override
    public List<String> fields() {
        return List.of(
                "id|case|case id|case number|case no|operation id|ref|reference",
                "clinic|hospital",
                "provider|surgeon|surgeon id|primary surgeon|consultant|doctor",
                "type|procedure|procedure code|procedure name|operation|operation name|case type|visit type",
                "date|surgery date|operation date|case date|day",
                "start|start time|scheduled start|planned start",
                Row.DURATION
                        + "|booked minutes|booked min|booked duration|scheduled minutes|estimated minutes|est minutes|est min|est duration|estimated duration|expected minutes|planned minutes|length|mins",
                "rooms|allowed rooms|theatres|allowed theatres",
                "room|theatre|theater|or|operating room",
                "status|case status");
    }

    @Override
    public List<String> missing(MappedTable table) {
        return table.lacking("provider", "type");
    }

    @Override
    public Consumer<Row> open(MappedTable table) {
        StatusColumns statuses = new StatusColumns(table, StatusColumns.BOOKED, "booked or cancelled");
        table.sayUnread(statuses.positions());
        return row -> {
            if (StatusColumns.LEAVING.contains(statuses.of(row))) {
                row.tally(LEFT, null);
            } else {
                read(row);
            }
        };
    }

    private void read(Row row) {
        String id = row.hasColumn("id") ? row.text("id") : "line-" + row.line().number();
        ObjectNode operation = JsonNodeFactory.instance
                .objectNode()
                .put("id", Ids.check("id", id))
                .put("provider", Ids.check("provider", row.text("provider")))
                .put("type", Ids.check("type", row.text("type")));
        Duration booked = row.duration();
        if (booked != null) {
            operation.put("bookedMinutes", Require.between("duration", booked.toMillis() / 60_000.0, 0.1, 1440));
        }
        List<String> allowed = row.has("rooms") ? List.of(ROOM_GAP.split(row.text("rooms"))) : List.of();
        allowed.forEach(room -> operation.withArrayProperty("rooms").add(Ids.check("rooms", room)));
        Booked day = days.computeIfAbsent(
                new Day(row.site("clinic", row.table().options().clinic()), date(row)),
                key -> new Booked(new LinkedHashMap<>(), new TreeSet<>()));
        if (day.cases().putIfAbsent(id, operation) != null) {
            throw new InvalidInputException(
                    "id", id, "an earlier case of that day has it; give each its own, or add --leave HEADER");
        }
        day.rooms().addAll(allowed);
        if (row.has("room")) {
            day.rooms().add(Ids.check("room", row.text("room")));
            row.note(
                    "the room column names the rooms that there are, and any case may move; to hold one to some, list them in a column called rooms");
        }
        if (row.has("start")) {
            row.note("booked start times are not kept, as each room's cases get new ones");
        }
    }

    private LocalDate date(Row row) {
        if (row.hasColumn("date")) {
            LocalDate date = row.date();
            if (date == null) {
                throw new InvalidInputException("date", null, "fill in the cell");
            }
            return date;
        }
        if (row.has("start") && !row.text("start").matches("(?i)\\d{1,2}[:.]\\d\\d(:\\d\\d)?( ?[ap]m)?")) {
            return row.time("start").toLocalDate();
        }
        row.note("there is no date column, so the cases are for " + usualDate + "; for another day add --day");
        return usualDate;
    }
}
