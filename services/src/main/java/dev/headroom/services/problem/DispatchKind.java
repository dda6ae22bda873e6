package dev.headroom.services.problem;

import dev.headroom.model.grid.Dispatch;
import dev.headroom.model.grid.DispatchProblem;
import dev.headroom.planning.grid.DispatchDetails;
import dev.headroom.planning.grid.DispatchJson;
import dev.headroom.planning.grid.shares.DispatchPlanner;
import dev.headroom.planning.json.Fields;

/** Problems of the kind {@code dispatch}.  */
final class DispatchKind implements ProblemKind {
    private final DispatchPlanner planner = new DispatchPlanner(null);
    private final CaseField cases = new CaseField();

    @Override
    public Problem read(Fields fields, ProblemSource source) {
        DispatchProblem problem = DispatchJson.problem(fields, cases.read(fields, source));
        return deadline -> planner.plan(problem, true, deadline)
                .either(dispatch -> result(problem, dispatch), ProblemResult::refused);
    }

    private static ProblemResult result(DispatchProblem problem, Dispatch dispatch) {
        return ProblemResult.of(
                        dispatch.status(), dispatch.message(), dispatch.objective(), dispatch.gap(), dispatch.solve())
                .withAll(DispatchDetails.of(dispatch, problem.network().source().warnings()));
    }
}
