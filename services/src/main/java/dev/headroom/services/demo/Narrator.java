package dev.headroom.services.demo;

import com.fasterxml.jackson.databind.JsonNode;
import dev.headroom.planning.event.Topic;
import java.io.PrintWriter;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/** Prints tomorrow's plans as they are published. A day's dispatches are told as one, when they have settled. */
final class Narrator {
    private static final Duration SETTLING = Duration.ofSeconds(1);
    private static final double NOTABLE_CHANGE = 0.1;

    private final Simulation simulation;
    private final Published published;
    private final PrintWriter out;
    private final Map<String, Long> shownRevisions = new HashMap<>();
    private List<JsonNode> seenDispatches = List.of();
    private List<JsonNode> shownDispatches = List.of();
    private Instant dispatchesChanged = Instant.MIN;

    Narrator(Simulation simulation, Published published, PrintWriter out) {
        this.simulation = simulation;
        this.published = published;
        this.out = out;
    }

    void say(String sentence) {
        print("== " + sentence + "\n");
    }

    void showNews() {
        ZoneId zone = simulation.clinic().zone();
        PlanText text = new PlanText(zone);
        showRevised(tomorrows(Topic.SCHEDULES, zone), "shift", text::schedule);
        showRevised(tomorrows(Topic.ALLOCATIONS, zone), "list", text::allocation);
        showReserves();
    }

    boolean hasShownReserves() {
        return !shownDispatches.isEmpty();
    }

    private void showRevised(List<JsonNode> plans, String idField, Function<JsonNode, String> text) {
        for (JsonNode plan : plans) {
            Long revision = plan.path("revision").asLong();
            if (!revision.equals(shownRevisions.put(plan.path(idField).asText(), revision))) {
                print(text.apply(plan));
            }
        }
    }

    private void showReserves() {
        ZoneId zone = simulation.grid().zone();
        List<JsonNode> dispatches = tomorrows(Topic.DISPATCHES, zone);
        if (!dispatches.equals(seenDispatches)) {
            seenDispatches = dispatches;
            dispatchesChanged = Instant.now();
        }
        boolean settled =
                dispatches.size() >= simulation.grid().hours(tomorrow(zone)).count()
                        && Instant.now().isAfter(dispatchesChanged.plus(SETTLING));
        double before = PlanText.meanReserve(shownDispatches);
        if (settled && Math.abs(PlanText.meanReserve(dispatches) - before) > NOTABLE_CHANGE * before) {
            print(new PlanText(zone).dispatches(dispatches, shownDispatches));
            shownDispatches = dispatches;
        }
    }

    private List<JsonNode> tomorrows(Topic topic, ZoneId zone) {
        LocalDate tomorrow = tomorrow(zone);
        return published.all(topic).stream()
                .filter(plan -> LocalDate.ofInstant(Published.start(plan), zone).equals(tomorrow))
                .toList();
    }

    private static LocalDate tomorrow(ZoneId zone) {
        return LocalDate.now(zone).plusDays(1);
    }

    private void print(String paragraph) {
        paragraph.lines().forEach(out::println);
        out.println();
        out.flush();
    }
}
