package dev.headroom.model.clinic.search;

import dev.headroom.model.budget.Budget;
import dev.headroom.model.clinic.OvertimeRisk;
import dev.headroom.model.clinic.moments.FinishRisk;
import dev.headroom.model.clinic.moments.WorkBlocks;
import dev.headroom.model.clinic.program.ScaledProblem;
import dev.headroom.model.conic.ConicSolver;
import dev.headroom.model.conic.Outcome;
import dev.headroom.model.conic.Solution;
import dev.headroom.model.conic.program.Affine;
import dev.headroom.model.conic.program.ProgramBuilder;
import java.util.Locale;
import java.util.Optional;

/** Says what horizon a limit on overtime needs. Earlier starts never end the day later, so it tries the earliest. */
final class UnmetOvertimeRisk {
    private UnmetOvertimeRisk() {}

    /** Empty when the limit is not known to be out of reach. */
    static Optional<String> explain(WorkBlocks data, OvertimeRisk risk, double origin, Solution failed, Budget budget) {
        ScaledProblem day = data.day;
        ProgramBuilder builder = new ProgramBuilder();
        builder.minimise(
                new FinishRisk(builder, data, i -> Affine.constant(day.earliest[i]), risk.probability()).cvar());
        Solution least = new WarmSolver().solve(builder.build(), ConicSolver.DEFAULT_GAP, budget);
        double needed = least.objective() * day.timeUnit * (1 + 1e-6) - risk.minutes();
        if (least.outcome() != Outcome.SOLVED
                || (needed <= day.problem.horizon() && failed.outcome() != Outcome.INFEASIBLE)) {
            return Optional.empty();
        }
        double horizon = Math.ceil((origin + needed) * 10) / 10;
        String message = String.format(
                Locale.ROOT,
                "overtimeRisk cannot be met: no schedule holds the chance of ending more than %s minutes late to %s."
                        + " A horizon of %.1f would do, %.1f minutes more than now; so would allowing that much more"
                        + " overtime",
                risk.minutes(),
                risk.probability(),
                horizon,
                Math.ceil((horizon - origin - day.problem.horizon()) * 10 - 1e-6) / 10);
        return Optional.of(message);
    }
}
