package dev.headroom.services.backtest.grid;

import dev.headroom.model.InvalidInputException;
import dev.headroom.model.Require;
import dev.headroom.model.grid.DispatchProblem;
import dev.headroom.model.grid.ForecastErrors;
import dev.headroom.model.grid.Load;
import dev.headroom.model.grid.Wind;
import dev.headroom.model.grid.network.Network;
import dev.headroom.services.files.rows.SeriesValue;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import picocli.CommandLine.Option;

/** The flags that turn an interval's forecast into a dispatch problem. */
final class GridOptions {
    private static final Pattern STARTS_WITH_BUS = Pattern.compile("(\\d{1,9})(\\D.*)?");

    @Option(
            names = "--wind",
            paramLabel = "POINT=BUS",
            split = ",",
            description = "A wind farm's bus (default: the number that its name starts with).")
    private Map<String, Integer> windBuses = new LinkedHashMap<>();

    @Option(names = "--load", paramLabel = "POINT=BUS", split = ",", description = "A point that is a bus's demand.")
    private Map<String, Integer> loadBuses = new LinkedHashMap<>();

    @Option(names = "--offline", paramLabel = "ROW", split = ",", description = "Rows of mpc.gen that are off.")
    private List<Integer> offline = new ArrayList<>();

    @Option(names = "--load-scale", paramLabel = "FACTOR", description = "Multiplies the case's demand (default: 1).")
    private double loadScale = 1;

    @Option(names = "--wind-scale", paramLabel = "FACTOR", description = "Multiplies every wind series (default: 1).")
    private double windScale = 1;

    @Option(names = "--reserve-cost", paramLabel = "PRICE", description = "Per MW of reserve (default: 10).")
    private double reserveCost = DispatchProblem.DEFAULT_RESERVE_COST;

    @Option(names = "--risk", paramLabel = "CHANCE", description = "Of breaking any one limit (default: 0.05).")
    private double risk = DispatchProblem.DEFAULT_RISK;

    double risk() {
        return risk;
    }

    List<SeriesValue> scaled(List<SeriesValue> series) {
        Require.between("--wind-scale", windScale, 0, 1000);
        return series.stream()
                .map(value -> loadBuses.containsKey(value.point())
                        ? value
                        : new SeriesValue(value.point(), value.start(), value.end(), windScale * value.mw()))
                .toList();
    }

    /** Finds the bus of every point in the forecasts. */
    void place(Set<String> points, Network network) {
        Map.of("--wind", windBuses, "--load", loadBuses)
                .forEach((flag, buses) -> buses.forEach((point, bus) -> {
                    network.position(flag + " " + point, bus);
                    if (!points.contains(point)) {
                        throw new InvalidInputException(
                                flag, point, "the forecasts have no such point; they have " + points);
                    }
                }));
        for (String point : points) {
            if (!windBuses.containsKey(point) && !loadBuses.containsKey(point)) {
                Matcher name = STARTS_WITH_BUS.matcher(point);
                int bus = name.matches() ? Integer.parseInt(name.group(1)) : -1;
                if (network.buses().stream().noneMatch(candidate -> candidate.number() == bus)) {
                    throw new InvalidInputException(
                            "a point of the forecasts",
                            point,
                            "give its bus with --wind POINT=BUS or --load POINT=BUS");
                }
                windBuses.put(point, bus);
            }
        }
    }

    DispatchProblem problem(Network network, Map<String, Double> forecast) {
        List<Wind> wind = new ArrayList<>();
        windBuses.forEach((point, bus) -> wind.add(new Wind(point, bus, forecast.getOrDefault(point, 0.0))));
        List<Load> loads = new ArrayList<>();
        loadBuses.forEach((point, bus) -> loads.add(new Load(point, bus, forecast.get(point), null)));
        return new DispatchProblem(
                network, wind, loads, ForecastErrors.none(), List.of(), offline, loadScale, reserveCost, risk);
    }
}
