package dev.headroom.model.grid.day;

import dev.headroom.model.SolveStats;
import dev.headroom.model.Status;
import dev.headroom.model.grid.Dispatch;
import dev.headroom.model.grid.GridState;
import dev.headroom.model.grid.IntervalDispatch;
import dev.headroom.model.grid.LinkPlan;
import dev.headroom.model.grid.network.Branch;
import dev.headroom.model.grid.network.Generator;
import dev.headroom.model.linear.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** Reads one interval's plan off its solved program, with the last digits of noise rounded away. */
final class IntervalReadout {
    private static final double BINDING_MW = 1e-4;

    final double costPerHour;

    /** Whether an output ran to the number that stands for infinity. */
    final boolean unbounded;

    private final IntervalProgram program;
    private final IntervalSection section;
    private final Plant plant;
    private final IntervalCase interval;
    private final List<GridState> states = new ArrayList<>();
    private final Shortfalls shortfalls;

    IntervalReadout(IntervalProgram program, @Nullable IntervalProgram before, double risk) {
        this.program = program;
        section = program.section;
        plant = section.plant;
        interval = program.interval;
        for (int state = 0; state < interval.states.size(); state++) {
            states.add(state(state));
        }
        shortfalls = new Shortfalls(program, before, states, risk);
        double cost = shortfalls.penalties();
        boolean ranAway = false;
        for (MoverColumns columns : program.movers) {
            IntervalCase.Mover mover = columns.mover;
            cost += mover.cost().at(columns.outputMw()) + mover.reserveCost() * (up(mover) + down(mover));
            ranAway |= Math.abs(columns.outputMw()) >= section.hugeMw * (1 - 1e-9);
        }
        costPerHour = cost;
        unbounded = ranAway;
    }

    IntervalDispatch dispatch(Status status, double gap, SolveStats stats) {
        double allUp = 0;
        for (MoverColumns columns : program.movers) {
            allUp += up(columns.mover);
        }
        List<Dispatch.GeneratorPlan> generators = new ArrayList<>(interval.units.size());
        for (IntervalCase.Mover mover : interval.units) {
            Generator unit = plant.generators.get(mover.id());
            double up = up(mover);
            generators.add(new Dispatch.GeneratorPlan(
                    unit.index(),
                    unit.bus(),
                    states.get(0).generators()[generators.size()],
                    up > 0 ? up / allUp : 0,
                    up,
                    down(mover)));
        }
        List<Dispatch.LoadPlan> loads = new ArrayList<>();
        for (IntervalCase.Mover mover : interval.loads) {
            double less = up(mover);
            loads.add(new Dispatch.LoadPlan(
                    plant.loads.get(mover.id() - plant.generators.size()).id(),
                    less > 0 ? less / allUp : 0,
                    down(mover),
                    less));
        }
        List<IntervalDispatch.FarmPlan> wind = new ArrayList<>();
        for (int f = 0; f < plant.farms.size(); f++) {
            double mw = states.get(0).wind()[f];
            wind.add(new IntervalDispatch.FarmPlan(
                    plant.farms.get(f).id(), mw, tidy(interval.states.get(0).mw()[f] - mw)));
        }
        Dispatch dispatch = new Dispatch(
                status,
                shortfalls.message(),
                costPerHour,
                gap,
                Collections.unmodifiableList(generators),
                List.copyOf(loads),
                lines(),
                prices(),
                null,
                stats,
                links());
        return IntervalDispatch.of(dispatch, wind, reservePrices(), states)
                .withShortfalls(shortfalls.list, shortfalls.coveredRisk)
                .withAtRamp(shortfalls.atRamp);
    }

    private List<LinkPlan> links() {
        List<LinkPlan> links = new ArrayList<>();
        plant.links.forEach(link -> links.add(
                new LinkPlan(link.index(), link.from(), link.to(), states.get(0).links()[links.size()])));
        return List.copyOf(links);
    }

    private double up(IntervalCase.Mover mover) {
        return tidy(section.quantity(plant.reserveUp(mover.id())));
    }

