package dev.headroom.model.grid;

import dev.headroom.model.InvalidInputException;
import dev.headroom.model.Require;
import dev.headroom.model.grid.data.IntervalTerms;
import dev.headroom.model.grid.network.Branch;
import dev.headroom.model.grid.network.Bus;
import dev.headroom.model.grid.network.Network;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * A run of intervals to dispatch together, with curtailment, re-dispatch within reserves, ramps and outages. What cannot
 * be met is priced, so a plan always exists. It never changes: each wither gives a copy.
 */
public final class DayProblem {
    public static final int MOST_INTERVALS = 1500;

    /** Intervals times buses, branches and twenty times the generators, which is about how memory grows. */
    private static final long MOST_ELEMENTS = 2_500_000;

    private static final long MOST_OUTAGE_PAIRS = 25_000_000;

    private final Network network;
    private final List<Farm> wind;
    private final List<Demand> loads;
    private final Map<String, Map<Integer, Double>> spreads;
    private final List<DayInterval> intervals;
    private List<LineLimit> lineLimits = List.of();
    private DayRules rules = DayRules.DEFAULT;
    private Map<Integer, Double> outputsBefore = Map.of();
    private double reserveCost = DispatchProblem.DEFAULT_RESERVE_COST;
    private double risk = DispatchProblem.DEFAULT_RISK;

    private DayProblem(Network network, List<Farm> wind, List<Demand> loads, List<DayInterval> intervals) {
        this.network = network;
        this.wind = List.copyOf(wind);
        this.loads = List.copyOf(loads);
        this.intervals = List.copyOf(intervals);
        spreads = DayPoints.spreads(network, loads);
        long elements = network.buses().size()
                + network.branches().size()
                + 20L * network.source().generators().size();
        Require.count("intervals", intervals.size(), 1, MOST_INTERVALS);
        Require.count("intervals, on a network of this size,", intervals.size(), 1, (int)
                Math.max(1, MOST_ELEMENTS / elements));
        DayPoints.require(network, wind, loads, intervals);
    }

    private DayProblem(DayProblem other) {
        this(other, other.intervals);
    }

    private DayProblem(DayProblem other, List<DayInterval> intervals) {
        this.intervals = intervals;
        network = other.network;
        wind = other.wind;
        loads = other.loads;
        spreads = other.spreads;
        lineLimits = other.lineLimits;
        rules = other.rules;
        outputsBefore = other.outputsBefore;
        reserveCost = other.reserveCost;
        risk = other.risk;
    }

    public static DayProblem of(Network network, List<Farm> wind, List<Demand> loads, List<DayInterval> intervals) {
        return new DayProblem(network, wind, loads, intervals);
    }

    public Network network() {
        return network;
    }

    public List<Farm> wind() {
        return wind;
    }

    public List<Demand> loads() {
        return loads;
    }

    public List<DayInterval> intervals() {
        return intervals;
    }

    public DayProblem withLineLimits(List<LineLimit> lineLimits) {
        DayProblem copy = new DayProblem(this);
        copy.lineLimits = List.copyOf(lineLimits);
        DispatchProblem.requireBranches(network, lineLimits);
        return copy;
    }

    public List<LineLimit> lineLimits() {
        return lineLimits;
    }

    public DayProblem withRules(DayRules rules) {
        DayProblem copy = new DayProblem(this);
        copy.rules = fitting(rules);
        return copy;
    }

    public DayRules rules() {
        return rules;
    }

    /** By row of {@code mpc.gen}, the outputs in the interval just before the first, from which the units must ramp. */
    public DayProblem withOutputsBefore(Map<Integer, Double> outputsBefore) {
        DayProblem copy = new DayProblem(this);
        copy.outputsBefore = Map.copyOf(outputsBefore);
        outputsBefore.forEach((row, mw) -> {
            Require.between("a row in outputsBefore", row, 1, network.source().generatorRows());
            Require.between("outputsBefore." + row, mw, -1e9, 1e9);
        });
        return copy;
    }

    public Map<Integer, Double> outputsBefore() {
        return outputsBefore;
    }

