package dev.headroom.model.grid.day;

import dev.headroom.model.grid.DayProblem;
import dev.headroom.model.grid.DayRules;
import dev.headroom.model.grid.Demand;
import dev.headroom.model.grid.Farm;
import dev.headroom.model.grid.network.DcLink;
import dev.headroom.model.grid.network.Generator;
import dev.headroom.model.grid.network.MatpowerCase;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * All of a problem but its intervals, laid out for the program. It outlasts a solve for as long as only the intervals
 * change. It also numbers an interval's quantities.
 */
final class Plant {
    static final int STATES = 3;

    /** Where a load is drawn: {@code parts[i]} of it at {@code places[i]}. */
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    record Draw(int[] places, double[] parts) {}

    final Wires wires;
    final Outages outages;
    final DayRules rules;
    final List<Generator> generators;
    final List<DcLink> links;
    final List<Farm> farms;
    final List<Demand> loads;
    final List<Draw> draws = new ArrayList<>();
    final int[] farmPlace;

    /** By generator. */
    final Draw[] outlet;

    final double[] rampPerMinute;
    final double[] reserveCost;

    /** By place, the demand that no load names. */
    final double[] unnamedMw;

    /** Generators, and then loads. */
    final int movers;

    final int width;
    private final double usualReserveCost;

    Plant(DayProblem problem, @Nullable Plant before) {
        boolean sameWires = before != null && before.hasWiresOf(problem);
        wires = before != null && sameWires ? before.wires : new Wires(problem.network(), problem.lineLimits());
        rules = problem.rules();
        outages = before != null && sameWires && before.outages.asked.equals(rules.contingencies())
                ? before.outages
                : new Outages(wires, rules.contingencies());
        MatpowerCase source = problem.network().source();
        generators = source.generators();
        links = source.options().links();
        farms = problem.wind();
        loads = problem.loads();
        usualReserveCost = problem.reserveCost();
        farmPlace = farms.stream().mapToInt(farm -> wires.placeOf(farm.bus())).toArray();
        unnamedMw = IntStream.range(0, wires.buses)
                .mapToDouble(at -> wires.bus(at).demandMw())
                .toArray();
        for (Demand load : loads) {
            Map<Integer, Double> spread = problem.spread(load);
            int[] places = spread.keySet().stream().mapToInt(wires::placeOf).toArray();
            draws.add(new Draw(
                    places, spread.values().stream().mapToDouble(part -> part).toArray()));
            Arrays.stream(places).forEach(at -> unnamedMw[at] = 0);
        }
        outlet = new Draw[generators.size()];
        rampPerMinute = new double[outlet.length];
        reserveCost = new double[outlet.length];
        Map<Integer, Double> ramps = problem.rampsPerMinute();
        Map<Integer, DayRules.Unit> given = new HashMap<>();
        rules.units().forEach(unit -> given.put(unit.index(), unit));
        for (int g = 0; g < outlet.length; g++) {
            int row = generators.get(g).index();
            DayRules.Unit unit = given.getOrDefault(row, new DayRules.Unit(row, null, null));
            outlet[g] = new Draw(new int[] {wires.placeOf(generators.get(g).bus())}, new double[] {1});
            rampPerMinute[g] = ramps.getOrDefault(row, Double.POSITIVE_INFINITY);
            reserveCost[g] = Objects.requireNonNullElse(unit.reserveCost(), usualReserveCost);
        }
        movers = generators.size() + loads.size();
        width = lossExcess() + 1;
    }

    boolean fits(DayProblem problem) {
        return hasWiresOf(problem)
                && rules.equals(problem.rules())
                && farms.equals(problem.wind())
                && loads.equals(problem.loads())
                && usualReserveCost == problem.reserveCost();
    }

    @SuppressWarnings("ReferenceEquality") // A network is only ever equal to itself.
    private boolean hasWiresOf(DayProblem problem) {
        return wires.network == problem.network() && wires.lineLimits.equals(problem.lineLimits());
    }

    int injection(int state, int place) {
        return state * wires.buses + place;
    }

    int output(int mover) {
        return STATES * wires.buses + 4 * mover;
    }

    int reserveUp(int mover) {
        return output(mover) + 1;
    }

    int reserveDown(int mover) {
        return output(mover) + 2;
    }

    int rampExcess(int mover) {
        return output(mover) + 3;
    }

    int islandReserve(int island) {
        return output(movers) + island;
    }

    /** One for all states: only phase shifters can make it other than 0. */
    int lineExcess(int line) {
        return islandReserve(wires.hub.length) + line;
    }

    int outageExcess(int line) {
        return lineExcess(wires.lines()) + line;
    }

    int lossExcess() {
        return outageExcess(outages.any() ? wires.lines() : 0);
    }
}
