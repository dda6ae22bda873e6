package dev.headroom.planning.grid.errors;

import java.util.AbstractMap;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Values by point that never change, in an array whose index of points is shared: a year of them is kept in memory. */
final class PointValues extends AbstractMap<String, Double> {
    private final Map<String, Integer> places;

    /** NaN where a point has none. */
    private final double[] values;

    /** Takes those of the values whose points have a place. */
    PointValues(Map<String, Integer> places, Map<String, Double> given) {
        this.places = places;
        values = new double[places.size()];
        places.forEach((point, place) -> values[place] = given.getOrDefault(point, Double.NaN));
    }

    @Override
    public @Nullable Double get(@Nullable Object point) {
        Integer place = places.get(point);
        return place == null || Double.isNaN(values[place]) ? null : values[place];
    }

    @Override
    public boolean containsKey(@Nullable Object point) {
        return get(point) != null;
    }

    @Override
    public int size() {
        return (int) Arrays.stream(values).filter(value -> !Double.isNaN(value)).count();
    }

    @Override
    public Set<Map.Entry<String, Double>> entrySet() {
        Set<Map.Entry<String, Double>> entries = new LinkedHashSet<>();
        places.forEach((point, place) -> {
            if (!Double.isNaN(values[place])) {
                entries.add(Map.entry(point, values[place]));
            }
        });
        return Collections.unmodifiableSet(entries);
    }
}
