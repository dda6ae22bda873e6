package dev.headroom.planning.grid;

import dev.headroom.model.InvalidInputException;
import dev.headroom.model.grid.DispatchProblem;
import dev.headroom.model.grid.ForecastErrors;
import dev.headroom.model.grid.LineLimit;
import dev.headroom.model.grid.Load;
import dev.headroom.model.grid.Wind;
import dev.headroom.model.grid.network.Network;
import dev.headroom.model.uncertainty.Ambiguity;
import dev.headroom.planning.json.Fields;
import dev.headroom.planning.json.ModelChoice;
import java.util.List;

/** Reads the fields that problem files and the grid topics have in common. */
public final class DispatchJson {
    private DispatchJson() {}

    /** Reads all of a problem file but its case. */
    public static DispatchProblem problem(Fields fields, Network network) {
        String recourse = fields.choice("recourse", List.of("shares", "redispatch"), "shares");
        if (!recourse.equals("shares")) {
            throw new InvalidInputException(
                    "recourse", recourse, "that is the kind dispatch-day, which may have one interval");
        }
        ModelChoice model = fields.object("model", ModelChoice::forDispatch, ModelChoice.UNSET);
        if (model.isCalibrated()) {
            throw new InvalidInputException(
                    "model.type",
                    model.type(),
                    "it needs history, so name another model, or give errors.margins in a dispatch-day problem");
        }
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
    public static ForecastErrors errors(Fields errors, ModelChoice model) {
        List.of("mean", "covariance", "samples").forEach(errors::ignore);
        List<String> points = errors.ids("points");
        if ("scenarios".equals(model.type())) {
            return ForecastErrors.samples(points, errors.matrix("samples"));
        }
        double[] mean = errors.has("mean") ? errors.numbers("mean") : new double[points.size()];
        return ForecastErrors.moments(points, mean, errors.matrix("covariance"), model.riskModel(Ambiguity.NONE));
    }

    public static List<LineLimit> lineLimits(Fields fields) {
        return fields.optionalObjects(
                "lineLimits", limit -> new LineLimit(limit.integer("from"), limit.integer("to"), limit.number("mw")));
    }

    public static List<Integer> offline(Fields fields) {
        return fields.has("offline") ? fields.integers("offline") : List.of();
    }
}
