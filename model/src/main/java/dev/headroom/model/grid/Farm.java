package dev.headroom.model.grid;

import dev.headroom.model.Require;

/**
 * A wind or solar farm in a {@link DayProblem}. Its forecast and its error are the point {@code id}.
 *
 * @param capacityMw infinite where it is not known
 * @param curtailable whether it may give less than blows
 */
public record Farm(String id, int bus, double capacityMw, boolean curtailable) {
    public Farm {
        if (capacityMw != Double.POSITIVE_INFINITY) {
            Require.nonnegative("capacity", capacityMw);
        }
    }
}
