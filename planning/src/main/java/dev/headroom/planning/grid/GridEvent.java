package dev.headroom.planning.grid;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.headroom.planning.codec.Codec;
import dev.headroom.planning.codec.Encoder;
import dev.headroom.planning.event.Parsed;
import dev.headroom.planning.event.Topic;
import dev.headroom.planning.json.Fields;
import dev.headroom.planning.json.Json;
import java.time.Instant;

/** What the grid topics carry, less the grid's id, which is the key. */
public sealed interface GridEvent permits NetworkUpdate, UnreadNetwork, Forecast, Measurement {
    /** More than any grid produces; a larger value is a fault or a historian's mark for "no data". */
    double LARGEST_MW = 1e6;

    Codec<GridEvent> CODEC = new Codec<>(2, GridEvent::write, (in, version) -> switch (in.count()) {
        case 0 -> new Measurement(in.text(), in.instant(), in.number());
        case 1 -> Forecast.read(in);
        case 2 -> new NetworkUpdate(GridSetup.read(in), in.text());
        default -> new UnreadNetwork(in.bytes());
    });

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

    private static void write(GridEvent event, Encoder out) {
        if (event instanceof Measurement reading) {
            out.whole(0).text(reading.point()).instant(reading.time()).number(reading.mw());
        } else if (event instanceof Forecast forecast) {
            forecast.write(out.whole(1));
        } else if (event instanceof NetworkUpdate network) {
            network.setup().write(out.whole(2));
            out.text(network.matpower());
        } else if (event instanceof UnreadNetwork unread) {
            out.whole(3).bytes(unread.json());
        }
    }
}
