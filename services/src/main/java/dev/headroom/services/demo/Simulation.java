package dev.headroom.services.demo;

import dev.headroom.planning.settings.Settings;
import dev.headroom.services.demo.SimulatedGrid.Wind;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;

/** Everything that the hospital and the grid report, as a function of time alone, so that a rerun repeats it. */
record Simulation(SimulatedClinic clinic, SimulatedTheatres theatres, SimulatedGrid grid) {
    static final Duration VISIT_HISTORY = Duration.ofDays(14);
    static final Duration GRID_HISTORY = Duration.ofDays(21);
    private static final ZoneId UTC = ZoneId.of("UTC");

    static Simulation of(Settings settings) {
        return new Simulation(
                Objects.requireNonNullElse(
                        settings.forClinic(SimulatedProvider.CLINIC).zone(), UTC),
                Objects.requireNonNullElse(settings.forGrid(SimulatedGrid.ID).zone(), UTC));
    }

    Simulation(ZoneId hospitalZone, ZoneId gridZone) {
        this(new SimulatedClinic(hospitalZone), new SimulatedTheatres(hospitalZone), new SimulatedGrid(gridZone));
    }

    /** The visits that ended after {@code from} and by {@code to}. */
    List<Event> visits(Instant from, Instant to) {
        return days(from, to, clinic.zone())
                .flatMap(day -> Stream.concat(
                        clinic.shifts(day).stream().flatMap(shift -> shift.visits(List.of()).stream()),
                        theatres.visits(day).stream()))
                .filter(event -> event.dueBetween(from, to))
                .toList();
    }

    /** The starts of the hours that ended after {@code from} and by {@code to}. */
    List<Instant> endedHours(Instant from, Instant to) {
        Instant earliest = from.minus(SimulatedGrid.HOUR);
        return days(earliest, to, grid.zone())
                .flatMap(grid::hours)
                .filter(hour ->
                        hour.isAfter(earliest) && !hour.plus(SimulatedGrid.HOUR).isAfter(to))
                .toList();
    }

    /** An ended hour's forecast and readings. */
    List<Event> hour(Instant start, Wind wind) {
        List<Event> events = new ArrayList<>(grid.readings(start, SimulatedGrid.HOUR, wind));
        events.add(grid.forecast(start, SimulatedGrid.HOUR, start));
        return events;
    }

    /** Tomorrow's shifts and surgery list. */
    List<Event> bookings(Instant now) {
        LocalDate tomorrow = LocalDate.ofInstant(now, clinic.zone()).plusDays(1);
        return Stream.concat(
                        clinic.shifts(tomorrow).stream().map(shift -> shift.booking(now)),
                        Stream.of(theatres.list(tomorrow, now)))
                .toList();
    }

    /** A forecast for each hour from now to the end of tomorrow. */
    List<Event> forecasts(Instant now) {
        LocalDate today = LocalDate.ofInstant(now, grid.zone());
        return Stream.concat(grid.hours(today), grid.hours(today.plusDays(1)))
                .filter(now::isBefore)
                .map(hour -> grid.forecast(hour, SimulatedGrid.HOUR, now))
                .toList();
    }

    /** What falls due in real time once the opening is over. The next day is booked at each midnight. */
    List<Event> between(Instant from, Instant to) {
        List<Event> events = new ArrayList<>(visits(from, to));
        endedHours(from, to).forEach(start -> events.addAll(hour(start, Wind.GUSTY)));
        if (days(from, to, clinic.zone()).count() > 1) {
            events.addAll(bookings(to));
        }
        if (days(from, to, grid.zone()).count() > 1) {
            events.addAll(forecasts(to));
        }
        return events;
    }

    private static Stream<LocalDate> days(Instant from, Instant to, ZoneId zone) {
        return LocalDate.ofInstant(from, zone)
                .datesUntil(LocalDate.ofInstant(to, zone).plusDays(1));
    }
}
