package dev.headroom.planning.grid.day;

import dev.headroom.model.InvalidInputException;
import dev.headroom.model.Require;
import dev.headroom.model.grid.DayInterval;
import dev.headroom.model.grid.DayProblem;
import dev.headroom.model.grid.Demand;
import dev.headroom.model.grid.DispatchProblem;
import dev.headroom.model.grid.Farm;
import dev.headroom.model.grid.ForecastErrors;
import dev.headroom.model.grid.Load;
import dev.headroom.model.grid.network.Network;
import dev.headroom.planning.grid.DispatchJson;
import dev.headroom.planning.grid.RuleFields;
import dev.headroom.planning.grid.errors.ScenarioErrors;
import dev.headroom.planning.json.Fields;
import dev.headroom.planning.json.ModelChoice;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;

/** Reads a {@code dispatch-day} problem. */
public final class DayJson {
    private DayJson() {}

    /** A flexible load's range in the file stands for every interval that gives none. */
    private record NamedLoad(Demand demand, Map<String, Double> usual) {}

    /** Reads all of a problem file but its case. */
    public static DayProblem problem(Fields fields, Network network) {
        String unusedRecourse = fields.choice("recourse", List.of("redispatch"), "redispatch");
        ModelChoice model = fields.object("model", ModelChoice::forDispatch, ModelChoice.UNSET);
        List<Farm> wind = fields.optionalObjects("wind", RuleFields::farm);
        List<NamedLoad> loads = fields.optionalObjects("loads", DayJson::load);
        Map<String, Double> usual = new HashMap<>();
        loads.forEach(load -> usual.putAll(load.usual));
        Set<String> loadIds = loads.stream().map(load -> load.demand.id()).collect(Collectors.toSet());
        Set<String> farmIds = wind.stream().map(Farm::id).collect(Collectors.toSet());
        Function<Fields, UnaryOperator<DayInterval>> errors = given -> errors(given, model, farmIds, loadIds);
        UnaryOperator<DayInterval> usualErrors = fields.object("errors", errors, UnaryOperator.identity());
        requireKnown(usualErrors.apply(DayInterval.of(Map.of())).errors().points(), farmIds, loads);
        double minutes = DayInterval.of(Map.of())
                .withMinutes(fields.number("minutes", 60))
                .minutes();
        List<DayInterval> intervals = fields.objects("intervals", interval -> {
            Map<String, Double> values = new HashMap<>(usual);
            values.putAll(interval.has("values") ? interval.numbersByName("values") : Map.of());
            return interval.object("errors", errors, usualErrors)
                    .apply(DayInterval.of(values)
                            .withMinutes(minutes)
                            .withLoadScale(interval.number("loadScale", 1))
                            .withOffline(Set.copyOf(DispatchJson.offline(interval)))
                            .withAvailable(RuleFields.byRow(interval, "available")));
        });
        return DayProblem.of(
                        network, wind, loads.stream().map(NamedLoad::demand).toList(), intervals)
                .withLineLimits(DispatchJson.lineLimits(fields))
                .withRules(RuleFields.rules(fields))
                .withOutputsBefore(RuleFields.byRow(fields, "outputsBefore"))
                .withReserveCost(fields.number("reserveCost", DispatchProblem.DEFAULT_RESERVE_COST))
                .withRisk(fields.number("risk", DispatchProblem.DEFAULT_RISK));
    }

    /** The problem would blame the first interval that takes these errors. */
    private static void requireKnown(List<String> points, Set<String> farmIds, List<NamedLoad> loads) {
        Set<String> known = new HashSet<>(farmIds);
        loads.forEach(load -> known.addAll(load.demand.points()));
        for (String point : points) {
            if (!known.contains(point)) {
                throw new InvalidInputException(
                        "errors.points",
                        point,
                        "give the id of a wind farm or a load, or ID.min or ID.max of a flexible load");
            }
        }
    }

    private static NamedLoad load(Fields load) {
        String id = load.id("id");
        Map<String, Double> usual = new HashMap<>();
        Double reserveCost = load.optionalObject("flexible", range -> {
            if (range.has("min")) {
                usual.put(Load.minPoint(id), range.number("min"));
            }
            if (range.has("max")) {
                usual.put(Load.maxPoint(id), range.number("max"));
            }
            double min = usual.getOrDefault(Load.minPoint(id), Double.NEGATIVE_INFINITY);
            double max = usual.getOrDefault(Load.maxPoint(id), Double.POSITIVE_INFINITY);
            if (min > max) {
                throw new InvalidInputException("min", min, "give no more than max, which is " + max);
            }
            return range.number("reserveCost");
        });
        return new NamedLoad(
                new Demand(id, load.optionalInteger("bus"), load.optionalInteger("area"), reserveCost), usual);
    }

    private static UnaryOperator<DayInterval> errors(
            Fields fields, ModelChoice model, Set<String> wind, Set<String> loads) {
        double[] margins = fields.has("margins") ? fields.numbers("margins") : null;
        if (margins != null) {
            Require.count("margins", margins.length, 2, 2);
            DayInterval unused = DayInterval.of(Map.of()).withMargins(margins[0], margins[1]);
        } else if (model.isCalibrated() && !fields.ids("points").isEmpty()) {
            throw new InvalidInputException(
                    "margins",
                    null,
                    "a file has no history to calibrate on, so give [short, over] in standard deviations, or another model");
        }
        UnaryOperator<DayInterval> moments;
        if ("scenarios".equals(model.type())) {
            List.of("mean", "covariance").forEach(fields::ignore);
            moments = ScenarioErrors.of(fields.ids("points"), fields.matrix("samples"), wind, loads)::applyTo;
        } else {
            ForecastErrors errors = DispatchJson.errors(fields, model);
            moments = interval -> interval.withErrors(errors);
        }
        return margins == null ? moments : interval -> moments.apply(interval).withMargins(margins[0], margins[1]);
    }
}
