package dev.headroom.planning.grid;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonUnwrapped;
import dev.headroom.model.grid.Dispatch;
import dev.headroom.model.grid.Infeasibility;
import dev.headroom.model.grid.LinkPlan;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The fields that a solved file's result and a published dispatch have in common. */
public record DispatchDetails(
        List<String> warnings,
        @JsonUnwrapped @Nullable Conflicts why,
        List<Dispatch.GeneratorPlan> generators,
        List<Dispatch.LoadPlan> loads,
        List<Dispatch.BindingLine> lines,
        @JsonInclude(JsonInclude.Include.NON_EMPTY) List<LinkPlan> links,
        Map<Integer, Double> prices) {
    /** Why there is no dispatch. */
    public record Conflicts(
            List<Infeasibility.Conflict> conflicts,

            @JsonInclude(JsonInclude.Include.ALWAYS) @Nullable
            Double lowestRisk) {}

    public static DispatchDetails of(Dispatch dispatch, List<String> warnings) {
        Infeasibility why = dispatch.infeasibility();
        return new DispatchDetails(
                warnings,
                why == null ? null : new Conflicts(why.conflicts(), why.lowestRisk()),
                dispatch.generators(),
                dispatch.loads(),
                dispatch.lines(),
                dispatch.links(),
                dispatch.prices());
    }
}
