package dev.headroom.planning.json;

import com.fasterxml.jackson.databind.JsonNode;
import dev.headroom.model.Require;
import org.jspecify.annotations.Nullable;

/** How many minutes a start may lie before and after the time that was told. */
public record MaxMove(double earlier, double later) {
    public static final MaxMove DEFAULT = new MaxMove(15, 15);
    private static final double MOST = 48 * 60;

    public MaxMove {
        Require.between("earlier", earlier, 0, MOST);
        Require.between("later", later, 0, MOST);
    }

    public static MaxMove eitherWay(String field, double minutes) {
        return new MaxMove(Require.between(field, minutes, 0, MOST), minutes);
    }

    /** Reads {@code maxMove}, as a number or as both sides. */
    public static @Nullable MaxMove read(Fields fields) {
        JsonNode value = fields.node("maxMove");
        if (value == null) {
            return null;
        }
        return value.isObject()
                ? fields.object("maxMove", sides -> new MaxMove(sides.number("earlier"), sides.number("later")))
                : eitherWay("maxMove", fields.number("maxMove"));
    }
}
