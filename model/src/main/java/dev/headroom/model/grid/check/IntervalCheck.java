package dev.headroom.model.grid.check;

import dev.headroom.model.grid.DayInterval;
import dev.headroom.model.grid.DayProblem;
import dev.headroom.model.grid.DayRules;
import dev.headroom.model.grid.Demand;
import dev.headroom.model.grid.Dispatch;
import dev.headroom.model.grid.Farm;
import dev.headroom.model.grid.GridShortfall;
import dev.headroom.model.grid.GridState;
import dev.headroom.model.grid.IntervalDispatch;
import dev.headroom.model.grid.Load;
import dev.headroom.model.grid.data.IntervalTerms;
import dev.headroom.model.grid.data.StateErrors;
import dev.headroom.model.grid.network.Branch;
import dev.headroom.model.grid.network.DcLink;
import dev.headroom.model.grid.network.Generator;
import dev.headroom.model.grid.network.Network;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Judges one interval of a day's plan: every limit in every state, the shortfalls that it owns up to, and its cost. */
public final class IntervalCheck {
    private static final double TOLERANCE_MW = 1e-3;

    /** What rounding to seven decimals can leave in a sum of many figures. */
    private static final double ROUNDING_MW = 2e-5;

    private final DayProblem problem;
    private final Network network;
    private final DayInterval interval;
    private final IntervalTerms terms;
    private final IntervalDispatch plan;
    private final Dispatch dispatch;
    private final CheckedLines lines;
    private final DayRules.Penalties penalties;
    private final List<Demand> flexible;
    private final Map<GridShortfall.Kind, Double> lacking = new EnumMap<>(GridShortfall.Kind.class);
    private double cost;
    private @Nullable String fault;

    public IntervalCheck(
            DayProblem problem, DayInterval interval, IntervalTerms terms, IntervalDispatch plan, CheckedLines lines) {
        this.problem = problem;
        this.interval = interval;
        this.terms = terms;
        this.plan = plan;
        this.lines = lines;
        network = problem.network();
        dispatch = plan.dispatch();
        penalties = problem.rules().penalties();
        flexible = problem.loads().stream()
                .filter(load -> load.reserveCost() != null)
                .toList();
    }

    /** The first fault, given the outputs of {@code minutes} before by row of the case; null if there is none. */
    public @Nullable String fault(Map<Integer, Double> before, double minutes) {
        List<Generator> units = network.source().generators().stream()
                .filter(unit -> !interval.offline().contains(unit.index()))
                .toList();
        if (!units.stream()
                        .map(unit -> List.of(unit.index(), unit.bus()))
                        .toList()
                        .equals(dispatch.generators().stream()
                                .map(unit -> List.of(unit.index(), unit.bus()))
                                .toList())
                || !flexible.stream()
                        .map(Demand::id)
                        .toList()
                        .equals(dispatch.loads().stream()
                                .map(Dispatch.LoadPlan::id)
                                .toList())
                || dispatch.links().size() != network.source().options().links().size()
                || plan.wind().size() != problem.wind().size()
                || plan.states().size() != (terms.errors().any() ? 3 : 1)) {
            return "the plan's units, loads, farms, links or states are not the problem's";
        }
        generators(units, before, minutes);
        if (problem.rules().contingencies().units()) {
            unitLoss();
        }
        loads();
        for (int state = 0; state < plan.states().size(); state++) {
            state(state);
        }
        for (GridShortfall.Kind kind : GridShortfall.Kind.values()) {
            double said = plan.shortfalls().stream()
                    .filter(some -> some.kind() == kind)
                    .mapToDouble(GridShortfall::mw)
                    .sum();
            hold(Math.abs(said - lacking.getOrDefault(kind, 0.0)) / 10, () -> "the sum of the " + kind + " shortfalls");
        }
        double rounding = ROUNDING_MW * (penalties.unserved() + penalties.reserve() + penalties.outage());
        if (fault == null && !(Math.abs(cost - dispatch.objective()) <= rounding + 1e-6 * Math.abs(cost))) {
            return "the plan costs " + cost + " an hour, not " + dispatch.objective();
        }
        return fault;
    }

