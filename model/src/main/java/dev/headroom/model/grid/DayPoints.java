package dev.headroom.model.grid;

import dev.headroom.model.InvalidInputException;
import dev.headroom.model.Require;
import dev.headroom.model.grid.network.Bus;
import dev.headroom.model.grid.network.Network;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;

/** Checks that a day's farms, loads and intervals fit its network and one another. */
final class DayPoints {
    private DayPoints() {}

    /** For each load, its part by bus number. */
    static Map<String, Map<Integer, Double>> spreads(Network network, List<Demand> loads) {
        Set<Integer> buses = new HashSet<>();
        Set<Integer> areas = new HashSet<>();
        for (int i = 0; i < loads.size(); i++) {
            Integer bus = loads.get(i).bus();
            Integer area = loads.get(i).area();
            String field = "loads[" + i + (bus != null ? "].bus" : "].area");
            if (bus != null) {
                network.position(field, bus);
            }
            if (!(bus != null ? buses.add(bus) : areas.add(area))) {
                throw new InvalidInputException(
                        field, bus != null ? bus : area, "an earlier load names this demand, so keep one of the two");
            }
        }
        Map<String, Map<Integer, Double>> spreads = new HashMap<>();
        for (int i = 0; i < loads.size(); i++) {
            Demand load = loads.get(i);
            Integer bus = load.bus();
            spreads.put(
                    load.id(),
                    bus != null
                            ? Map.of(bus, 1.0)
                            : overArea(network, "loads[" + i + "].area", Objects.requireNonNull(load.area()), buses));
        }
        return spreads;
    }

    private static Map<Integer, Double> overArea(Network network, String field, int area, Set<Integer> named) {
        Map<Integer, Integer> areas = network.source().options().areas();
        Map<Integer, Double> parts = new LinkedHashMap<>();
        for (Bus bus : network.buses()) {
            if (areas.getOrDefault(bus.number(), 1) == area && bus.demandMw() != 0 && !named.contains(bus.number())) {
                parts.put(bus.number(), bus.demandMw());
            }
        }
        double total = parts.values().stream().mapToDouble(mw -> mw).sum();
        if (!(total > 1e-6)) {
            throw new InvalidInputException(
                    field, area, "give a BUS_AREA of the case whose buses have demand (PD) to spread it by");
        }
        parts.replaceAll((bus, mw) -> mw / total);
        return Collections.unmodifiableMap(parts);
    }

    static void require(Network network, List<Farm> wind, List<Demand> loads, List<DayInterval> intervals) {
        Set<String> points = new HashSet<>();
        for (int i = 0; i < wind.size(); i++) {
            network.position("wind[" + i + "].bus", wind.get(i).bus());
            DispatchProblem.addPoint(points, "wind[" + i + "].id", wind.get(i).id());
        }
        for (int i = 0; i < loads.size(); i++) {
            for (String point : loads.get(i).points()) {
                DispatchProblem.addPoint(points, "loads[" + i + "].id", point);
            }
        }
        Require.count("wind and loads, with their limits,", points.size(), 0, ForecastErrors.MOST_POINTS);
        for (int t = 0; t < intervals.size(); t++) {
            try {
                requireFit(intervals.get(t), points, network.source().generatorRows());
                requireValues(intervals.get(t).values(), wind, loads);
            } catch (InvalidInputException e) {
                throw e.within("intervals[" + t + "]");
            }
        }
    }

    private static void requireFit(DayInterval interval, Set<String> points, int generatorRows) {
        requireKnown("values", interval.values().keySet(), points);
        requireKnown("errors.points", interval.errors().points(), points);
        requireKnown("floors", interval.floors().keySet(), points);
        interval.offline().forEach(row -> Require.between("offline", row, 1, generatorRows));
        interval.available().keySet().forEach(row -> Require.between("available", row, 1, generatorRows));
    }

    private static void requireKnown(String field, Collection<String> names, Set<String> points) {
        for (String name : names) {
            if (!points.contains(name)) {
                throw new InvalidInputException(
                        field, name, "give the id of a wind farm or a load, or ID.min or ID.max of a flexible load");
            }
        }
    }

    private static void requireValues(Map<String, Double> values, List<Farm> wind, List<Demand> loads) {
        for (Farm farm : wind) {
            if (!values.containsKey(farm.id())) {
                throw new InvalidInputException("values." + farm.id(), null, "give this farm's forecast in MW");
            }
        }
        for (Demand load : loads) {
            Double min = load.reserveCost() == null ? null : values.get(Load.minPoint(load.id()));
            Double max = load.reserveCost() == null ? null : values.get(Load.maxPoint(load.id()));
            if (min != null && max != null && min > max) {
                throw new InvalidInputException(
                        "values." + Load.minPoint(load.id()), min, "give no more than its max, which is " + max);
            }
        }
    }
}
