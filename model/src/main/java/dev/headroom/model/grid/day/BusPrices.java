package dev.headroom.model.grid.day;

import java.util.AbstractMap;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Prices by bus number, in the order of the case, kept as one array: a day has a price for every bus and interval. */
final class BusPrices extends AbstractMap<Integer, Double> {
    private final Map<Integer, Integer> positions;
    private final double[] prices;

    /** {@code positions} maps the bus numbers, in order, to places in {@code prices}. Nobody may change either. */
    BusPrices(Map<Integer, Integer> positions, double[] prices) {
        this.positions = positions;
        this.prices = prices;
    }

    @Override
    public @Nullable Double get(@Nullable Object bus) {
        Integer position = positions.get(bus);
        return position == null ? null : prices[position];
    }

    @Override
    public int size() {
        return prices.length;
    }

    @Override
    public Set<Map.Entry<Integer, Double>> entrySet() {
        Map<Integer, Double> copy = new LinkedHashMap<>(2 * prices.length);
        positions.forEach((bus, position) -> copy.put(bus, prices[position]));
        return Collections.unmodifiableMap(copy).entrySet();
    }
}
