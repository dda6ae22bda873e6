package dev.headroom.services.files.rows;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.headroom.model.InvalidInputException;
import dev.headroom.planning.codec.PatientKeys;
import dev.headroom.planning.json.Fields;
import dev.headroom.planning.json.PersonalFields;
import dev.headroom.services.files.FileOptions;
import dev.headroom.services.files.pass.MappedTable;
import dev.headroom.services.files.pass.Row;
import dev.headroom.services.files.pass.RowReader;
import dev.headroom.services.files.table.Columns;
import java.time.OffsetDateTime;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** One appointment a row, in the order to be seen, with its shift's fields repeated; or one whole shift a row. */
public final class ShiftRows implements RowReader {
    private static final List<String> TIMES = List.of("pinnedStart", "toldStart", "earliest", "latest");

    private static final String BOOKINGS =
            "start and end are the shift's; for a sheet in which each row has its own time, use import bookings";

    private final Gathered shifts;

    public ShiftRows(Consumer<ObjectNode> events) {
        shifts = new Gathered(events);
    }

    @Override
    public List<String> fields() {
        return List.of(
                "shift|shift id",
                "id",
                "clinic|clinic id",
                "provider|provider id",
                "start|shift start|start time",
                "end|shift end|end time",
                Row.DURATION,
                "date",
                Row.ZONE,
                "appointment|appointment id",
                "type|appointment type|visit type",
                "bookedMinutes",
                "showProbability",
                "pinnedStart",
                "toldStart|told time",
                "earliest",
                "latest",
                Row.PATIENT,
                "tags",
                "maxMove",
                "breaks",
                "expectedAppointments",
                "roundTo",
                "freezeAt",
                "cancelled|canceled",
                "freeOrder",
                "extremal",
                "waitingCost",
                "appointments",
                "costs",
                "model",
                "overtimeRisk",
                "updatedAt");
    }

    @Override
    public Columns arrange(Columns columns, FileOptions options) {
        return Row.withZoneColumn(columns);
    }

    @Override
    public List<String> missing(MappedTable table) {
        List<String> missing = table.has("id") ? new ArrayList<>() : table.lacking("shift");
        missing.addAll(VisitRows.lackingWhoAndWhen(table));
        if (VisitRows.lacksEnd(table)) {
            missing.add("end");
        }
        if (!table.has("appointments") && !table.has("cancelled")) {
            missing.addAll(
                    table.has("shift") && table.has("id")
                            ? table.lacking("type")
                            : table.lacking("appointment", "type"));
        }
        if (missing.contains("shift") && !table.isJson()) {
            table.report().note(BOOKINGS);
        }
        return missing;
    }

    @Override
    public Consumer<Row> open(MappedTable table) {
        table.sayUnread(List.of());
        return this::read;
    }

    private void read(Row row) {
        // Beside a shift column, a plain id is the appointment's.
        boolean named = row.hasColumn("shift");
        String clinic = row.site("clinic", row.table().options().clinic());
        String id = row.text(named ? "shift" : "id");
        shifts.add("shift " + id + " of " + clinic, row, row.has("appointments"), shift -> {
            OffsetDateTime start = row.time("start");
            if (shift.has("start") && !shift.path("start").asText().equals(Row.iso(start))) {
                row.note(BOOKINGS);
            }
            Gathered.agree(shift, shiftFields(row, clinic, id, start));
            ArrayNode appointments = shift.withArrayProperty("appointments");
            String idField = named && !row.hasColumn("appointment") ? "id" : "appointment";
            if (row.has("appointments")) {
                shift.set("appointments", listed(row, "appointments", TIMES, start));
            } else if (row.has("type") || row.has(idField) || !row.flag("cancelled")) {
                appointments.add(appointment(row, row.text(idField), start));
            }
        });
    }

    @Override
    public List<String> finish() {
        return shifts.finish();
    }

    private static ObjectNode shiftFields(Row row, String clinic, String id, OffsetDateTime start) {
        OffsetDateTime end = row.end(start);
        ObjectNode shift = JsonNodeFactory.instance
                .objectNode()
                .put("id", id)
                .put("clinic", clinic)
                .put("provider", row.text("provider"))
                .put("start", Row.iso(start))
                .put("end", Row.iso(end == null ? row.time("end") : end));
        if (row.has("roundTo")) {
            shift.put("roundTo", row.number("roundTo"));
        }
        if (row.has("expectedAppointments")) {
            shift.put("expectedAppointments", row.number("expectedAppointments"));
        }
        if (row.has("maxMove")) {
            shift.set(
                    "maxMove",
                    row.text("maxMove").startsWith("{")
                            ? row.json("maxMove")
                            : shift.numberNode(row.number("maxMove")));
        }
        if (row.has("breaks")) {
            shift.set(
                    "breaks",
                    row.text("breaks").startsWith("[")
                            ? listed(row, "breaks", List.of("start", "end"), start)
                            : breaks(row, start));
        }
        Stream.of("cancelled", "freeOrder", "extremal").filter(row::flag).forEach(field -> shift.put(field, true));
        Stream.of("costs", "model", "overtimeRisk")
                .filter(row::has)
                .forEach(field -> shift.set(field, row.json(field)));
        row.copyTime("freezeAt", shift);
        row.copyTime("updatedAt", shift);
        return shift;
    }

    /** Times in a JSON list may be written in all the ways that the shift's own may. */
    private static JsonNode listed(Row row, String field, List<String> times, OffsetDateTime shiftStart) {
        JsonNode list = row.json(field);
        for (JsonNode entry : list) {
            if (entry instanceof ObjectNode object) {
                times.stream()
                        .filter(time -> object.path(time).isTextual())
                        .forEach(time -> object.put(
                                time, Row.iso(row.time(time, object.path(time).asText(), shiftStart))));
                String patient = PersonalFields.patient(Fields.of(object));
                if (patient != null) {
                    object.put("patient", PatientKeys.digest(patient));
                }
            }
        }
        return list;
    }

    /** As in {@code 10:30-10:45; 12:00-13:00}. */
    private static ArrayNode breaks(Row row, OffsetDateTime shiftStart) {
        ArrayNode breaks = JsonNodeFactory.instance.arrayNode();
        for (String written : row.text("breaks").split("[;,]", -1)) {
            String[] ends = written.split("[-\u2013]", -1);
            if (ends.length != 2) {
                throw new InvalidInputException(
                        "breaks", row.text("breaks"), "give times such as 10:30-10:45; 12:00-13:00");
            }
            breaks.addObject()
                    .put("start", Row.iso(row.time("breaks", ends[0].strip(), shiftStart)))
                    .put("end", Row.iso(row.time("breaks", ends[1].strip(), shiftStart)));
        }
        return breaks;
    }

    static ObjectNode appointment(Row row, String id, OffsetDateTime shiftStart) {
        ObjectNode appointment =
                JsonNodeFactory.instance.objectNode().put("id", id).put("type", row.text("type"));
        Stream.of("bookedMinutes", "showProbability", "waitingCost")
                .filter(row::has)
                .forEach(field -> appointment.put(field, row.number(field)));
        TIMES.stream().filter(row::has).forEach(time -> appointment.put(time, Row.iso(row.time(time, shiftStart))));
        row.copyPatient(appointment);
        return appointment;
    }
}
