package dev.headroom.services.backtest.grid;

import dev.headroom.model.InvalidInputException;
import dev.headroom.model.Require;
import dev.headroom.model.grid.DayRules;
import dev.headroom.model.grid.Demand;
import dev.headroom.model.grid.DispatchProblem;
import dev.headroom.model.grid.Farm;
import dev.headroom.model.grid.LineLimit;
import dev.headroom.model.grid.Load;
import dev.headroom.model.grid.network.Network;
import dev.headroom.planning.grid.Forecast;
import dev.headroom.planning.grid.GridSetup;
import dev.headroom.planning.json.ModelChoice;
import dev.headroom.services.files.rows.SeriesValue;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import picocli.CommandLine.Option;

/** The flags that stand for a grid's network and forecast events. */
final class GridOptions {
    private static final Pattern STARTS_WITH_BUS = Pattern.compile("(\\d{1,9})(\\D.*)?");

    private static final Pattern LINE = Pattern.compile("(\\d{1,9})-(\\d{1,9})");

    @Option(
            names = "--wind",
            paramLabel = "POINT=BUS",
            split = ",",
            description = "A wind farm's bus (default: the number that its name starts with).")
    private Map<String, Integer> windBuses = new LinkedHashMap<>();

    @Option(names = "--load", paramLabel = "POINT=BUS", split = ",", description = "A point that is a bus's demand.")
    private Map<String, Integer> loadBuses = new LinkedHashMap<>();

    @Option(
            names = "--flexible",
            paramLabel = "POINT=PRICE",
            split = ",",
            description =
                    "A load that holds reserve at this price per MW. The series give its POINT.min and POINT.max.")
    private Map<String, Double> flexible = new LinkedHashMap<>();

    @Option(
            names = "--line-limit",
            paramLabel = "FROM-TO=MW",
            split = ",",
            description = "A rating in place of the case's; 0 for none.")
    private Map<String, Double> lineLimits = new LinkedHashMap<>();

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
                .map(value -> isLoad(value.point())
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
        for (String point : flexible.keySet()) {
            Require.nonnegative("--flexible " + point, flexible.getOrDefault(point, 0.0));
            if (!points.contains(point)) {
                throw new InvalidInputException(
                        "--flexible", point, "the forecasts have no such point; they have " + points);
            }
            if (!loadBuses.containsKey(point)) {
                throw new InvalidInputException("--flexible", point, "give its bus with --load POINT=BUS too");
            }
            if (!points.containsAll(List.of(Load.minPoint(point), Load.maxPoint(point)))) {
                throw new InvalidInputException(
                        "--flexible",
                        point,
                        "give the series " + Load.minPoint(point) + " and " + Load.maxPoint(point) + " too");
            }
        }
        for (String point : points) {
            if (!windBuses.containsKey(point) && !isLoad(point)) {
                for (String load : loadBuses.keySet()) {
                    if (isLimitOf(load, point)) {
                        throw new InvalidInputException(
                                "a point of the forecasts",
                                point,
                                "it is a load's limit, so give --flexible " + load + "=PRICE too");
                    }
                }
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

    /** What a network event would say, once the points are placed. */
    GridSetup setup(Network network, ModelChoice model) {
        int rows = network.source().generatorRows();
        for (int i = 0; i < offline.size(); i++) {
            Require.between("offline[" + i + "]", offline.get(i), 1, rows);
        }
        List<Farm> wind = new ArrayList<>();
        windBuses.forEach((point, bus) -> wind.add(new Farm(point, bus, Double.POSITIVE_INFINITY, false)));
        List<Demand> loads = new ArrayList<>();
        loadBuses.forEach((point, bus) -> loads.add(new Demand(point, bus, null, flexible.get(point))));
        List<LineLimit> limits = new ArrayList<>();
        lineLimits.forEach((line, mw) -> limits.add(limit(line, mw, network)));
        return new GridSetup(
                "", rows, wind, loads, limits, reserveCost, risk, model, GridSetup.Recourse.SHARES, DayRules.DEFAULT);
    }

    /** What a forecast event would say. */
    Forecast forecast(PastInterval interval) {
        return new Forecast(interval.start(), interval.end(), interval.forecast(), offline, loadScale);
    }

    private boolean isLoad(String point) {
        return loadBuses.containsKey(point) || flexible.keySet().stream().anyMatch(load -> isLimitOf(load, point));
    }

    private static boolean isLimitOf(String load, String point) {
        return point.equals(Load.minPoint(load)) || point.equals(Load.maxPoint(load));
    }

    private static LineLimit limit(String line, double mw, Network network) {
        Matcher ends = LINE.matcher(line);
        if (!ends.matches()) {
            throw new InvalidInputException("--line-limit", line, "give two bus numbers and a rating, such as 5-6=40");
        }
        int from = Integer.parseInt(ends.group(1));
        int to = Integer.parseInt(ends.group(2));
        if (network.branches().stream()
                .noneMatch(branch ->
                        (branch.from() == from && branch.to() == to) || (branch.from() == to && branch.to() == from))) {
            throw new InvalidInputException("--line-limit", line, "give the two ends of a branch that is in service");
        }
        return new LineLimit(from, to, Require.nonnegative("--line-limit " + line, mw));
    }
}