    private void generators(List<Generator> units, Map<Integer, Double> before, double minutes) {
        Map<Integer, DayRules.Unit> given =
                problem.rules().units().stream().collect(Collectors.toMap(DayRules.Unit::index, unit -> unit));
        Dispatch held = terms.held();
        for (int i = 0; i < units.size(); i++) {
            Generator unit = units.get(i);
            Dispatch.GeneratorPlan own = dispatch.generators().get(i);
            DayRules.Unit rule = given.getOrDefault(unit.index(), new DayRules.Unit(unit.index(), null, null));
            double ramp = Objects.requireNonNullElse(
                    rule.rampPerMinute(),
                    network.source().options().rampsPerMinute().getOrDefault(unit.index(), Double.POSITIVE_INFINITY));
            double max = interval.available().getOrDefault(unit.index(), unit.maxMw());
            double min = Math.min(max, unit.minMw());
            if (held != null) {
                Dispatch.GeneratorPlan fixed = held.generators().get(i);
                max = fixed.mw() + fixed.reserveUp();
                min = fixed.mw() - fixed.reserveDown();
            }
            hold(
                    Math.max(own.mw() + own.reserveUp() - max, min - own.mw() + own.reserveDown()),
                    () -> "the output range of generator " + unit.index());
            for (double reserve : new double[] {own.reserveUp(), own.reserveDown()}) {
                within(
                        reserve,
                        0,
                        ramp * problem.rules().reserveMinutes(),
                        () -> "the reserve of generator " + unit.index());
            }
            pay(
                    GridShortfall.Kind.RAMP,
                    Math.abs(own.mw() - before.getOrDefault(unit.index(), own.mw())) - ramp * minutes,
                    penalties.unserved());
            cost += unit.cost().at(own.mw())
                    + Objects.requireNonNullElse(rule.reserveCost(), problem.reserveCost())
                            * (own.reserveUp() + own.reserveDown());
        }
    }

    private void unitLoss() {
        double[] reserve = new double[network.islandCount()];
        dispatch.generators()
                .forEach(unit -> reserve[network.island(network.position(unit.bus()))] += unit.reserveUp());
        pay(
                GridShortfall.Kind.UNIT_OUTAGE,
                dispatch.generators().stream()
                        .mapToDouble(unit ->
                                unit.mw() + unit.reserveUp() - reserve[network.island(network.position(unit.bus()))])
                        .max()
                        .orElse(0),
                penalties.reserve());
    }

    private void loads() {
        StateErrors errors = terms.errors();
        for (int j = 0; j < flexible.size(); j++) {
            Demand load = flexible.get(j);
            Dispatch.LoadPlan own = dispatch.loads().get(j);
            for (boolean more : new boolean[] {true, false}) {
                String limit = more ? Load.maxPoint(load.id()) : Load.minPoint(load.id());
                double apart = interval.values().getOrDefault(limit, Double.NaN)
                        + errors.mean(limit)
                        - problem.forecastMw(load, interval)
                        - errors.mean(load.id());
                double sd = Math.sqrt(Math.max(
                        0,
                        errors.covariance(limit, limit)
                                - 2 * errors.covariance(limit, load.id())
                                + errors.covariance(load.id(), load.id())));
                double room = more ? apart - errors.overMargin() * sd : -apart - errors.shortMargin() * sd;
                within(
                        more ? own.reserveUp() : own.reserveDown(),
                        0,
                        room > 0 ? room : 0,
                        () -> "the range of load " + load.id());
            }
            cost += Objects.requireNonNull(load.reserveCost()) * (own.reserveUp() + own.reserveDown());
        }
    }

