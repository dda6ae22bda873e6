package dev.headroom.services.demo;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.headroom.planning.event.Topic;
import dev.headroom.services.demo.SimulatedProvider.Work;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;

/** One provider's patients in the order seen: first a booking, later the visits. */
record SimulatedShift(String id, SimulatedProvider provider, Instant start, Duration length, List<Work> patients) {
    private static final double NO_SHOW_RATE = 0.06;
    private static final double OVERTIME_PRICE = 3;

    Event booking(Instant due) {
        ObjectNode shift = Event.object()
                .put("id", id)
                .put("clinic", SimulatedProvider.CLINIC)
                .put("provider", provider.id())
                .put("start", start.toString())
                .put("end", start.plus(length).toString());
        shift.putObject("costs").put("overtime", OVERTIME_PRICE);
        ArrayNode appointments = shift.putArray("appointments");
        for (int i = 0; i < patients.size(); i++) {
            appointments
                    .addObject()
                    .put("id", appointment(i))
                    .put("type", patients.get(i).type());
        }
        return new Event(due, Topic.SHIFTS, shift);
    }

    /** What happens when patients arrive at the given times, or are all waiting from the start if none are given. */
    List<Event> visits(List<Instant> arrivals) {
        Dice dice = new Dice("visits", id);
        List<Event> visits = new ArrayList<>();
        Instant free = start;
        for (int i = 0; i < patients.size(); i++) {
            Work work = patients.get(i);
            Instant begin = i < arrivals.size() && arrivals.get(i).isAfter(free) ? arrivals.get(i) : free;
            if (dice.chance(NO_SHOW_RATE)) {
                visits.add(provider.noShow(appointment(i), work, begin));
            } else {
                free = begin.plus(work.draw(dice));
                visits.add(provider.completed(appointment(i), work, begin, free));
            }
        }
        return visits;
    }

    private String appointment(int position) {
        return id + "-" + (position + 1);
    }
}
