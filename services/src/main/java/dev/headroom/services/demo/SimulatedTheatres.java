package dev.headroom.services.demo;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.headroom.planning.event.Topic;
import dev.headroom.services.demo.SimulatedProvider.Work;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.List;

/** The surgical side of the simulated hospital: six operating rooms and the same mix of cases each day. */
record SimulatedTheatres(ZoneId zone) {
    private static final int ROOMS = 6;
    private static final int ROOM_MINUTES = 480;

    private record Procedure(SimulatedProvider surgeon, Work work, int perDay) {
        String caseId(LocalDate day, int index) {
            return work.type() + "-" + DateTimeFormatter.ofPattern("MMdd").format(day) + "-" + (index + 1);
        }
    }

    private static final List<Procedure> PROCEDURES = List.of(
            new Procedure(new SimulatedProvider("joint-surgery"), new Work("hip", 110, 18), 3),
            new Procedure(new SimulatedProvider("joint-surgery"), new Work("knee", 90, 15), 3),
            new Procedure(new SimulatedProvider("general-surgery"), new Work("hernia", 65, 13), 4),
            new Procedure(new SimulatedProvider("eye-surgery"), new Work("retina", 55, 10), 3));

    Event list(LocalDate day, Instant due) {
        ObjectNode list = Event.object()
                .put("id", "elective-" + DateTimeFormatter.BASIC_ISO_DATE.format(day))
                .put("clinic", SimulatedProvider.CLINIC)
                .put("start", opening(day).toString());
        ArrayNode rooms = list.putArray("rooms");
        for (int room = 1; room <= ROOMS; room++) {
            rooms.addObject()
                    .put("id", "room-" + room)
                    .put("minutes", ROOM_MINUTES)
                    .put("openCost", 900 + 50 * room);
        }
        ArrayNode cases = list.putArray("cases");
        for (Procedure procedure : PROCEDURES) {
            for (int i = 0; i < procedure.perDay; i++) {
                cases.addObject()
                        .put("id", procedure.caseId(day, i))
                        .put("provider", procedure.surgeon.id())
                        .put("type", procedure.work.type());
            }
        }
        return new Event(due, Topic.SURGERY_LISTS, list);
    }

    List<Event> visits(LocalDate day) {
        Dice dice = new Dice("surgery", day);
        List<Event> visits = new ArrayList<>();
        for (Procedure procedure : PROCEDURES) {
            Instant start = opening(day);
            for (int i = 0; i < procedure.perDay; i++) {
                Instant end = start.plus(procedure.work.draw(dice));
                visits.add(procedure.surgeon.completed(procedure.caseId(day, i), procedure.work, start, end));
                start = end;
            }
        }
        return visits;
    }

    private Instant opening(LocalDate day) {
        return day.atTime(8, 0).atZone(zone).toInstant();
    }
}
