package dev.headroom.services.demo;

import com.fasterxml.jackson.databind.JsonNode;
import dev.headroom.planning.event.Topic;
import dev.headroom.services.demo.SimulatedGrid.Wind;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.Predicate;

/** The order in which the demo feeds the service. Each act waits to see the plans of the one before. */
final class Story {
    private static final Duration GUSTY_SPELL = Duration.ofHours(24);
    private static final Duration BREATH = Duration.ofMillis(1500);
    private static final Duration GLANCE = Duration.ofMillis(100);
    private static final Duration PATIENCE = Duration.ofSeconds(60);
    private static final Duration NOTICE = Duration.ofSeconds(6);
    private static final Duration SHORT_INTERVAL = Duration.ofSeconds(2);
    private static final int SHORT_INTERVALS = 10;

    private final Simulation simulation;
    private final Consumer<List<Event>> feed;
    private final Published published;
    private final Narrator narrator;

    Story(Simulation simulation, Consumer<List<Event>> feed, Published published, Narrator narrator) {
        this.simulation = simulation;
        this.feed = feed;
        this.published = published;
        this.narrator = narrator;
    }

    /** Goes on until the thread is interrupted. */
    void tell() throws InterruptedException {
        Instant opening = Instant.now().truncatedTo(ChronoUnit.SECONDS);
        List<Event> slowVisits = simulation.clinic().slowVisits(opening);
        List<Event> gusts = simulation.endedHours(opening.minus(GUSTY_SPELL), opening).stream()
                .flatMap(hour -> simulation.grid().readings(hour, SimulatedGrid.HOUR, Wind.GUSTY).stream())
                .toList();
        sendHistory(opening, slowVisits);
        bookTomorrow(opening);
        changeTheWorld(slowVisits, gusts);
        fillTheScoreboards();
        narrator.say("From here the simulation runs in real time.");
        for (Instant reached = opening; ; ) {
            pause(Duration.ofSeconds(5));
            Instant now = Instant.now();
            if (now.isAfter(reached)) {
                feed.accept(simulation.between(reached, now));
                reached = now;
            }
        }
    }

    /** An earlier run may have left its slow visits and gusts behind, so these are withdrawn and overwritten. */
    private void sendHistory(Instant now, List<Event> slowVisits) throws InterruptedException {
        // The slow provider cannot also have been seeing patients at the usual pace.
        Instant slowSince = Published.start(slowVisits.get(0).value());
        List<Event> visits = simulation.visits(now.minus(Simulation.VISIT_HISTORY), now).stream()
                .filter(visit ->
                        !SimulatedClinic.SLOW.owns(visit.value()) || visit.due().isBefore(slowSince))
                .toList();
        List<Instant> hours = simulation.endedHours(now.minus(Simulation.GRID_HISTORY), now);
        narrator.say("Learning from %,d simulated visits and %d calm hours on the grid."
                .formatted(visits.size(), hours.size()));
        List<Event> history = new ArrayList<>(visits);
        slowVisits.forEach(visit -> history.add(
                new Event(now, visit.topic(), visit.value().deepCopy().put("status", "entered-in-error"))));
        history.add(simulation.grid().network(now));
        hours.forEach(hour -> history.addAll(simulation.hour(hour, Wind.CALM)));
        feed.accept(history);
        await(() -> visitsLearned(estimate -> true) >= visits.size());
        await(() -> published.all(Topic.GRID_ESTIMATES).stream()
                .anyMatch(estimate -> estimate.path("intervals").asInt() >= hours.size()));
        long withSlowVisits = visits.stream()
                        .filter(visit -> SimulatedClinic.SLOW.owns(visit.value()))
                        .count()
                + slowVisits.size();
        // Runs of earlier days may have left enough older visits to hide the withdrawal, so this wait is shorter.
        narrateUntil(
                Instant.now().plus(PATIENCE.dividedBy(3)),
                () -> visitsLearned(SimulatedClinic.SLOW::owns) < withSlowVisits);
    }

