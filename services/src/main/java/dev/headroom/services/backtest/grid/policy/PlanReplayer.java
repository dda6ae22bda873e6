package dev.headroom.services.backtest.grid.policy;

import dev.headroom.model.Deadline;
import dev.headroom.model.grid.DayDispatch;
import dev.headroom.model.grid.DayProblem;
import dev.headroom.model.grid.Dispatch;
import dev.headroom.model.grid.IntervalDispatch;
import dev.headroom.model.grid.Load;
import dev.headroom.model.grid.network.Cost;
import dev.headroom.model.grid.network.Network;
import dev.headroom.planning.grid.day.DayPlanner;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Re-dispatches intervals at their measured values, within the reserves of their plans. Not thread-safe. */
public final class PlanReplayer {
    private final DayPlanner planner = new DayPlanner();
    private final Map<Integer, Cost> costs = new HashMap<>();

    public PlanReplayer(Network network) {
        network.source().generators().forEach(unit -> costs.put(unit.index(), unit.cost()));
    }

    /** Null if no checked answer came. A point that was not measured keeps its value in the day. */
    public @Nullable Replayed replay(DayProblem day, int interval, Dispatch plan, Map<String, Double> measured) {
        Map<String, Double> actual = new HashMap<>(day.intervals().get(interval).values());
        actual.putAll(measured);
        // The plan's reserves stand for a flexible load's range.
        day.loads().stream()
                .filter(load -> load.reserveCost() != null)
                .forEach(load -> actual.keySet().removeAll(Set.of(Load.minPoint(load.id()), Load.maxPoint(load.id()))));
        List<IntervalDispatch> answer = planner.plan(
                        day.replay(interval, plan, actual), Deadline.after(DayPolicy.TIME_LIMIT))
                .either(DayDispatch::intervals, failure -> List.of());
        if (answer.isEmpty()) {
            return null;
        }
        IntervalDispatch played = answer.get(0);
        Collection<Double> missing = played.states().get(0).missing().values();
        return new Replayed(
                generationCost(played.dispatch()) + reserveCost(day, plan),
                missing.stream().mapToDouble(mw -> Math.max(0, mw)).sum(),
                missing.stream().mapToDouble(mw -> Math.max(0, -mw)).sum(),
                played.wind().stream()
                        .mapToDouble(IntervalDispatch.FarmPlan::curtailed)
                        .sum());
    }

    private double generationCost(Dispatch played) {
        return played.generators().stream()
                .mapToDouble(
                        unit -> Objects.requireNonNull(costs.get(unit.index())).at(unit.mw()))
                .sum();
    }

    private static double reserveCost(DayProblem day, Dispatch plan) {
        Map<Integer, Double> unitPrices = new HashMap<>();
        day.rules().units().forEach(unit -> unitPrices.computeIfAbsent(unit.index(), row -> unit.reserveCost()));
        Map<String, Double> loadPrices = new HashMap<>();
        day.loads().forEach(load -> loadPrices.computeIfAbsent(load.id(), id -> load.reserveCost()));
        double cost = 0;
        for (Dispatch.GeneratorPlan unit : plan.generators()) {
            cost += unitPrices.getOrDefault(unit.index(), day.reserveCost()) * (unit.reserveUp() + unit.reserveDown());
        }
        for (Dispatch.LoadPlan load : plan.loads()) {
            cost += loadPrices.getOrDefault(load.id(), 0.0) * (load.reserveUp() + load.reserveDown());
        }
        return cost;
    }
}
