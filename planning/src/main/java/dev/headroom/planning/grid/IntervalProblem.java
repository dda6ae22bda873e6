package dev.headroom.planning.grid;

import dev.headroom.model.grid.DispatchProblem;
import dev.headroom.model.grid.ForecastErrors;
import dev.headroom.model.grid.Load;
import dev.headroom.model.grid.Wind;
import dev.headroom.model.grid.network.Network;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * A network and one interval's forecast put together, with no errors yet. The forecast may be older than the network,
 * so whatever does not fit is left out with a warning.
 */
public record IntervalProblem(DispatchProblem certain, List<String> warnings) {

    public static IntervalProblem of(GridSetup setup, Network network, Forecast forecast) {
        List<String> warnings = new ArrayList<>(network.source().warnings());
        List<Wind> wind = new ArrayList<>();
        for (GridSetup.Point farm : setup.wind()) {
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

    /** The problem in which every point is forecast at 0. */
    static DispatchProblem blank(GridSetup setup, Network network) {
        Map<String, Double> zeros = new HashMap<>();
        setup.points().forEach(point -> zeros.put(point, 0.0));
        return of(setup, network, new Forecast(Instant.EPOCH, Instant.EPOCH, zeros, List.of(), 1)).certain;
    }

    private static Load load(GridSetup.Point load, Map<String, Double> values, List<String> warnings) {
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
        return new Load(load.id(), load.bus(), values.get(load.id()), range);
    }
}
