package dev.headroom.streams.grid;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.headroom.planning.json.Json;
import dev.headroom.streams.Driver;
import java.time.Duration;
import java.time.Instant;

/** Events of the grid "g": one generator, and over a line from it 200 MW of demand and the wind farm "w". */
final class GridEvents {
    static final String CASE = """
            mpc.baseMVA = 100;
            mpc.bus = [1 3 0 0 0; 2 1 200 0 0];
            mpc.gen = [1 0 0 0 0 1 100 1 400 0];
            mpc.branch = [1 2 0 0.1 0 0 0 0 0 0 1];
            mpc.gencost = [2 0 0 2 20 0];
            """;

    private GridEvents() {}

    /** Hour 0 is under way when a test starts. */
    static Instant hour(int hour) {
        return Driver.START.plus(Duration.ofHours(hour));
    }

    static String key(int hour) {
        return "g/" + hour(hour);
    }

    static ObjectNode network() {
        ObjectNode network = event().put("matpower", CASE);
        network.putArray("wind").addObject().put("id", "w").put("bus", 2);
        return network;
    }

    static ObjectNode network(String model) {
        ObjectNode network = network();
        network.putObject("model").put("type", model);
        return network;
    }

    static ObjectNode forecast(int hour, double windMw) {
        ObjectNode forecast = event().put("start", hour(hour).toString())
                .put("end", hour(hour + 1).toString());
        forecast.putObject("values").put("w", windMw);
        return forecast;
    }

    static ObjectNode reading(int hour, int minute, double mw) {
        return event().put("point", "w")
                .put("time", hour(hour).plusSeconds(60L * minute).toString())
                .put("mw", mw);
    }

    /** Later than any event without a version. */
    static ObjectNode version(int version, ObjectNode event) {
        return event.put("updatedAt", hour(24).plusSeconds(version).toString());
    }

    private static ObjectNode event() {
        return Json.MAPPER.createObjectNode().put("grid", "g");
    }
}
