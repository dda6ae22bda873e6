package dev.headroom.planning.grid;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.headroom.model.InvalidInputException;
import dev.headroom.model.grid.Dispatch;
import dev.headroom.model.grid.DispatchProblem;
import dev.headroom.model.grid.ForecastErrors;
import dev.headroom.model.grid.Infeasibility;
import dev.headroom.model.grid.LineLimit;
import dev.headroom.model.grid.Load;
import dev.headroom.model.grid.Wind;
import dev.headroom.model.grid.network.Network;
import dev.headroom.model.uncertainty.Ambiguity;
import dev.headroom.planning.json.Fields;
import dev.headroom.planning.json.ModelChoice;
import java.util.List;

/** The JSON that problem files and the grid topics have in common. */
public final class DispatchJson {
    private DispatchJson() {}

    /** Reads all of a problem file but its case. */
    public static DispatchProblem problem(Fields fields, Network network) {
        ModelChoice model = fields.object("model", ModelChoice::forDispatch, ModelChoice.UNSET);
        if ("scenarios".equals(model.type()) && !fields.has("errors")) {
            throw new InvalidInputException("errors", null, "the scenarios model needs errors.points and .samples");
        }
        return new DispatchProblem(
                network,
                fields.optionalObjects(
                        "wind", wind -> new Wind(wind.id("id"), wind.integer("bus"), wind.number("forecast"))),
                fields.optionalObjects("loads", DispatchJson::load),
                fields.object("errors", errors -> errors(errors, model), ForecastErrors.none()),
                lineLimits(fields),
                offline(fields),
                fields.number("loadScale", 1),
                fields.number("reserveCost", DispatchProblem.DEFAULT_RESERVE_COST),
                fields.number("risk", DispatchProblem.DEFAULT_RISK));
    }

    private static Load load(Fields load) {
        return new Load(
                load.id("id"),
                load.integer("bus"),
                load.optionalNumber("forecast"),
                load.optionalObject(
                        "flexible",
                        range -> new Load.Flexible(
                                range.number("min"), range.number("max"), range.number("reserveCost"))));
    }

    /** A file may hold both moments and samples, so that changing the model's type is the only edit needed. */
    private static ForecastErrors errors(Fields errors, ModelChoice model) {
        List.of("mean", "covariance", "samples").forEach(errors::ignore);
        List<String> points = errors.ids("points");
        if ("scenarios".equals(model.type())) {
            return ForecastErrors.samples(points, errors.matrix("samples"));
        }
        double[] mean = errors.has("mean") ? errors.numbers("mean") : new double[points.size()];
        return ForecastErrors.moments(points, mean, errors.matrix("covariance"), model.riskModel(Ambiguity.NONE));
    }

    static List<LineLimit> lineLimits(Fields fields) {
        return fields.optionalObjects(
                "lineLimits", limit -> new LineLimit(limit.integer("from"), limit.integer("to"), limit.number("mw")));
    }

    static List<Integer> offline(Fields fields) {
        return fields.has("offline") ? fields.integers("offline") : List.of();
    }

    /** Adds a dispatch's own fields to those that every result has. */
    public static void addTo(ObjectNode json, Dispatch dispatch, List<String> warnings) {
        warnings.forEach(json.putArray("warnings")::add);
        Infeasibility why = dispatch.infeasibility();
        if (why != null) {
            ArrayNode conflicts = json.putArray("conflicts");
            why.conflicts()
                    .forEach(c -> conflicts.addObject().put("limit", c.limit()).put("mw", c.mw()));
            json.put("lowestRisk", why.lowestRisk());
        }
        ArrayNode generators = json.putArray("generators");
        dispatch.generators()
                .forEach(plan -> generators
                        .addObject()
                        .put("index", plan.index())
                        .put("bus", plan.bus())
                        .put("mw", plan.mw())
                        .put("share", plan.share())
                        .put("reserveUp", plan.reserveUp())
                        .put("reserveDown", plan.reserveDown()));
        ArrayNode loads = json.putArray("loads");
        dispatch.loads()
                .forEach(plan -> loads.addObject()
                        .put("id", plan.id())
                        .put("share", plan.share())
                        .put("reserveUp", plan.reserveUp())
                        .put("reserveDown", plan.reserveDown()));
        ArrayNode lines = json.putArray("lines");
        dispatch.lines()
                .forEach(line -> lines.addObject()
                        .put("index", line.index())
                        .put("from", line.from())
                        .put("to", line.to())
                        .put("mw", line.mw())
                        .put("margin", line.margin())
                        .put("limit", line.limit())
                        .put("price", line.price()));
        ObjectNode prices = json.putObject("prices");
        dispatch.prices().forEach((bus, price) -> prices.put(bus.toString(), price));
    }
}
