package dev.headroom.planning.json;

import dev.headroom.model.InvalidInputException;
import dev.headroom.model.Require;
import dev.headroom.model.clinic.AppointmentModel;
import dev.headroom.model.clinic.CostLimit;
import dev.headroom.model.clinic.Costs;
import java.util.List;

/** One of the {@code limits} of a shift or a problem file, as it was given. */
public record LimitChoice(Costs costs, double cvarLevel, double max) {
    public LimitChoice {
        // The model's own class knows the ranges.
        CostLimit unused = CostLimit.of(costs, Require.nonnegative("max", max)).withCvarLevel(cvarLevel);
        if (costs.waiting() + costs.idle() + costs.overtime() == 0) {
            throw new InvalidInputException(
                    "costs", "has no price above 0; give what is to be limited one, as in {\"overtime\": 1}");
        }
    }

    /** Empty when the field is absent. A price that is left out is 0. */
    public static List<LimitChoice> read(Fields owner) {
        return owner.optionalObjects(
                "limits",
                limit -> new LimitChoice(
                        limit.object("costs", costs -> ClinicFields.costs(costs, new Costs(0, 0, 0))),
                        limit.number("cvarLevel", 0),
                        limit.number("max")));
    }

    /** Gives the model the limits. Only the range model takes any. */
    public static AppointmentModel on(AppointmentModel model, List<CostLimit> limits) {
        if (model instanceof AppointmentModel.Range range) {
            return range.withLimits(limits);
        }
        if (!limits.isEmpty()) {
            throw new InvalidInputException(
                    "limits", "cannot be used with the " + model.type() + " model; use range, or leave them out");
        }
        return model;
    }

    public CostLimit limit() {
        return CostLimit.of(costs, max).withCvarLevel(cvarLevel);
    }
}
