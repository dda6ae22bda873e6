package dev.headroom.planning.json;

import dev.headroom.model.clinic.Costs;
import dev.headroom.model.clinic.OvertimeRisk;

/** Readers of the objects that shifts, problem files and the configuration share. */
public final class ClinicFields {
    private ClinicFields() {}

    public static Costs costs(Fields costs) {
        return new Costs(
                costs.number("waiting", Costs.DEFAULT.waiting()),
                costs.number("idle", Costs.DEFAULT.idle()),
                costs.number("overtime", Costs.DEFAULT.overtime()),
                costs.flag("waitingOnlyIfPresent", false));
    }

    public static OvertimeRisk overtimeRisk(Fields risk) {
        return new OvertimeRisk(risk.number("probability"), risk.number("minutes", 0));
    }
}
