package dev.headroom.model.grid.day;

import dev.headroom.model.grid.DayInterval;
import dev.headroom.model.grid.DayProblem;
import dev.headroom.model.grid.Demand;
import dev.headroom.model.grid.Dispatch;
import dev.headroom.model.grid.Farm;
import dev.headroom.model.grid.Load;
import dev.headroom.model.grid.data.IntervalTerms;
import dev.headroom.model.grid.data.StateErrors;
import dev.headroom.model.grid.network.Cost;
import dev.headroom.model.grid.network.DcLink;
import dev.headroom.model.grid.network.Generator;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** One interval's numbers: who can move how far, and what the farms and loads do in each state. */
final class IntervalCase {
    /**
     * A generator that is on, or a flexible load, which counts as supply when it draws less.
     *
     * @param id its place among the plant's movers
     * @param mostUp the most reserve that it can hold, like {@code mostDown}
     */
    record Mover(int id, double minMw, double maxMw, Cost cost, double mostUp, double mostDown, double reserveCost) {

        /** Within one plant the id settles the cost curve. A record's own equality would take most of a warm solve. */
        boolean sameAs(Mover other) {
            return id == other.id
                    && minMw == other.minMw
                    && maxMw == other.maxMw
                    && mostUp == other.mostUp
                    && mostDown == other.mostDown
                    && reserveCost == other.reserveCost;
        }
    }

    private static final Cost FREE = new Cost(0, List.of(new Cost.Piece(0, 0)));

    final Plant plant;
    final DayInterval interval;
    final StateErrors errors;
    final double hours;
    final List<Mover> units = new ArrayList<>();
    final List<Mover> loads = new ArrayList<>();
    final List<StateValues> states = new ArrayList<>();

    IntervalCase(Plant plant, DayProblem problem, DayInterval interval, IntervalTerms terms) {
        this.plant = plant;
        this.interval = interval;
        errors = terms.errors();
        hours = interval.minutes() / 60;
        int farms = plant.farms.size();
        double[] forecast = new double[farms + plant.loads.size()];
        Arrays.setAll(
                forecast,
                i -> i < farms
                        ? interval.values().getOrDefault(point(i), 0.0)
                        : problem.forecastMw(plant.loads.get(i - farms), interval));
        states.add(new StateValues(forecast, 0, 0));
        if (errors.any()) {
            addStates(forecast);
        }
        Dispatch held = terms.held();
        if (held == null) {
            addMovers(forecast);
        } else {
            addHeld(held);
        }
    }

    /** Whether a program that was built for the other needs only new constants and new bounds for its farms. */
    boolean hasShapeOf(IntervalCase other) {
        return hours == other.hours
                && interval.afterGap() == other.interval.afterGap()
                && states.size() == other.states.size()
                && same(units, other.units)
                && same(loads, other.loads);
    }

    private static boolean same(List<Mover> some, List<Mover> others) {
        boolean same = some.size() == others.size();
        for (int i = 0; same && i < some.size(); i++) {
            same = some.get(i).sameAs(others.get(i));
        }
        return same;
    }

    /** Writes each state's injections before anything is dispatched, from {@code first} on. */
    void writeInjections(double[] quantities, int first) {
        Wires wires = plant.wires;
        for (int state = 0; state < states.size(); state++) {
            int start = first + plant.injection(state, 0);
            double[] mw = states.get(state).mw();
            for (int at = 0; at < wires.buses; at++) {
                quantities[start + at] = -interval.loadScale() * plant.unnamedMw[at] - wires.shuntMw[at];
            }
            for (int j = 0; j < plant.loads.size(); j++) {
                Plant.Draw draw = plant.draws.get(j);
                for (int k = 0; k < draw.places().length; k++) {
                    quantities[start + draw.places()[k]] -= draw.parts()[k] * mw[plant.farms.size() + j];
                }
            }
            for (DcLink link : plant.links) {
                quantities[start + wires.placeOf(link.to())] -= link.lossMw();
            }
        }
    }

    /** No less than all that is drawn and made, in any state. */
    double sizeMw() {
        double size = 0;
        for (int at = 0; at < plant.wires.buses; at++) {
            size += interval.loadScale() * Math.abs(plant.unnamedMw[at]) + Math.abs(plant.wires.shuntMw[at]);
        }
        for (StateValues state : states) {
            for (double mw : state.mw()) {
                size += Math.abs(mw);
            }
        }
        for (Mover unit : units) {
            size += Math.max(0, unit.minMw) + Math.max(0, -unit.maxMw) + Math.min(unit.maxMw - unit.minMw, 1e4);
        }
        return size;
    }

