package dev.headroom.model.grid;

import dev.headroom.model.InvalidInputException;
import dev.headroom.model.Require;
import org.jspecify.annotations.Nullable;

/**
 * A name for a bus's demand. Its error is the point {@code id}.
 *
 * @param forecastMw replaces the case's demand at the bus, unless null
 */
public record Load(
        String id,
        int bus,
        @Nullable Double forecastMw,
        @Nullable Flexible flexible) {

    public Load {
        if (forecastMw != null) {
            Require.finite("forecast", forecastMw);
        }
    }

    /** The range in which a load can be moved, and the price per MW of holding it ready. */
    public record Flexible(double minMw, double maxMw, double reserveCost) {
        public Flexible {
            if (Require.finite("min", minMw) > Require.finite("max", maxMw)) {
                throw new InvalidInputException("min", minMw, "give no more than max, which is " + maxMw);
            }
            Require.nonnegative("reserveCost", reserveCost);
        }
    }

    /** The point whose error moves the lower limit of the load with this id. */
    public static String minPoint(String id) {
        return id + ".min";
    }

    public static String maxPoint(String id) {
        return id + ".max";
    }
}
