package dev.headroom.streams;

import com.fasterxml.jackson.databind.JsonNode;
import dev.headroom.planning.event.Topic;
import dev.headroom.planning.json.Json;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** A simulated clinic and grid of one name, with a plan of each kind. */
final class OrdinarySite {
    static final String CASE =
            "mpc.baseMVA = 100; mpc.bus = [1 3 0 0 0; 2 1 200 0 0]; mpc.gen = [1 0 0 0 0 1 100 1 400 0];"
                    + " mpc.branch = [1 2 0 0.1 0 0 0 0 0 0 1]; mpc.gencost = [2 0 0 2 20 0];";

    private OrdinarySite() {}

    /** A shift and a list with {@code size} entries, and a forecast of as many MW. */
    static List<Map.Entry<Topic, Object>> plans(String site, int size, Instant start) {
        Instant end = start.plusSeconds(3600);
        List<Map<String, String>> entries = IntStream.range(0, size)
                .mapToObj(i -> Map.of("id", "a" + i, "provider", "p", "type", "t"))
                .toList();
        return List.of(
                Map.entry(
                        Topic.SHIFTS,
                        Map.of(
                                "id",
                                "s",
                                "clinic",
                                site,
                                "provider",
                                "p",
                                "start",
                                start,
                                "end",
                                end,
                                "appointments",
                                entries)),
                Map.entry(
                        Topic.SURGERY_LISTS,
                        Map.of(
                                "id",
                                "l",
                                "clinic",
                                site,
                                "start",
                                start,
                                "cases",
                                entries,
                                "rooms",
                                List.of(Map.of("id", "r", "minutes", 480, "openCost", 1)))),
                Map.entry(
                        Topic.NETWORKS,
                        Map.of("grid", site, "matpower", CASE, "wind", List.of(Map.of("id", "w", "bus", 2)))),
                Map.entry(
                        Topic.FORECASTS,
                        Map.of("grid", site, "start", start, "end", end, "values", Map.of("w", size))));
    }

    /** What its three published plans say that size is; 0 for one that is missing. */
    static List<Integer> sizes(Driver driver, String site, Instant start) {
        return List.of(
                plan(driver, Topic.SCHEDULES, site + "/s").path("appointments").size(),
                plan(driver, Topic.ALLOCATIONS, site + "/l")
                        .at("/rooms/0/cases")
                        .size(),
                plan(driver, Topic.DISPATCHES, site + "/" + start)
                        .at("/totals/wind")
                        .asInt());
    }

    private static JsonNode plan(Driver driver, Topic topic, String key) {
        return driver.latest(topic).getOrDefault(key, Json.MAPPER.missingNode());
    }
}
