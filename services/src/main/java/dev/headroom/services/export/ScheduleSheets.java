package dev.headroom.services.export;

import com.fasterxml.jackson.databind.JsonNode;
import java.time.ZoneId;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** Schedules as a row for each appointment, and a row for each shift. */
public final class ScheduleSheets {
    private ScheduleSheets() {}

    public static List<Sheet> of(Stream<JsonNode> schedules, ZoneId zone) {
        Sheet times = new Sheet(
                "Times",
                "Date",
                "Provider",
                "Appointment",
                "Type",
                "Booked",
                "Time",
                "Call",
                "Move (min)",
                "Expected length (min)",
                "Expected wait (min)",
                "Zone",
                "Clinic",
                "Shift",
                "Notes");
        Sheet shifts = new Sheet("Shifts", "Date", "Provider");
        schedules.forEachOrdered(schedule -> {
            shift(shifts.addRow(), schedule, zone);
            Map<String, JsonNode> calls = new HashMap<>();
            schedule.path("calls").forEach(call -> calls.put(call.get("id").asText(), call));
            if (schedule.path("appointments").isEmpty()) {
                place(times.addRow(), schedule, schedule, zone).text("Notes", Sheet.notes(schedule));
            }
            String notes = Sheet.notes(schedule);
            for (JsonNode slot : schedule.path("appointments")) {
                JsonNode call = calls.get(slot.get("id").asText());
                place(times.addRow(), schedule, slot, zone)
                        .text("Appointment", slot.path("id"))
                        .text("Type", slot.path("type"))
                        .time("Booked", slot.path("toldStart"), zone)
                        .time("Time", slot.path("start"), zone)
                        .text("Call", call == null ? "" : "yes")
                        .number(
                                "Move (min)",
                                call == null ? Double.NaN : call.path("minutes").asDouble(),
                                0)
                        .number("Expected length (min)", slot.path("expectedMinutes"), 0)
                        .number("Expected wait (min)", slot.path("expectedWait"), 0)
                        .text("Notes", notes);
                notes = "";
            }
        });
        return List.of(times, shifts);
    }

    private static Sheet.Entries place(Sheet.Entries row, JsonNode schedule, JsonNode dated, ZoneId zone) {
        return row.date("Date", dated.path("start"), zone)
                .text("Provider", schedule.path("provider"))
                .text("Zone", zone.getId())
                .text("Clinic", schedule.path("clinic"))
                .text("Shift", schedule.path("shift"));
    }

    private static void shift(Sheet.Entries row, JsonNode schedule, ZoneId zone) {
        JsonNode slots = schedule.path("appointments");
        double wait = schedule.has("expectedCost")
                ? slots.valueStream()
                        .mapToDouble(slot -> slot.path("expectedWait").asDouble())
                        .average()
                        .orElse(Double.NaN)
                : Double.NaN;
        row.time("Start", schedule.path("start"), zone)
                .time("End", schedule.path("end"), zone)
                .number("Appointments", slots.size(), 0)
                .number("Calls", schedule.path("calls").size(), 0)
                .number("Mean wait as booked (min)", schedule.at("/asBooked/expectedWait"), 1)
                .number("Mean wait (min)", wait, 1)
                .number("Overtime as booked (min)", schedule.at("/asBooked/expectedOvertime"), 1)
                .number("Overtime (min)", schedule.path("expectedOvertime"), 1);
        place(row, schedule, schedule, zone).text("Notes", Sheet.notes(schedule));
    }
}