    /** The generators' price per MW of reserve and hour, up and down alike. */
    public DayProblem withReserveCost(double reserveCost) {
        DayProblem copy = new DayProblem(this);
        copy.reserveCost = Require.nonnegative("reserveCost", reserveCost);
        return copy;
    }

    public double reserveCost() {
        return reserveCost;
    }

    /** The chance with which the errors may pass the reserves, on each side. */
    public DayProblem withRisk(double risk) {
        DayProblem copy = new DayProblem(this);
        copy.risk = Require.chance("risk", risk);
        for (DayInterval interval : intervals) {
            double highest = interval.errors().known().highestRisk();
            if (risk > highest) {
                throw new InvalidInputException("risk", risk, "give at most " + highest + " with this model");
            }
        }
        return copy;
    }

    public double risk() {
        return risk;
    }

    /**
     * One interval as it turned out: a single state at the {@code actual} values, in which units and flexible loads
     * move within the plan's reserves, and a bus that is short or over costs the default penalty.
     */
    public DayProblem replay(int interval, Dispatch plan, Map<String, Double> actual) {
        DayProblem played = new DayProblem(this, List.of(intervals.get(interval).played(plan, actual)));
        DayPoints.require(network, wind, loads, played.intervals);
        played.rules = DayRules.DEFAULT;
        played.outputsBefore = Map.of();
        return played;
    }

    /** By bus number, the part of a load that is drawn there. An area leaves out the buses that other loads name. */
    public Map<Integer, Double> spread(Demand load) {
        return Objects.requireNonNull(spreads.get(load.id()));
    }

    /** By row of {@code mpc.gen}, the ramps in MW a minute of the generators that have one. */
    public Map<Integer, Double> rampsPerMinute() {
        Map<Integer, Double> ramps = new HashMap<>(network.source().options().rampsPerMinute());
        rules.units().stream()
                .filter(unit -> unit.rampPerMinute() != null)
                .forEach(unit -> ramps.put(unit.index(), unit.rampPerMinute()));
        return ramps;
    }

    /** What a load is expected to draw in an interval. */
    public double forecastMw(Demand load, DayInterval interval) {
        Double given = interval.values().get(load.id());
        return given != null
                ? given
                : spread(load).keySet().stream()
                        .mapToDouble(bus ->
                                network.buses().get(network.position(bus)).demandMw())
                        .sum();
    }

    /** The whole network's expected demand in an interval, shunts included. */
    public double demandMw(DayInterval interval) {
        double demand = 0;
        for (Bus bus : network.buses()) {
            demand += interval.loadScale() * bus.demandMw() + bus.shuntMw();
        }
        for (Demand load : loads) {
            demand += forecastMw(load, interval);
            for (int bus : spread(load).keySet()) {
                demand -= interval.loadScale()
                        * network.buses().get(network.position(bus)).demandMw();
            }
        }
        return demand;
    }

    List<IntervalTerms> terms() {
        return intervals.stream().map(interval -> interval.terms(risk)).toList();
    }

    private DayRules fitting(DayRules rules) {
        Set<Integer> seen = new HashSet<>();
        for (DayRules.Unit unit : rules.units()) {
            String field = "units[" + seen.size() + "].index";
            if (!seen.add(
                    Require.between(field, unit.index(), 1, network.source().generatorRows()))) {
                throw new InvalidInputException(field, unit.index(), "list each unit once");
            }
        }
        DayRules.Contingencies lost = rules.contingencies();
        Set<Integer> inService = lost.lines().isEmpty()
                ? Set.of()
                : network.branches().stream().map(Branch::index).collect(Collectors.toSet());
        for (int row : lost.lines()) {
            if (!inService.contains(row)) {
                throw new InvalidInputException(
                        "a row in contingencies.lines", row, "give the row of a branch that is in service");
            }
        }
        int branches = network.branches().size();
        Require.count(
                "contingencies.lines, on a network of this size,",
                lost.allLines() ? branches : lost.lines().size(),
                0,
                (int) (MOST_OUTAGE_PAIRS / Math.max(1, branches)));
        return rules;
    }
}