    private void bookTomorrow(Instant now) throws InterruptedException {
        narrator.say("Booking tomorrow's shifts and surgery list, and forecasting its wind. Times are in "
                + simulation.clinic().zone() + ".");
        List<Event> bookings = simulation.bookings(now);
        feed.accept(bookings);
        feed.accept(simulation.forecasts(now));
        await(() -> bookings.stream()
                .filter(booking -> booking.topic() == Topic.SHIFTS)
                .allMatch(this::isScheduled));
    }

    private void changeTheWorld(List<Event> slowVisits, List<Event> gusts) throws InterruptedException {
        pause(BREATH);
        narrator.say(
                "Live: " + SimulatedClinic.SLOW.id() + " reports " + slowVisits.size() + " follow-ups that ran long.");
        feed.accept(slowVisits);
        pause(BREATH);
        await(narrator::hasShownReserves);
        narrator.say("The wind turns gusty: the last day's readings stray further from their forecasts.");
        feed.accept(gusts);
        pause(BREATH.multipliedBy(2));
    }

    /** Tomorrow's plans cannot be scored until tomorrow, so a few shifts and short intervals are played out at once. */
    private void fillTheScoreboards() throws InterruptedException {
        // An odd second, so that no short interval starts on the hour and takes that hour's place.
        Instant start = Instant.ofEpochSecond(Instant.now().plus(NOTICE).getEpochSecond() | 1);
        List<SimulatedShift> shifts = simulation.clinic().extraShifts(start);
        feed.accept(shifts.stream().map(shift -> shift.booking(start)).toList());
        List<Event> forecasts = new ArrayList<>();
        List<Event> readings = new ArrayList<>();
        for (int i = 0; i < SHORT_INTERVALS; i++) {
            Instant interval = start.plus(SHORT_INTERVAL.multipliedBy(i));
            forecasts.add(simulation.grid().forecast(interval, SHORT_INTERVAL, start));
            readings.addAll(simulation.grid().readings(interval, SHORT_INTERVAL, Wind.GUSTY));
        }
        feed.accept(forecasts);
        pause(Duration.between(Instant.now(), start));
        narrator.say("Playing out %d extra shifts and %d short grid intervals for the scoreboard."
                .formatted(shifts.size(), SHORT_INTERVALS));
        shifts.forEach(shift -> feed.accept(shift.visits(publishedStarts(shift))));
        for (Event reading : readings) {
            pause(Duration.between(Instant.now(), reading.due()));
            feed.accept(List.of(reading));
        }
    }

    private List<Instant> publishedStarts(SimulatedShift shift) {
        List<Instant> starts = new ArrayList<>();
        published
                .schedule(shift.id())
                .ifPresent(
                        schedule -> schedule.path("appointments").forEach(each -> starts.add(Published.start(each))));
        return starts;
    }

    private boolean isScheduled(Event shift) {
        return published.schedule(shift.value().path("id").asText()).isPresent();
    }

    private long visitsLearned(Predicate<JsonNode> which) {
        return published.all(Topic.CLINIC_ESTIMATES).stream()
                .filter(which)
                .mapToLong(estimate -> estimate.path("completed").asLong()
                        + estimate.path("noShows").asLong())
                .sum();
    }

    private void await(BooleanSupplier seen) throws InterruptedException {
        narrateUntil(Instant.now().plus(PATIENCE), seen);
    }

    private void pause(Duration length) throws InterruptedException {
        narrateUntil(Instant.now().plus(length), () -> false);
    }

    private void narrateUntil(Instant latest, BooleanSupplier done) throws InterruptedException {
        while (!done.getAsBoolean() && Instant.now().isBefore(latest)) {
            narrator.showNews();
            Thread.sleep(GLANCE.toMillis());
        }
        narrator.showNews();
    }
}
