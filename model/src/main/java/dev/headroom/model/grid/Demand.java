package dev.headroom.model.grid;

import dev.headroom.model.InvalidInputException;
import dev.headroom.model.Require;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A name for the demand of a bus or of an area, in a {@link DayProblem}. Its forecast and its error are the point {@code id}.
 *
 * @param reserveCost the price per MW of holding it ready to move, or null if it cannot. Its range in an interval is
 *     the values {@link Load#minPoint} and {@link Load#maxPoint}.
 */
public record Demand(
        String id,
        @Nullable Integer bus,
        @Nullable Integer area,
        @Nullable Double reserveCost) {
    public Demand {
        if ((bus == null) == (area == null)) {
            throw new InvalidInputException("bus", bus, "give either a bus or an area");
        }
        if (reserveCost != null) {
            Require.nonnegative("flexible.reserveCost", reserveCost);
        }
    }

    public static Demand atBus(String id, int bus) {
        return new Demand(id, bus, null, null);
    }

    public static Demand ofArea(String id, int area) {
        return new Demand(id, null, area, null);
    }

    public Demand flexible(double reserveCost) {
        return new Demand(id, bus, area, reserveCost);
    }

    /** The names that its values and errors go by: its id and, if it is flexible, the ends of its range. */
    public List<String> points() {
        return reserveCost == null ? List.of(id) : List.of(id, Load.minPoint(id), Load.maxPoint(id));
    }
}
