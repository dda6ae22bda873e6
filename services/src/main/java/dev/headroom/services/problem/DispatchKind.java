package dev.headroom.services.problem;

import dev.headroom.model.InvalidInputException;
import dev.headroom.model.grid.Dispatch;
import dev.headroom.model.grid.DispatchProblem;
import dev.headroom.model.grid.network.Network;
import dev.headroom.planning.grid.DispatchDetails;
import dev.headroom.planning.grid.DispatchJson;
import dev.headroom.planning.grid.DispatchPlanner;
import dev.headroom.planning.json.Fields;
import org.jspecify.annotations.Nullable;

/** Problems of the kind {@code dispatch}. A case that the problem before also had is not factorised again. */
final class DispatchKind implements ProblemKind {
    private final DispatchPlanner planner = new DispatchPlanner(null);
    private String lastCase = "";
    private @Nullable Network lastNetwork;

    @Override
    public Problem read(Fields fields, ProblemSource source) {
        DispatchProblem problem = DispatchJson.problem(fields, network(fields, source));
        return deadline -> planner.plan(problem, true, deadline)
                .either(dispatch -> result(problem, dispatch), ProblemResult::refused);
    }

    private Network network(Fields fields, ProblemSource source) {
        String path = fields.optionalText("case");
        if (fields.has("matpower") == (path != null)) {
            throw new InvalidInputException(
                    "case", path, "give either the path of a MATPOWER file here, or its text as matpower");
        }
        String text = path == null ? fields.text("matpower") : source.text("case", path);
        if (lastNetwork == null || !text.equals(lastCase)) {
            try {
                lastNetwork = Network.read(text);
            } catch (InvalidInputException e) {
                throw new InvalidInputException(
                        path == null ? "matpower:" : path + ":", String.valueOf(e.getMessage()));
            }
            lastCase = text;
        }
        return lastNetwork;
    }

    private static ProblemResult result(DispatchProblem problem, Dispatch dispatch) {
        return ProblemResult.of(
                        dispatch.status(), dispatch.message(), dispatch.objective(), dispatch.gap(), dispatch.solve())
                .withAll(DispatchDetails.of(dispatch, problem.network().source().warnings()));
    }
}
