package dev.headroom.services.testing;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;

/** Small valid events, for tests of what carries them. Every visit and booking is one provider's consultation. */
public final class Samples {
    @SuppressWarnings("TimeInStaticInitializer") // One instant for the whole run, so that events agree on it.
    public static final Instant THIS_HOUR = Instant.now().truncatedTo(ChronoUnit.HOURS);

    public static final Instant TOMORROW = THIS_HOUR.plus(Duration.ofHours(24));

    private static final String THREE_BUSES = """
            function mpc = three
            mpc.version = '2';
            mpc.baseMVA = 100;
            mpc.bus = [
            1 3 0 0 0 0 1 1 0 230 1 1.1 0.9;
            2 2 100 0 0 0 1 1 0 230 1 1.1 0.9;
            3 1 200 0 0 0 1 1 0 230 1 1.1 0.9;
            ];
            mpc.gen = [
            1 0 0 0 0 1 100 1 500 0;
            2 0 0 0 0 1 100 1 500 0;
            ];
            mpc.branch = [
            1 2 0 0.1 0 400 0 0 0 0 1 -360 360;
            2 3 0 0.1 0 400 0 0 0 0 1 -360 360;
            1 3 0 0.1 0 400 0 0 0 0 1 -360 360;
            ];
            mpc.gencost = [
            2 0 0 3 0.01 20 0;
            2 0 0 3 0.02 25 0;
            ];
            """;

    private Samples() {}

    public static ObjectNode visit(String clinic, String id, Instant start, long seconds) {
        return object().put("id", id)
                .put("clinic", clinic)
                .put("provider", "p")
                .put("type", "consultation")
                .put("status", "completed")
                .put("start", start.toString())
                .put("end", start.plusSeconds(seconds).toString());
    }

    public static ObjectNode shift(String clinic, String id, int appointments) {
        ObjectNode shift = object().put("id", id)
                .put("clinic", clinic)
                .put("provider", "p")
                .put("start", TOMORROW.toString())
                .put(
                        "end",
                        TOMORROW.plus(Duration.ofMinutes(16L * appointments)).toString());
        ArrayNode booked = shift.putArray("appointments");
        for (int i = 0; i < appointments; i++) {
            booked.addObject().put("id", id + "-" + i).put("type", "consultation");
        }
        return shift;
    }

    public static ObjectNode surgicalList(String clinic, String id) {
        ObjectNode list = object().put("id", id).put("clinic", clinic).put("start", TOMORROW.toString());
        list.putArray("rooms")
                .addObject()
                .put("id", "theatre")
                .put("minutes", 480)
                .put("openCost", 1);
        list.putArray("cases")
                .addObject()
                .put("id", "c")
                .put("provider", "s")
                .put("type", "hip")
                .put("bookedMinutes", 60);
        return list;
    }

    /** Three buses and the wind farm {@code w}, with {@code comments} before the case. */
    public static ObjectNode network(String grid, String comments) {
        ObjectNode network = object().put("grid", grid).put("matpower", comments + THREE_BUSES);
        network.putArray("wind").addObject().put("id", "w").put("bus", 3);
        network.putArray("loads");
        return network;
    }

    public static ObjectNode forecast(String grid, Instant hour, double mw) {
        ObjectNode forecast = object().put("grid", grid).put("start", hour.toString());
        forecast.put("end", hour.plusSeconds(3600).toString())
                .putObject("values")
                .put("w", mw);
        return forecast;
    }

    public static ObjectNode reading(String grid, Instant time, double mw) {
        return object().put("grid", grid)
                .put("point", "w")
                .put("time", time.toString())
                .put("mw", mw);
    }

    private static ObjectNode object() {
        return JsonNodeFactory.instance.objectNode();
    }
}