    private void state(int number) {
        GridState state = plan.states().get(number);
        double[] values = CheckedState.values(problem, interval, terms.errors(), number);
        double[] mw = new double[network.buses().size()];
        drawLoads(number, values, mw);
        for (int i = 0; i < dispatch.generators().size(); i++) {
            Dispatch.GeneratorPlan unit = dispatch.generators().get(i);
            double reach = Math.min(number, 1);
            within(
                    state.generators()[i] - unit.mw(),
                    -reach * unit.reserveDown(),
                    reach * unit.reserveUp(),
                    () -> "the reserve of generator " + unit.index());
            mw[network.position(unit.bus())] += state.generators()[i];
        }
        for (int f = 0; f < problem.wind().size(); f++) {
            Farm farm = problem.wind().get(f);
            Supplier<String> name = () -> "the output of " + farm.id();
            within(state.wind()[f], farm.curtailable() ? Math.min(0, values[f]) : values[f], values[f], name);
            IntervalDispatch.FarmPlan said = plan.wind().get(f);
            hold(
                    number > 0
                            ? 0
                            : Math.abs(said.mw() - state.wind()[f])
                                    + Math.abs(said.mw() + said.curtailed() - values[f]),
                    name);
            mw[network.position(farm.bus())] += state.wind()[f];
        }
        List<DcLink> links = network.source().options().links();
        for (int k = 0; k < links.size(); k++) {
            DcLink link = links.get(k);
            within(state.links()[k], link.minMw(), link.maxMw(), () -> "the range of HVDC link " + link.index());
            hold(
                    number > 0 ? 0 : Math.abs(dispatch.links().get(k).mw() - state.links()[k]),
                    () -> "the flow of HVDC link " + link.index());
            mw[network.position(link.from())] -= state.links()[k];
            mw[network.position(link.to())] += link.deliveredMw(state.links()[k]);
        }
        state.missing().forEach((bus, missing) -> mw[network.position(bus)] += missing);
        for (int sign = -1; sign <= 1; sign += 2) {
            int side = sign;
            double missing = state.missing().values().stream()
                    .mapToDouble(own -> Math.max(0, side * own))
                    .sum();
            cost += missing * (number == 0 ? penalties.unserved() : penalties.reserve());
            lacking.merge(
                    number == 0
                            ? (side > 0 ? GridShortfall.Kind.UNSERVED : GridShortfall.Kind.EXCESS)
                            : (side > 0 ? GridShortfall.Kind.RESERVE_UP : GridShortfall.Kind.RESERVE_DOWN),
                    missing,
                    Math::max);
        }
        flows(number, mw);
    }

    private void drawLoads(int number, double[] values, double[] mw) {
        Arrays.setAll(
                mw, bus -> -interval.loadScale() * network.buses().get(bus).demandMw());
        Dispatch held = terms.held();
        for (int j = 0; j < problem.loads().size(); j++) {
            Demand load = problem.loads().get(j);
            int at = flexible.indexOf(load);
            double move = at < 0 ? 0 : plan.states().get(number).loads()[at];
            if (at >= 0) {
                Dispatch.LoadPlan reserve =
                        (held != null ? held : dispatch).loads().get(at);
                double reach = held != null || number > 0 ? 1 : 0;
                within(
                        move,
                        -reach * reserve.reserveDown(),
                        reach * reserve.reserveUp(),
                        () -> "the reserve of load " + load.id());
            }
            double drawn = values[problem.wind().size() + j] + move;
            problem.spread(load).forEach((bus, part) -> mw[network.position(bus)] = -part * drawn);
        }
        Arrays.setAll(mw, bus -> mw[bus] - network.buses().get(bus).shuntMw());
    }

    private void flows(int number, double[] injections) {
        double[] flows = lines.carry(injections, 1);
        for (int bus = 0; bus < injections.length; bus++) {
            int at = bus;
            hold(
                    Math.abs(injections[bus]),
                    () -> "the balance at bus " + network.buses().get(at).number());
        }
        double[] unforced = null;
        double forced = 0;
        for (int k = 0; k < flows.length; k++) {
            double over = lines.overloadMw(k, flows[k]);
            if (!(over <= TOLERANCE_MW)) {
                // Only a line that is overloaded with nothing injected can be beyond help.
                unforced = unforced == null ? lines.carry(new double[injections.length], 1) : unforced;
                Branch branch = network.branches().get(k);
                hold(
                        lines.overloadMw(k, unforced[k]) > 0 ? 0 : over,
                        () -> "the limit of line " + branch.from() + "-" + branch.to());
                forced += over;
            }
        }
        double more = forced - lacking.getOrDefault(GridShortfall.Kind.LINE, 0.0);
        pay(GridShortfall.Kind.LINE, more, 1e3 * (penalties.unserved() + 2 * penalties.reserve()));
        if (number == 0) {
            pay(GridShortfall.Kind.LINE_OUTAGE, lines.outageOverloadMw(flows), penalties.outage());
        }
    }

    private void pay(GridShortfall.Kind kind, double mw, double penalty) {
        if (mw > 0) {
            lacking.merge(kind, mw, Double::sum);
            cost += penalty * mw;
        }
    }

    private void within(double mw, double least, double most, Supplier<String> name) {
        hold(Math.max(mw - most, least - mw), name);
    }

    private void hold(double brokenMw, Supplier<String> name) {
        if (fault == null && !(brokenMw <= TOLERANCE_MW)) {
            fault = String.format(Locale.ROOT, "%s is broken by %.4f MW", name.get(), brokenMw);
        }
    }
}
