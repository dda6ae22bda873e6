package dev.headroom.services.files.rows;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.time.OffsetDateTime;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** One appointment a row, in the order to be seen, with its shift's fields repeated; or one whole shift a row. */
public final class ShiftRows implements RowReader {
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
                "appointment|appointment id",
                "type|appointment type|visit type",
                "bookedMinutes",
                "showProbability",
                "pinnedStart",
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
    public void read(Row row) {
        // Beside a shift column, a plain id is the appointment's.
        boolean named = row.hasColumn("shift");
        String clinic = row.site("clinic", row.file.options.clinic());
        String id = row.text(named ? "shift" : "id");
        shifts.add("shift " + id + " of " + clinic, row, row.has("appointments"), shift -> {
            OffsetDateTime start = row.time("start");
            Gathered.agree(shift, shiftFields(row, clinic, id, start));
            ArrayNode appointments = shift.withArrayProperty("appointments");
            String idField = named && !row.hasColumn("appointment") ? "id" : "appointment";
            if (row.has("appointments")) {
                shift.set("appointments", listed(row, start));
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
        Stream.of("cancelled", "freeOrder", "extremal").filter(row::flag).forEach(field -> shift.put(field, true));
        Stream.of("costs", "model", "overtimeRisk")
                .filter(row::has)
                .forEach(field -> shift.set(field, row.json(field)));
        row.copyTime("freezeAt", shift);
        row.copyTime("updatedAt", shift);
        return shift;
    }

    /** Pins in a JSON list may be written in all the ways that the shift's own times may. */
    private static JsonNode listed(Row row, OffsetDateTime shiftStart) {
        JsonNode appointments = row.json("appointments");
        for (JsonNode appointment : appointments) {
            if (appointment instanceof ObjectNode booking
                    && booking.path("pinnedStart").isTextual()) {
                booking.put(
                        "pinnedStart",
                        Row.iso(row.time(
                                "pinnedStart", booking.path("pinnedStart").asText(), shiftStart)));
            }
        }
        return appointments;
    }

    private static ObjectNode appointment(Row row, String id, OffsetDateTime shiftStart) {
        ObjectNode appointment =
                JsonNodeFactory.instance.objectNode().put("id", id).put("type", row.text("type"));
        Stream.of("bookedMinutes", "showProbability", "waitingCost")
                .filter(row::has)
                .forEach(field -> appointment.put(field, row.number(field)));
        if (row.has("pinnedStart")) {
            appointment.put("pinnedStart", Row.iso(row.time("pinnedStart", shiftStart)));
        }
        return appointment;
    }
}
