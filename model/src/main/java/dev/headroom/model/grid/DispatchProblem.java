package dev.headroom.model.grid;

import dev.headroom.model.InvalidInputException;
import dev.headroom.model.Require;
import dev.headroom.model.grid.data.BusPair;
import dev.headroom.model.grid.network.Generator;
import dev.headroom.model.grid.network.Network;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * One interval's DC optimal power flow under forecast errors.
 *
 * @param offline one-based rows of {@code mpc.gen} that are off
 * @param loadScale multiplies the demand of the buses that {@code loads} does not name
 * @param reserveCost the generators' price per MW of reserve, up and down alike
 * @param risk the highest chance with which any one limit may be broken
 */
public record DispatchProblem(
        Network network,
        List<Wind> wind,
        List<Load> loads,
        ForecastErrors errors,
        List<LineLimit> lineLimits,
        List<Integer> offline,
        double loadScale,
        double reserveCost,
        double risk) {
    public static final double DEFAULT_RESERVE_COST = 10;
    public static final double DEFAULT_RISK = 0.05;

    /** The check keeps every point's effect on every bus and branch. */
    private static final int MOST_POINT_FLOWS = 25_000_000;

    public DispatchProblem {
        wind = List.copyOf(wind);
        loads = List.copyOf(loads);
        lineLimits = List.copyOf(lineLimits);
        offline = List.copyOf(offline);
        Require.between("loadScale", loadScale, 0, 1000);
        Require.nonnegative("reserveCost", reserveCost);
        if (Require.chance("risk", risk) > errors.known().highestRisk()) {
            throw new InvalidInputException(
                    "risk", risk, "give at most " + errors.known().highestRisk() + " with this model");
        }
        Set<String> points = points(network, wind, loads);
        int elements = network.buses().size() + network.branches().size();
        Require.count("wind and loads, on a network of this size,", points.size(), 0, MOST_POINT_FLOWS / elements);
        for (int i = 0; i < errors.points().size(); i++) {
            if (!points.contains(errors.points().get(i))) {
                throw new InvalidInputException(
                        "errors.points[" + i + "]",
                        errors.points().get(i),
                        "give the id of a wind farm or a load, or ID.min or ID.max of a flexible load");
            }
        }
        requireBranches(network, lineLimits);
        for (int i = 0; i < offline.size(); i++) {
            Require.between(
                    "offline[" + i + "]", offline.get(i), 1, network.source().generatorRows());
        }
    }

    /** The case as it stands, with nothing uncertain. */
    public static DispatchProblem of(Network network) {
        return of(network, List.of(), List.of(), ForecastErrors.none());
    }

    public static DispatchProblem of(Network network, List<Wind> wind, List<Load> loads, ForecastErrors errors) {
        return new DispatchProblem(
                network, wind, loads, errors, List.of(), List.of(), 1, DEFAULT_RESERVE_COST, DEFAULT_RISK);
    }

    public DispatchProblem withErrors(ForecastErrors errors) {
        return new DispatchProblem(network, wind, loads, errors, lineLimits, offline, loadScale, reserveCost, risk);
    }

    public DispatchProblem withLineLimits(List<LineLimit> lineLimits) {
        return new DispatchProblem(network, wind, loads, errors, lineLimits, offline, loadScale, reserveCost, risk);
    }

    public DispatchProblem withRisk(double risk) {
        return new DispatchProblem(network, wind, loads, errors, lineLimits, offline, loadScale, reserveCost, risk);
    }

    /** The generators that are in service and not offline, in the order of the case. */
    public List<Generator> generators() {
        Set<Integer> off = Set.copyOf(offline);
        return network.source().generators().stream()
                .filter(generator -> !off.contains(generator.index()))
                .toList();
    }

    /** Every point that can have an error. */
    public List<String> points() {
        return List.copyOf(points(network, wind, loads));
    }

    /** What a named load is expected to draw. */
    public double forecastMw(Load load) {
        Double given = load.forecastMw();
        return given != null
                ? given
                : network.buses().get(network.position(load.bus())).demandMw();
    }

    /** The whole network's expected demand, shunts included. */
    public double demandMw() {
        double demand = network.buses().stream()
                .mapToDouble(bus -> loadScale * bus.demandMw() + bus.shuntMw())
                .sum();
        for (Load load : loads) {
            demand += forecastMw(load)
                    - loadScale
                            * network.buses().get(network.position(load.bus())).demandMw();
        }
        return demand;
    }

    private static Set<String> points(Network network, List<Wind> wind, List<Load> loads) {
        Set<String> points = new LinkedHashSet<>();
        for (int i = 0; i < wind.size(); i++) {
            network.position("wind[" + i + "].bus", wind.get(i).bus());
            addPoint(points, "wind[" + i + "].id", wind.get(i).id());
        }
        Set<Integer> buses = new HashSet<>();
        for (int i = 0; i < loads.size(); i++) {
            Load load = loads.get(i);
            String field = "loads[" + i + "].";
            network.position(field + "bus", load.bus());
            if (!buses.add(load.bus())) {
                throw new InvalidInputException(
                        field + "bus", load.bus(), "an earlier load names this bus's demand, so keep one of the two");
            }
            addPoint(points, field + "id", load.id());
            if (load.flexible() != null) {
                addPoint(points, field + "id", Load.minPoint(load.id()));
                addPoint(points, field + "id", Load.maxPoint(load.id()));
            }
        }
        return points;
    }

    static void addPoint(Set<String> points, String field, String point) {
        if (!points.add(point)) {
            throw new InvalidInputException(field, point, "this id is taken, so give each wind farm and load its own");
        }
    }

    static void requireBranches(Network network, List<LineLimit> limits) {
        if (limits.isEmpty()) {
            return;
        }
        Set<Long> joined = network.branches().stream()
                .map(branch -> BusPair.key(branch.from(), branch.to()))
                .collect(Collectors.toSet());
        Set<Long> seen = new HashSet<>();
        for (LineLimit limit : limits) {
            long pair = BusPair.key(limit.from(), limit.to());
            if (!joined.contains(pair) || seen.contains(pair)) {
                throw new InvalidInputException(
                        "lineLimits[" + seen.size() + "]",
                        "names buses " + limit.from() + " and " + limit.to()
                                + (seen.contains(pair)
                                        ? " a second time; keep one of the two limits"
                                        : ", which no branch in service joins; give the two ends of a branch"));
            }
            seen.add(pair);
        }
    }
}
