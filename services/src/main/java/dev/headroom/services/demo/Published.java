package dev.headroom.services.demo;

import com.fasterxml.jackson.databind.JsonNode;
import dev.headroom.planning.event.Topic;
import dev.headroom.planning.json.JsonText;
import dev.headroom.services.view.Output;
import java.time.Instant;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentSkipListMap;

/** The latest output about the simulated sites. Other sites that share the broker are ignored. Thread-safe. */
final class Published {
    static final List<Topic> TOPICS =
            List.of(Topic.CLINIC_ESTIMATES, Topic.GRID_ESTIMATES, Topic.SCHEDULES, Topic.ALLOCATIONS, Topic.DISPATCHES);

    private final Map<Topic, SortedMap<String, JsonNode>> topics = new ConcurrentHashMap<>();

    void accept(Output output) {
        String key = output.key();
        if (!isOf(SimulatedProvider.CLINIC, key) && !isOf(SimulatedGrid.ID, key)) {
            return;
        }
        SortedMap<String, JsonNode> latest = on(output.topic());
        String json = output.json();
        if (json == null) {
            latest.remove(key);
        } else {
            latest.put(key, JsonText.parse(json));
        }
    }

    Collection<JsonNode> all(Topic topic) {
        return on(topic).values();
    }

    Optional<JsonNode> schedule(String shift) {
        return Optional.ofNullable(on(Topic.SCHEDULES).get(Topic.key(SimulatedProvider.CLINIC, shift)));
    }

    static Instant start(JsonNode planOrAppointment) {
        return Instant.parse(planOrAppointment.path("start").asText());
    }

    private SortedMap<String, JsonNode> on(Topic topic) {
        return topics.computeIfAbsent(topic, unused -> new ConcurrentSkipListMap<>());
    }

    private static boolean isOf(String site, String key) {
        return key.equals(site) || key.startsWith(site + "/");
    }
}
