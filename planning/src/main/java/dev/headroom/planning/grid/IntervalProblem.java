package dev.headroom.planning.grid;

import dev.headroom.model.grid.DayRules;
import dev.headroom.model.grid.Demand;
import dev.headroom.model.grid.DispatchProblem;
import dev.headroom.model.grid.Farm;
import dev.headroom.model.grid.ForecastErrors;
import dev.headroom.model.grid.Load;
import dev.headroom.model.grid.Wind;
import dev.headroom.model.grid.network.Network;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/**
 * A network and one interval's forecast put together, with no errors yet. The forecast may be older than the network,
 * so whatever does not fit is left out with a warning.
 */
public record IntervalProblem(DispatchProblem certain, List<String> warnings) {

    public static IntervalProblem of(GridSetup setup, Network network, Forecast forecast) {
        List<String> warnings = new ArrayList<>(network.source().warnings());
        List<Wind> wind = new ArrayList<>();
        for (Farm farm : setup.wind()) {
            if (!forecast.values().containsKey(farm.id())) {
                warnings.add("the forecast has no value for " + farm.id() + ", so it is taken as 0 MW");
            }
            wind.add(new Wind(farm.id(), farm.bus(), forecast.values().getOrDefault(farm.id(), 0.0)));
        }
        List<Load> loads = new ArrayList<>();
        setup.loads().forEach(load -> loads.add(load(load, forecast.values(), warnings)));
        List<Integer> offline = forecast.offline().stream()
                .filter(row -> row >= 1 && row <= setup.generatorRows())
                .toList();
        if (offline.size() < forecast.offline().size()) {
            warnings.add("offline names generators that the network no longer has");
        }
        if (!forecast.available().isEmpty()
                || !setup.rules().equals(DayRules.DEFAULT)
                || setup.wind().stream().anyMatch(Farm::curtailable)) {
            warnings.add(
                    "curtailable, available, units, reserveMinutes, contingencies and penalties are left out, since recourse is shares; give the network recourse redispatch to use them");
        }
        DispatchProblem certain = new DispatchProblem(
                network,
                wind,
                loads,
                ForecastErrors.none(),
                setup.lineLimits(),
                offline,
                forecast.loadScale(),
                setup.reserveCost(),
                setup.risk());
        return new IntervalProblem(certain, warnings);
    }

    private static Load load(Demand load, Map<String, Double> values, List<String> warnings) {
        Double reserveCost = load.reserveCost();
        Double min = values.get(Load.minPoint(load.id()));
        Double max = values.get(Load.maxPoint(load.id()));
        Load.Flexible range = null;
        if (reserveCost != null && min != null && max != null && min <= max) {
            range = new Load.Flexible(min, max, reserveCost);
        } else if (reserveCost != null) {
            warnings.add("the forecast gives no range " + Load.minPoint(load.id()) + " to " + Load.maxPoint(load.id())
                    + ", so that load holds no reserve");
        }
        return new Load(load.id(), Objects.requireNonNull(load.bus()), values.get(load.id()), range);
    }
}
