package dev.headroom.services.demo;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.headroom.planning.event.Topic;
import dev.headroom.services.demo.SimulatedProvider.Work;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.List;

/** The surgical side of the simulated hospital: eight operating rooms, and eight surgeons with the same cases each day. */
record SimulatedTheatres(ZoneId zone) {
    private static final int ROOMS = 8;
    private static final int TURNOVER_MINUTES = 15;
    private static final int ROOM_MINUTES = 480;

    private record Procedure(SimulatedProvider surgeon, Work work, int perDay) {
        String caseId(LocalDate day, int index) {
            return work.type() + "-" + DateTimeFormatter.ofPattern("MMdd").format(day) + "-" + (index + 1);
        }
    }

    private static final List<Procedure> PROCEDURES = List.of(
            new Procedure(new SimulatedProvider("surgeon-1"), new Work("hip", 110, 18), 3),
            new Procedure(new SimulatedProvider("surgeon-2"), new Work("knee", 90, 15), 3),
            new Procedure(new SimulatedProvider("surgeon-3"), new Work("hernia", 65, 13), 3),
            new Procedure(new SimulatedProvider("surgeon-4"), new Work("retina", 55, 10), 3),
            new Procedure(new SimulatedProvider("surgeon-5"), new Work("gallbladder", 80, 20), 3),
            new Procedure(new SimulatedProvider("surgeon-6"), new Work("spine", 230, 45), 1),
            new Procedure(new SimulatedProvider("surgeon-7"), new Work("hand", 40, 8), 3),
            new Procedure(new SimulatedProvider("surgeon-8"), new Work("bypass", 270, 50), 1));

    Event list(LocalDate day, Instant due) {
        ObjectNode list = Event.object()
                .put("id", "elective-" + DateTimeFormatter.BASIC_ISO_DATE.format(day))
                .put("clinic", SimulatedProvider.CLINIC)
                .put("start", opening(day).toString())
                .put("turnoverMinutes", TURNOVER_MINUTES);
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
                start = end.plus(Duration.ofMinutes(TURNOVER_MINUTES));
            }
        }
        return visits;
    }

    private Instant opening(LocalDate day) {
        return day.atTime(8, 0).atZone(zone).toInstant();
    }
}