    private String point(int i) {
        return i < plant.farms.size()
                ? plant.farms.get(i).id()
                : plant.loads.get(i - plant.farms.size()).id();
    }

    private void addStates(double[] forecast) {
        int count = forecast.length;
        int[] at = new int[count];
        Arrays.setAll(at, i -> errors.points().indexOf(point(i)));
        double[] centre = new double[count];
        double[] least = new double[count];
        double[] most = new double[count];
        double[] shortSigns = new double[count];
        double[] overSigns = new double[count];
        double[][] covariance = new double[count][count];
        for (int i = 0; i < count; i++) {
            Farm farm = i < plant.farms.size() ? plant.farms.get(i) : null;
            centre[i] = forecast[i] + (at[i] < 0 ? 0 : errors.mean()[at[i]]);
            least[i] =
                    farm == null ? Double.NEGATIVE_INFINITY : interval.floors().getOrDefault(farm.id(), 0.0);
            most[i] = farm == null ? Double.POSITIVE_INFINITY : farm.capacityMw();
            shortSigns[i] = farm == null ? 1 : -1;
            overSigns[i] = farm == null ? -1 : farm.curtailable() ? 0 : 1;
            for (int j = 0; j < count; j++) {
                covariance[i][j] = at[i] < 0 || at[j] < 0 ? 0 : errors.covariance()[at[i]][at[j]];
            }
        }
        states.add(StateValues.at(errors.shortMargin(), shortSigns, centre, covariance, least, most));
        states.add(StateValues.at(errors.overMargin(), overSigns, centre, covariance, least, most));
    }

    private void addMovers(double[] forecast) {
        for (int g = 0; g < plant.generators.size(); g++) {
            Generator unit = plant.generators.get(g);
            Integer row = unit.index();
            if (!interval.offline().contains(row)) {
                Double available = interval.available().get(row);
                double max = available == null ? unit.maxMw() : available;
                double min = Math.min(unit.minMw(), max);
                double reserve = Math.min(max - min, plant.rampPerMinute[g] * plant.rules.reserveMinutes());
                units.add(new Mover(g, min, max, unit.cost(), reserve, reserve, plant.reserveCost[g]));
            }
        }
        for (int j = 0; j < plant.loads.size(); j++) {
            Demand load = plant.loads.get(j);
            Double price = load.reserveCost();
            if (price != null) {
                double mw = forecast[plant.farms.size() + j];
                double less = room(load.id(), mw, Load.minPoint(load.id()), -1, errors.shortMargin());
                double more = room(load.id(), mw, Load.maxPoint(load.id()), 1, errors.overMargin());
                loads.add(new Mover(plant.generators.size() + j, 0, 0, FREE, less, more, price));
            }
        }
    }

    /** How far a load can move toward a limit, once the errors of both have had their margin. */
    private double room(String load, double mw, String limit, int sign, double margin) {
        Double edge = interval.values().get(limit);
        double variance =
                errors.covariance(load, load) + errors.covariance(limit, limit) - 2 * errors.covariance(load, limit);
        return edge == null
                ? 0
                : Math.max(
                        0,
                        sign * (edge + errors.mean(limit) - mw - errors.mean(load))
                                - margin * Math.sqrt(Math.max(0, variance)));
    }

    private void addHeld(Dispatch held) {
        Map<Integer, Dispatch.GeneratorPlan> plans = new HashMap<>();
        held.generators().forEach(plan -> plans.put(plan.index(), plan));
        for (int g = 0; g < plant.generators.size(); g++) {
            Generator unit = plant.generators.get(g);
            Dispatch.GeneratorPlan plan = plans.get(unit.index());
            if (plan != null) {
                units.add(new Mover(
                        g, plan.mw() - plan.reserveDown(), plan.mw() + plan.reserveUp(), unit.cost(), 0, 0, 0));
            }
        }
        for (int j = 0; j < plant.loads.size(); j++) {
            Demand load = plant.loads.get(j);
            if (load.reserveCost() != null) {
                Dispatch.LoadPlan plan = held.loads().stream()
                        .filter(some -> some.id().equals(load.id()))
                        .findFirst()
                        .orElse(new Dispatch.LoadPlan(load.id(), 0, 0, 0));
                loads.add(new Mover(plant.generators.size() + j, -plan.reserveUp(), plan.reserveDown(), FREE, 0, 0, 0));
            }
        }
    }
}
