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
import dev.headroom.planning.grid.GridSetup;
import dev.headroom.planning.json.ModelChoice;
import dev.headroom.services.files.GivenFlags;
import dev.headroom.services.files.rows.Availability;
import dev.headroom.services.files.rows.SeriesValue;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import picocli.CommandLine.Option;

/** The flags that stand for a bare case's network and forecast events. */
final class GridOptions {
    private static final Pattern STARTS_WITH_BUS = Pattern.compile("(\\d{1,9})(\\D.*)?");

    private static final Pattern LINE = Pattern.compile("(\\d{1,9})-(\\d{1,9})");

    @Option(
            names = "--wind",
            paramLabel = "POINT=BUS",
            split = ",",
            description = "With a bare case: a wind farm's bus (default: the number that its name starts with).")
    private Map<String, Integer> windBuses = new LinkedHashMap<>();

    @Option(
            names = "--load",
            paramLabel = "POINT=BUS",
            split = ",",
            description = "With a bare case: a point that is a bus's demand.")
    private Map<String, Integer> loadBuses = new LinkedHashMap<>();

    @Option(
            names = "--flexible",
            paramLabel = "POINT=PRICE",
            split = ",",
            description =
                    "With a bare case: a load that holds reserve at this price per MW. The series give its POINT.min and POINT.max.")
    private Map<String, Double> flexible = new LinkedHashMap<>();

    @Option(
            names = "--line-limit",
            paramLabel = "FROM-TO=MW",
            split = ",",
            description = "With a bare case: a rating in place of the case's; 0 for none.")
    private Map<String, Double> lineLimits = new LinkedHashMap<>();

    @Option(
            names = "--offline",
            paramLabel = "ROW",
            split = ",",
            description = "With a bare case: rows of mpc.gen that are off.")
    private List<Integer> offline = new ArrayList<>();

    @Option(
            names = "--lead-hours",
            paramLabel = "HOURS",
            description = "With a bare case: how long before its start a plan is final (default: 0).")
    private double leadHours;

    @Option(
            names = "--reserve-cost",
            paramLabel = "PRICE",
            description = "With a bare case: per MW of reserve (default: 10).")
    private double reserveCost = DispatchProblem.DEFAULT_RESERVE_COST;

    @Option(
            names = "--risk",
            paramLabel = "CHANCE",
            description = "With a bare case: of breaking any one limit (default: 0.05).")
    private double risk = DispatchProblem.DEFAULT_RISK;

    /** A network file and its forecasts say all this themselves. */
    static void refuseForNetworkFile(GivenFlags flags) {
        String lead = "does not apply to a network file; ";
        flags.refuse(List.of("--wind"), lead + "list the farms in its wind");
        flags.refuse(List.of("--load", "--flexible"), lead + "list the loads in its loads");
        flags.refuse(List.of("--line-limit"), lead + "give it lineLimits");
        flags.refuse(List.of("--reserve-cost"), lead + "give it a reserveCost");
        flags.refuse(List.of("--risk"), lead + "give it a risk");
        flags.refuse(List.of("--offline"), lead + "give the forecasts an offline column, or add --set offline=ROWS");
        flags.refuse(List.of("--lead-hours"), lead + "leave it out, as each day is planned at noon of the day before");
        flags.refuse(List.of("--clinic"), lead + "leave it out");
    }

    double risk() {
        return risk;
    }

    List<Integer> offline() {
        return offline;
    }

    Duration lead() {
        return Duration.ofMillis(Math.round(3_600_000 * Require.between("--lead-hours", leadHours, 0, 8760)));
    }

    List<SeriesValue> scaled(List<SeriesValue> series, double windScale) {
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
                if (Availability.isNamedBy(point)) {
                    throw new InvalidInputException(
                            "a point of the forecasts",
                            point,
                            "fixed shares take no availability, so give a network file in place of the case");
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
