package dev.headroom.planning.grid;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.headroom.planning.event.Parsed;
import dev.headroom.planning.event.Topic;
import dev.headroom.planning.json.Fields;
import dev.headroom.planning.json.Json;
import java.time.Instant;

/** What the grid topics carry, less the grid's id, which is the key. */
public sealed interface GridEvent permits NetworkUpdate, UnreadNetwork, Forecast, Measurement {
    /** More than any grid produces; a larger value is a fault or a historian's mark for "no data". */
    double LARGEST_MW = 1e6;

    /** Reads a record of one of the grid's input topics, or refuses it. */
    static Parsed<GridEvent> parse(Topic topic, byte[] value, NetworkUpdate.Networks networks, Instant now) {
        Fields fields = Fields.parse(value);
        String grid = fields.id("grid");
        GridEvent event = switch (topic) {
            case NETWORKS ->
                value.length >= UnreadNetwork.FROM_BYTES
                        ? new UnreadNetwork(value)
                        : NetworkUpdate.from(fields, networks);
            case FORECASTS -> Forecast.from(fields, now);
            default -> Measurement.from(fields, now);
        };
        return new Parsed<>(grid, event, fields.optionalInstant("updatedAt"));
    }

    /** The event's fields with its grid's id, for a rejection. */
    default Object asSent(String grid) {
        ObjectNode fields = Json.MAPPER.createObjectNode().put("grid", grid);
        return this instanceof UnreadNetwork ? fields : fields.setAll(Json.MAPPER.<ObjectNode>valueToTree(this));
    }
}
