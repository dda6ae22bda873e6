package dev.headroom.planning.json;

import dev.headroom.model.clinic.Costs;
import dev.headroom.model.clinic.OvertimeRisk;

/** Readers of the objects that shifts, problem files and the configuration share. */
public final class ClinicFields {
    private ClinicFields() {}

    public static Costs costs(Fields costs) {
        return costs(costs, Costs.DEFAULT);
    }

    static Costs costs(Fields costs, Costs omitted) {
        return new Costs(
                costs.number("waiting", omitted.waiting()),
                costs.number("idle", omitted.idle()),
                costs.number("overtime", omitted.overtime()),
                costs.flag("waitingOnlyIfPresent", false));
    }

    public static OvertimeRisk overtimeRisk(Fields risk) {
        return new OvertimeRisk(risk.number("probability"), risk.number("minutes", 0));
    }
}
