package dev.headroom.model.estimate.calibration;

import dev.headroom.model.Require;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/**
 * The points that make up the surplus, which is the farms' errors less the loads'.
 *
 * @param wind the wind and solar farms
 * @param capacities in MW, for the farms whose capacity is known
 */
public record PointRoles(List<String> wind, List<String> loads, Map<String, Double> capacities) {
    private static final double LARGEST_MW = 1e12;

    public PointRoles {
        wind = List.copyOf(wind);
        loads = List.copyOf(loads);
        capacities = Map.copyOf(capacities);
        Set<String> seen = new HashSet<>();
        Stream.concat(wind.stream(), loads.stream()).forEach(point -> {
            if (!seen.add(point)) {
                throw new IllegalArgumentException("The point " + point + " is named twice");
            }
        });
        capacities.forEach((point, mw) -> Require.nonnegative("capacity of " + point, mw));
    }

    List<String> points() {
        return Stream.concat(wind.stream(), loads.stream()).toList();
    }

    int size() {
        return wind.size() + loads.size();
    }

    boolean isFarm(int point) {
        return point < wind.size();
    }

    /** What one MW of the point's error adds to the surplus. */
    int sign(int point) {
        return isFarm(point) ? 1 : -1;
    }

    double capacityMw(int farm) {
        return capacities.getOrDefault(wind.get(farm), Double.POSITIVE_INFINITY);
    }

    /** The values by point, with NaN for one that is missing or too large to square and sum. */
    double[] inOrder(Map<String, Double> values) {
        double[] row = new double[size()];
        for (int i = 0; i < row.length; i++) {
            Double value = values.get(isFarm(i) ? wind.get(i) : loads.get(i - wind.size()));
            row[i] = value != null && Math.abs(value) <= LARGEST_MW ? value : Double.NaN;
        }
        return row;
    }
}
