package dev.headroom.services.problem;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import dev.headroom.model.grid.DayDispatch;
import dev.headroom.model.grid.DayProblem;
import dev.headroom.planning.grid.DispatchDetails;
import dev.headroom.planning.grid.RedispatchDetails;
import dev.headroom.planning.grid.day.DayJson;
import dev.headroom.planning.grid.day.DayPlanner;
import dev.headroom.planning.grid.day.PassedRatings;
import dev.headroom.planning.json.Fields;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Problems of the kind {@code dispatch-day}. */
final class DayKind implements ProblemKind {
    private final DayPlanner planner = new DayPlanner();
    private final CaseField cases = new CaseField();

    /** One interval of the result; its objective is per hour. */
    record IntervalResult(
            @Nullable String message,
            double objective,
            @JsonUnwrapped DispatchDetails details,
            @JsonUnwrapped RedispatchDetails more) {}

    @Override
    public Problem read(Fields fields, ProblemSource source) {
        DayProblem problem = DayJson.problem(fields, cases.read(fields, source));
        return deadline ->
                planner.plan(problem, deadline).either(plan -> result(problem, plan), ProblemResult::refused);
    }

    private static ProblemResult result(DayProblem problem, DayDispatch plan) {
        List<IntervalResult> intervals = plan.intervals().stream()
                .map(own -> new IntervalResult(
                        own.dispatch().message(),
                        own.dispatch().objective(),
                        DispatchDetails.of(own.dispatch(), List.of()),
                        RedispatchDetails.of(own)))
                .toList();
        return ProblemResult.of(plan.status(), plan.message(), plan.objective(), plan.gap(), plan.solve())
                .with(
                        "warnings",
                        Stream.concat(plan.warnings().stream(), PassedRatings.in(problem).stream())
                                .toList())
                .with("intervals", intervals);
    }
}
