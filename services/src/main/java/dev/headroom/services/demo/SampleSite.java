package dev.headroom.services.demo;

import dev.headroom.planning.json.Json;
import dev.headroom.planning.settings.Settings;
import dev.headroom.services.broker.EventSender;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.stream.Collectors;

/** The demo's hospital or grid at one moment: its history and its tomorrow. Sending it again replaces its own events. */
public final class SampleSite {
    private final String site;
    private final Instant firstStart;
    private final List<Event> events;

    private SampleSite(String site, Instant firstStart, List<Event> events) {
        this.site = site;
        this.firstStart = firstStart;
        this.events = events;
    }

    public static SampleSite hospital(Settings settings, Instant now) {
        Simulation simulation = Simulation.of(settings);
        List<Event> events = new ArrayList<>(simulation.visits(now.minus(Simulation.VISIT_HISTORY), now));
        List<Event> bookings = simulation.bookings(now);
        events.addAll(bookings);
        return new SampleSite(
                SimulatedProvider.CLINIC, Published.start(bookings.get(0).value()), events);
    }

    public static SampleSite grid(Settings settings, Instant now) {
        Simulation simulation = Simulation.of(settings);
        List<Event> events = new ArrayList<>(List.of(simulation.grid().network(now)));
        simulation
                .endedHours(now.minus(Simulation.GRID_HISTORY), now)
                .forEach(hour -> events.addAll(simulation.hour(hour, SimulatedGrid.Wind.CALM)));
        events.addAll(simulation.forecasts(now));
        ZoneId zone = simulation.grid().zone();
        return new SampleSite(
                SimulatedGrid.ID,
                LocalDate.ofInstant(now, zone).plusDays(1).atStartOfDay(zone).toInstant(),
                events);
    }

    public String site() {
        return site;
    }

    /** The start of one of tomorrow's plans. */
    public Instant firstStart() {
        return firstStart;
    }

    /** Returns how many events there were, once Kafka has them all. */
    public int sendWith(EventSender sender) {
        events.stream()
                .collect(Collectors.groupingBy(
                        Event::topic,
                        LinkedHashMap::new,
                        Collectors.mapping(event -> Json.bytes(event.value()), Collectors.toList())))
                .forEach((topic, values) -> sender.deliver(topic, Event.KEY, values));
        return events.size();
    }
}
