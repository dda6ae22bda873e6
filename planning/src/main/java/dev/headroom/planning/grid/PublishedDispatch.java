package dev.headroom.planning.grid;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.headroom.model.Status;
import dev.headroom.model.grid.Dispatch;
import dev.headroom.model.grid.DispatchProblem;
import dev.headroom.model.grid.Wind;
import dev.headroom.model.uncertainty.RiskModel;
import dev.headroom.planning.json.Json;
import java.time.Instant;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** Builds a value of {@code headroom.grid.dispatches}. */
public final class PublishedDispatch {
    private final ObjectNode json = Json.MAPPER.createObjectNode();
    private final Dispatch dispatch;

    private PublishedDispatch(Dispatch dispatch) {
        this.dispatch = dispatch;
    }

    public static PublishedDispatch of(String grid, Forecast interval, KeptDispatch plan, String message) {
        PublishedDispatch built = new PublishedDispatch(plan.dispatch());
        built.json
                .put("grid", grid)
                .put("start", interval.start().toString())
                .put("end", interval.end().toString())
                .putNull("revision")
                .putNull("reason")
                .putNull("publishedAt")
                .put("status", plan.dispatch().status().name().toLowerCase(Locale.ROOT));
        if (!message.isEmpty()) {
            built.json.put("message", message);
        }
        built.json
                .put("objective", finite(plan.dispatch().objective()))
                .put("gap", finite(plan.dispatch().gap()))
                .putPOJO("solve", plan.dispatch().solve())
                .put("risk", plan.risk())
                .put("restsOnPrior", plan.restsOnPrior());
        return built;
    }

    /** A null {@code model} stands for scenarios. */
    public PublishedDispatch withSolution(DispatchProblem problem, @Nullable RiskModel model, List<String> warnings) {
        ObjectNode used = json.putObject("model");
        if (model instanceof RiskModel.Moments moments) {
            used.put("type", "moments")
                    .put("gamma1", moments.ambiguity().gamma1())
                    .put("gamma2", moments.ambiguity().gamma2());
        } else {
            used.put(
                    "type",
                    model == null ? "scenarios" : model instanceof RiskModel.Gaussian ? "gaussian" : "unimodal");
        }
        double wind = problem.wind().stream().mapToDouble(Wind::forecastMw).sum();
        totals().put("demand", problem.demandMw()).put("wind", wind).put("generation", problem.demandMw() - wind);
        DispatchJson.addTo(json, dispatch, warnings);
        return this;
    }

    /** Repeats the setpoints of the last good plan, if there was one, under the status {@code failed}. */
    public PublishedDispatch asFailure() {
        json.put("status", Status.FAILED.name().toLowerCase(Locale.ROOT));
        totals().put(
                        "generation",
                        dispatch.generators().stream()
                                .mapToDouble(Dispatch.GeneratorPlan::mw)
                                .sum());
        DispatchJson.addTo(json, dispatch, List.of());
        return this;
    }

    public ObjectNode at(long revision, String reason, Instant now) {
        return json.put("revision", revision).put("reason", reason).put("publishedAt", now.toString());
    }

    private ObjectNode totals() {
        return json.putObject("totals")
                .put("reserveUp", dispatch.reserveUpMw())
                .put("reserveDown", dispatch.reserveDownMw());
    }

    private static @Nullable Double finite(double value) {
        return Double.isFinite(value) ? value : null;
    }
}
