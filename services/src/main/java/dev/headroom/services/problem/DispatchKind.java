package dev.headroom.services.problem;

import dev.headroom.model.Deadline;
import dev.headroom.model.InvalidInputException;
import dev.headroom.model.Status;
import dev.headroom.model.grid.Dispatch;
import dev.headroom.model.grid.DispatchCheck;
import dev.headroom.model.grid.DispatchProblem;
import dev.headroom.model.grid.DispatchSolver;
import dev.headroom.model.grid.network.Network;
import dev.headroom.planning.grid.DispatchJson;
import dev.headroom.planning.json.Fields;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Problems of the kind {@code dispatch}. A case that the problem before also had is not factorised again. */
final class DispatchKind implements ProblemKind {
    private DispatchSolver solver = new DispatchSolver();
    private String lastCase = "";
    private @Nullable Network lastNetwork;

    @Override
    public Problem read(Fields fields, ProblemSource source) {
        DispatchProblem problem = DispatchJson.problem(fields, network(fields, source));
        return deadline -> solve(problem, deadline);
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

    private ProblemResult solve(DispatchProblem problem, Deadline deadline) {
        Dispatch dispatch = solver.solve(problem, deadline);
        Optional<String> fault =
                dispatch.status().hasPlan() ? DispatchCheck.fault(problem, dispatch) : Optional.empty();
        if (fault.isPresent()) {
            solver = new DispatchSolver();
            String message = "The solver's answer failed the independent check: " + fault.get() + ".";
            return dispatch.solve().warm()
                    ? solve(problem, deadline)
                    : ProblemResult.of(Status.FAILED, message, Double.NaN, Double.NaN, dispatch.solve());
        }
        ProblemResult result = ProblemResult.of(
                dispatch.status(), dispatch.message(), dispatch.objective(), dispatch.gap(), dispatch.solve());
        DispatchJson.addTo(result.json(), dispatch, problem.network().source().warnings());
        return result;
    }
}
