package dev.headroom.streams.grid;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.headroom.planning.event.Topic;
import dev.headroom.planning.json.Fields;
import dev.headroom.planning.settings.Settings;
import dev.headroom.streams.Driver;
import java.time.Duration;
import java.util.List;

/** The topology under a test's clock, spoken to in the grid's terms. */
final class GridRun implements AutoCloseable {
    /** A site that keeps fixed shares for the networks that name no model. */
    static final Settings SHARES = settings("{\"gridDefaults\": {\"model\": {\"type\": \"moments\"}}}");

    final Driver driver;

    GridRun() {
        this(SHARES);
    }

    GridRun(Settings settings) {
        driver = new Driver(settings, environment -> List.of(new GridDomain(environment)));
    }

    static Settings settings(String json) {
        return Settings.read(Fields.parse(json));
    }

    /** Sends each event to the topic that its fields belong to, and waits for all that follows. */
    void send(ObjectNode... events) {
        for (ObjectNode event : events) {
            Topic topic =
                    event.has("matpower") ? Topic.NETWORKS : event.has("end") ? Topic.FORECASTS : Topic.MEASUREMENTS;
            driver.send(topic, event.toString());
        }
        driver.settle();
    }

    /** Gives the {@code hours} before now errors of plus and minus {@code mw} in turn. */
    void sendHistory(int hours, double mw) {
        ObjectNode[] events = new ObjectNode[2 * hours];
        for (int i = 0; i < hours; i++) {
            events[2 * i] = GridEvents.forecast(-1 - i, 50);
            events[2 * i + 1] = GridEvents.reading(-1 - i, 30, 50 + (i % 2 == 0 ? mw : -mw));
        }
        send(events);
    }

    void pass(Duration time) {
        driver.advance(time);
        driver.settle();
    }

    JsonNode estimate() {
        return driver.latest(Topic.GRID_ESTIMATES).get("g");
    }

    JsonNode dispatch(int hour) {
        return driver.latest(Topic.DISPATCHES).get(GridEvents.key(hour));
    }

    JsonNode score(int hour) {
        return driver.latest(Topic.GRID_SCORES).get(GridEvents.key(hour));
    }

    List<String> rejections() {
        return driver.values(Topic.REJECTED).stream()
                .map(r -> r.get("reason").asText())
                .toList();
    }

    @Override
    public void close() {
        driver.close();
    }
}