    private double down(IntervalCase.Mover mover) {
        return tidy(section.quantity(plant.reserveDown(mover.id())));
    }

    private GridState state(int state) {
        double[] generators = new double[interval.units.size()];
        double[] loads = new double[interval.loads.size()];
        double[] wind = new double[plant.farms.size()];
        double[] links = new double[plant.links.size()];
        for (int g = 0; g < generators.length; g++) {
            generators[g] = tidy(program.movers.get(g).outputMw(state));
        }
        Arrays.setAll(
                loads, j -> tidy(-program.movers.get(generators.length + j).outputMw(state)));
        Arrays.setAll(wind, f -> tidy(section.vertex.value(program.source(state, f))));
        Arrays.setAll(links, k -> tidy(section.vertex.value(program.source(state, wind.length + k))));
        Map<Integer, Double> missing = new TreeMap<>();
        for (long key : program.networkRows.slacks) {
            double mw = Part.detail(key) / 2 == state ? tidy(section.vertex.value(section.variable(key))) : 0;
            if (mw > 0) {
                missing.merge(
                        plant.wires.bus(Part.member(key)).number(), Part.detail(key) % 2 == 0 ? mw : -mw, Double::sum);
            }
        }
        return new GridState(generators, loads, wind, links, Collections.unmodifiableMap(missing));
    }

    /** Each limit that is reached in some state or after some outage, with what that adds to the forecast's flow. */
    private List<Dispatch.BindingLine> lines() {
        Wires wires = plant.wires;
        double[][] flows = program.networkRows.flows;
        Map<List<Double>, Double> prices = new LinkedHashMap<>();
        for (long key : program.networkRows.watched) {
            int line = Part.member(key);
            int detail = Part.detail(key);
            boolean outage = Part.of(key) == Part.OUTAGE;
            double mw = outage ? plant.outages.flowAfter(line, detail / 2, flows[0]) : flows[detail][line];
            double most = outage ? wires.emergencyMw[line] : wires.mostMw[line];
            double least = outage ? -most : wires.leastMw[line];
            if (mw > most - BINDING_MW || mw < least + BINDING_MW) {
                double side = mw > most - BINDING_MW ? 1 : -1;
                prices.merge(
                        List.of((double) line, side, side > 0 ? most : -least),
                        Math.abs(section.dual(section.variable(key))),
                        Double::sum);
            }
        }
        List<Dispatch.BindingLine> lines = new ArrayList<>();
        prices.forEach((limit, price) -> {
            Branch branch = wires.branch(limit.get(0).intValue());
            double mw = flows[0][limit.get(0).intValue()];
            lines.add(new Dispatch.BindingLine(
                    branch.index(),
                    branch.from(),
                    branch.to(),
                    tidy(mw),
                    tidy(Math.max(0, limit.get(2) - limit.get(1) * mw)),
                    limit.get(2),
                    tidy(price)));
        });
        lines.sort(Comparator.comparingInt(Dispatch.BindingLine::index));
        return Collections.unmodifiableList(lines);
    }

    /** Firm demand is drawn in every state, so its price is the sum of theirs. */
    private Map<Integer, Double> prices() {
        double[] prices = new double[plant.wires.buses];
        for (int state = 0; state < states.size(); state++) {
            Vectors.add(prices, 1, section.prices(state));
        }
        for (int at = 0; at < prices.length; at++) {
            prices[at] = tidy(prices[at]);
        }
        return Collections.unmodifiableMap(new BusPrices(plant.wires.places, prices));
    }

    private IntervalDispatch.ReservePrices reservePrices() {
        double[] weights = plant.wires.demandShares;
        return states.size() == 1
                ? new IntervalDispatch.ReservePrices(0, 0)
                : new IntervalDispatch.ReservePrices(
                        tidy(Vectors.dot(weights, section.prices(1))), tidy(-Vectors.dot(weights, section.prices(2))));
    }

    static double tidy(double value) {
        return Math.rint(value * 1e7) / 1e7 + 0.0;
    }
}
