package dev.headroom.model.clinic;

import dev.headroom.model.Status;
import dev.headroom.model.conic.Affine;
import dev.headroom.model.conic.ConicSolver;
import dev.headroom.model.conic.Outcome;
import dev.headroom.model.conic.ProgramBuilder;
import dev.headroom.model.conic.Solution;
import java.util.Locale;

/** Says what horizon a limit on overtime needs. Earlier starts never end the day later, so it tries the earliest. */
final class UnmetOvertimeRisk {
    private UnmetOvertimeRisk() {}

    static Schedule explain(WorkBlocks data, OvertimeRisk risk, Solution failed, Effort effort) {
        Day day = data.day;
        ProgramBuilder builder = new ProgramBuilder();
        builder.minimise(
                new FinishRisk(builder, data, i -> Affine.constant(day.earliest[i]), risk.probability()).cvar());
        Solution least = new Session().solve(builder.build(), ConicSolver.DEFAULT_GAP, effort);
        double needed = least.objective() * day.timeUnit * (1 + 1e-6) - risk.minutes();
        if (least.outcome() != Outcome.SOLVED
                || (needed <= day.problem.horizon() && failed.outcome() != Outcome.INFEASIBLE)) {
            return Schedule.none(
                    Status.FAILED, effort.obstacle() + " ended the search before overtimeRisk was met", effort.stats());
        }
        double horizon = Math.ceil(needed * 10) / 10;
        String message = String.format(
                Locale.ROOT,
                "overtimeRisk cannot be met: no schedule holds the chance of ending more than %s minutes late to %s."
                        + " A horizon of %.1f would do, %.1f minutes more than now; so would allowing that much more"
                        + " overtime",
                risk.minutes(),
                risk.probability(),
                horizon,
                Math.ceil((horizon - day.problem.horizon()) * 10 - 1e-6) / 10);
        return Schedule.none(Status.INFEASIBLE, message, effort.stats());
    }
}
