package dev.headroom.streams.grid;

import dev.headroom.model.Deadline;
import dev.headroom.model.Status;
import dev.headroom.model.estimate.errors.ErrorEstimate;
import dev.headroom.model.estimate.errors.PlanningErrors;
import dev.headroom.model.grid.Dispatch;
import dev.headroom.model.grid.DispatchCheck;
import dev.headroom.model.grid.DispatchProblem;
import dev.headroom.model.grid.DispatchSolver;
import dev.headroom.model.grid.DispatchStart;
import dev.headroom.model.grid.Infeasibility;
import dev.headroom.model.grid.network.Network;
import dev.headroom.model.uncertainty.RiskModel;
import dev.headroom.planning.grid.DispatchRevisions;
import dev.headroom.planning.grid.Forecast;
import dev.headroom.planning.grid.GridSetup;
import dev.headroom.planning.grid.IntervalProblem;
import dev.headroom.planning.grid.KeptDispatch;
import dev.headroom.planning.grid.PublishedDispatch;
import dev.headroom.planning.plan.Attempt;
import dev.headroom.planning.plan.PlanId;
import dev.headroom.streams.loop.DomainPlans;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * One interval's solve, its check, and its comparison with the published plan, all off the stream thread.
 *
 * @param samples empty unless the grid wants scenarios
 */
record DispatchJob(
        PlanId id,
        GridSetup setup,
        Supplier<Network> network,
        Forecast forecast,
        ErrorEstimate estimate,
        List<Map<String, Double>> samples,
        @Nullable KeptDispatch published,
        double republishMargin,
        GridCaches caches)
        implements DomainPlans.Job<DispatchJob.Result> {

    /** A message ready but for its revision and reason; {@code worthPublishing} says why, or is null if it is not. */
    record Result(
            PublishedDispatch message,
            KeptDispatch plan,
            @Nullable String worthPublishing) {}

    @Override
    public Attempt<Result> solve(boolean cold, Deadline deadline) {
        IntervalProblem interval = IntervalProblem.of(setup, network.get(), forecast);
        PlanningErrors errors = new PlanningErrors(estimate, interval.certain());
        boolean prior = !errors.priorPoints().isEmpty();
        RiskModel model =
                setup.wantsScenarios() && !prior && !samples.isEmpty() ? null : setup.riskModel(errors.ambiguity());
        DispatchProblem problem =
                interval.certain().withErrors(model == null ? errors.samples(samples) : errors.moments(model));

        DispatchSolver solver = new DispatchSolver(cold ? null : caches.start(id.site(), forecast));
        Dispatch dispatch = solver.solve(problem, deadline);
        if (dispatch.status() == Status.FAILED) {
            return new Attempt.Failed<>(String.valueOf(dispatch.message()));
        }
        DispatchStart start = solver.start();
        if (dispatch.status().hasPlan() && start != null) {
            Optional<String> fault = DispatchCheck.fault(problem, dispatch);
            if (fault.isPresent()) {
                return new Attempt.Failed<>("The independent check refused the new plan: " + fault.get() + ".");
            }
            caches.keep(id, start);
        }

        List<String> notes = new ArrayList<>();
        if (dispatch.message() != null) {
            notes.add(dispatch.message());
        }
        if (prior) {
            notes.add(errors.priorNote());
        }
        Infeasibility why = dispatch.infeasibility();
        KeptDispatch plan = new KeptDispatch(dispatch, setup.risk(), prior, why == null ? 0 : why.totalMw(), false);
        PublishedDispatch message = PublishedDispatch.of(id.site(), forecast, plan, String.join(" ", notes))
                .withSolution(problem, model, interval.warnings());
        String worth = DispatchRevisions.reason(problem, published, plan, republishMargin);
        return new Attempt.Checked<>(new Result(message, plan, worth), dispatch.status(), dispatch.solve());
    }
}
