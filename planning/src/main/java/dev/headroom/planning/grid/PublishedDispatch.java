package dev.headroom.planning.grid;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonUnwrapped;
import dev.headroom.model.SolveStats;
import dev.headroom.model.grid.Dispatch;
import dev.headroom.planning.grid.flows.NetworkFlows;
import dev.headroom.planning.json.ModelChoice;
import dev.headroom.planning.plan.PlanHeader;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A record of the dispatches topic. A notice of failure has no model, and repeats the last good setpoints. */
public record PublishedDispatch(
        String grid,
        Instant start,
        Instant end,
        @JsonUnwrapped PlanHeader header,
        @Nullable String message,
        @JsonInclude(JsonInclude.Include.ALWAYS) @Nullable Double objective,
        @JsonInclude(JsonInclude.Include.ALWAYS) @Nullable Double gap,
        SolveStats solve,
        double risk,
        boolean restsOnPrior,
        @Nullable ModelChoice model,
        Totals totals,
        @Nullable SurplusBand band,
        @JsonUnwrapped DispatchDetails details,
        @JsonUnwrapped @Nullable RedispatchDetails more,
        @Nullable NetworkFlows flows) {
    /** In MW. A notice of failure knows neither demand nor wind, and only a day's plan curtails. */
    public record Totals(
            double reserveUp,
            double reserveDown,
            @Nullable Double demand,
            @Nullable Double wind,
            double generation,
            @Nullable Double curtailed) {}

    public static PublishedDispatch of(
            String grid,
            Forecast interval,
            PlanHeader header,
            KeptDispatch plan,
            String message,
            @Nullable ModelChoice model,
            Totals totals,
            List<String> warnings,
            @Nullable RedispatchDetails more,
            @Nullable NetworkFlows flows) {
        Dispatch dispatch = plan.dispatch();
        return new PublishedDispatch(
                grid,
                interval.start(),
                interval.end(),
                header,
                message.isEmpty() ? null : message,
                finite(dispatch.objective()),
                finite(dispatch.gap()),
                dispatch.solve(),
                plan.risk(),
                plan.restsOnPrior(),
                model,
                totals,
                plan.band(),
                DispatchDetails.of(dispatch, warnings),
                more,
                flows);
    }

    private static @Nullable Double finite(double value) {
        return Double.isFinite(value) ? value : null;
    }
}
