package dev.headroom.services.export;

import com.fasterxml.jackson.databind.JsonNode;
import java.time.ZoneId;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Allocations as a row for each case, in each room's running order, and a row for each room. */
public final class AllocationSheets {
    private AllocationSheets() {}

    public static List<Sheet> of(Stream<JsonNode> allocations, ZoneId zone) {
        Sheet cases = new Sheet(
                "Cases",
                "Date",
                "Room",
                "Case",
                "Surgeon",
                "Type",
                "Ready at",
                "Expected start",
                "Expected length (min)",
                "Chance of overtime (%)",
                "Zone",
                "Clinic",
                "List",
                "Notes");
        Sheet rooms = new Sheet(
                "Rooms", "Date", "Room", "Cases", "Available (min)", "Expected use (min)", "Chance of overtime (%)");
        allocations.forEachOrdered(allocation -> {
            int first = cases.rows().size();
            Map<String, JsonNode> unroomed = new LinkedHashMap<>();
            allocation.path("cases").forEach(each -> unroomed.put(each.get("id").asText(), each));
            for (JsonNode room : allocation.path("rooms")) {
                inRoom(place(rooms.addRow(), allocation, zone), room)
                        .number("Cases", room.path("cases").size(), 0)
                        .number("Available (min)", room.path("minutes"), 0)
                        .number("Expected use (min)", room.path("expectedMinutes"), 0);
                for (JsonNode id : room.path("cases")) {
                    Optional.ofNullable(unroomed.remove(id.asText()))
                            .ifPresent(each -> inRoom(operation(cases, allocation, each, zone), room));
                }
            }
            unroomed.values()
                    .forEach(each -> operation(cases, allocation, each, zone).text("Notes", "has no room"));
            allocation
                    .path("closedRooms")
                    .forEach(id -> place(rooms.addRow(), allocation, zone)
                            .text("Room", id)
                            .text("Notes", "stays closed"));
            Sheet.Entries head =
                    cases.rows().size() > first ? cases.rows().get(first) : place(cases.addRow(), allocation, zone);
            head.text(
                    "Notes",
                    Stream.of(Sheet.written(head.get("Notes")), Sheet.notes(allocation))
                            .filter(note -> !note.isEmpty())
                            .collect(Collectors.joining("; ")));
        });
        return List.of(cases, rooms);
    }

    private static Sheet.Entries operation(Sheet cases, JsonNode allocation, JsonNode each, ZoneId zone) {
        return place(cases.addRow(), allocation, zone)
                .text("Case", each.path("id"))
                .text("Surgeon", each.path("provider"))
                .text("Type", each.path("type"))
                .time("Ready at", each.path("start"), zone)
                .minute("Expected start", each.path("expectedStart"), zone)
                .number("Expected length (min)", each.path("mean"), 0);
    }

    private static Sheet.Entries inRoom(Sheet.Entries row, JsonNode room) {
        return row.text("Room", room.path("id"))
                .number(
                        "Chance of overtime (%)",
                        100 * room.path("overtimeRisk").asDouble(), 1)
                .text("Notes", room.path("overRisk").asBoolean() ? "the room is over its risk" : "");
    }

    private static Sheet.Entries place(Sheet.Entries row, JsonNode allocation, ZoneId zone) {
        return row.date("Date", allocation.path("start"), zone)
                .text("Zone", zone.getId())
                .text("Clinic", allocation.path("clinic"))
                .text("List", allocation.path("list"));
    }
}
