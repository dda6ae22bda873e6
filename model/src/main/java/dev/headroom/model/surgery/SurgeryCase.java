package dev.headroom.model.surgery;

import dev.headroom.model.Require;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * One operation, with the mean and standard deviation of its minutes.
 *
 * @param rooms the ids of the rooms that may take it; null for all
 * @param costs its price by room id; 0 in a room that is not listed
 */
public record SurgeryCase(
        String id, double mean, double sd, @Nullable List<String> rooms, Map<String, Double> costs) {
    public SurgeryCase {
        Require.nonnegative("mean", mean);
        Require.nonnegative("sd", sd);
        rooms = rooms == null ? null : List.copyOf(rooms);
        costs = Map.copyOf(costs);
        costs.values().forEach(cost -> Require.finite("costs", cost));
    }

    public static SurgeryCase of(String id, double mean, double sd) {
        return new SurgeryCase(id, mean, sd, null, Map.of());
    }

    public SurgeryCase withRooms(@Nullable List<String> rooms) {
        return new SurgeryCase(id, mean, sd, rooms, costs);
    }

    public SurgeryCase withCosts(Map<String, Double> costs) {
        return new SurgeryCase(id, mean, sd, rooms, costs);
    }
}
