package dev.headroom.planning.grid.day;

import dev.headroom.model.grid.DayInterval;
import dev.headroom.model.grid.DayProblem;
import dev.headroom.model.grid.Demand;
import dev.headroom.model.grid.Load;
import dev.headroom.planning.grid.Forecast;
import dev.headroom.planning.grid.GridSetup;
import dev.headroom.planning.grid.errors.ErrorKnowledge;
import dev.headroom.planning.grid.errors.ExpectedErrors;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * One interval of a day, put together from its forecast and the errors so far. The forecast may be older than the network,
 * so whatever does not fit is left out with a warning.
 */
record DraftInterval(Forecast forecast, DayInterval interval, ExpectedErrors errors, List<String> warnings) {
    /** {@code blank} is any problem of this grid. */
    static DraftInterval of(
            GridSetup setup, DayProblem blank, Forecast forecast, boolean afterGap, ErrorKnowledge known) {
        List<String> warnings = new ArrayList<>();
        Map<String, Double> values = new HashMap<>(forecast.values());
        values.keySet().retainAll(Set.copyOf(setup.points()));
        Map<String, Double> wind = new HashMap<>();
        for (String farm : setup.windIds()) {
            if (values.putIfAbsent(farm, 0.0) == null) {
                warnings.add("the forecast has no value for " + farm + ", so it is taken as 0 MW");
            }
            wind.put(farm, values.getOrDefault(farm, 0.0));
        }
        setup.loads().forEach(load -> fit(load, values, warnings));
        Set<Integer> offline = new HashSet<>(forecast.offline());
        Map<Integer, Double> available = new HashMap<>(forecast.available());
        for (Set<Integer> rows : List.of(offline, available.keySet())) {
            if (rows.removeIf(row -> row < 1 || row > setup.generatorRows())) {
                warnings.add("the forecast names generators that the network no longer has");
            }
        }
        DayInterval certain = DayInterval.of(values)
                .withMinutes(forecast.length().toMillis() / 60_000.0)
                .withLoadScale(forecast.loadScale())
                .withOffline(offline)
                .withAvailable(available)
                .withAfterGap(afterGap);
        warnings.addAll(PassedRatings.in(blank, certain));
        Map<String, Double> loads =
                setup.loads().stream().collect(Collectors.toMap(Demand::id, load -> blank.forecastMw(load, certain)));
        ExpectedErrors errors = new ExpectedErrors(setup, known, forecast, setup.points(), wind, loads);
        return new DraftInterval(forecast, errors.applyTo(certain), errors, warnings);
    }

    private static void fit(Demand load, Map<String, Double> values, List<String> warnings) {
        if (!values.containsKey(load.id())) {
            warnings.add("the forecast has no value for " + load.id() + ", so it is taken as the case's demand");
        }
        String min = Load.minPoint(load.id());
        String max = Load.maxPoint(load.id());
        if (load.reserveCost() != null
                && !(values.getOrDefault(min, Double.NaN) <= values.getOrDefault(max, Double.NaN))) {
            values.remove(min);
            values.remove(max);
            warnings.add("the forecast gives no range " + min + " to " + max + ", so that load holds no reserve");
        }
    }
}
