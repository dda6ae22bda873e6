package dev.headroom.planning.grid;

import dev.headroom.model.Deadline;
import dev.headroom.model.Status;
import dev.headroom.model.estimate.errors.ErrorEstimate;
import dev.headroom.model.estimate.errors.PlanningErrors;
import dev.headroom.model.grid.Breach;
import dev.headroom.model.grid.Dispatch;
import dev.headroom.model.grid.DispatchCheck;
import dev.headroom.model.grid.DispatchProblem;
import dev.headroom.model.grid.Infeasibility;
import dev.headroom.model.grid.Wind;
import dev.headroom.model.grid.network.Network;
import dev.headroom.model.uncertainty.RiskModel;
import dev.headroom.planning.grid.meters.SetAside;
import dev.headroom.planning.json.ModelChoice;
import dev.headroom.planning.plan.Attempt;
import dev.headroom.planning.plan.PlanStatus;
import dev.headroom.planning.plan.Revision;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Plans one interval from its network, its forecast and the errors so far, for the stream and the backtest alike. */
public final class IntervalPlanner {
    private static final int MOST_NAMED = 20;

    private final GridSetup setup;
    private final List<SetAside> setAside;
    private final ErrorEstimate estimate;
    private final Forecast forecast;
    private final IntervalProblem interval;
    private final PlanningErrors errors;
    private final ModelChoice model;
    private final DispatchProblem problem;

    /** {@code samples} are the latest intervals' errors, which only a grid that wants scenarios reads. */
    public IntervalPlanner(
            GridSetup setup,
            Network network,
            Forecast forecast,
            ErrorEstimate estimate,
            List<Map<String, Double>> samples,
            List<SetAside> setAside) {
        this.setAside = setAside;
        this.estimate = estimate;
        this.setup = setup;
        this.forecast = forecast;
        interval = IntervalProblem.of(setup, network, forecast);
        errors = new PlanningErrors(estimate, interval.certain());
        if (setup.wantsScenarios() && errors.priorPoints().isEmpty() && !samples.isEmpty()) {
            model = new ModelChoice("scenarios", null, null, null, null, null, null);
            problem = interval.certain().withErrors(errors.samples(samples));
        } else {
            RiskModel riskModel = setup.riskModel(errors.ambiguity());
            model = ModelChoice.of(riskModel);
            problem = interval.certain().withErrors(errors.moments(riskModel));
        }
    }

    public DispatchProblem problem() {
        return problem;
    }

    public boolean restsOnPrior() {
        return !errors.priorPoints().isEmpty();
    }

    /** The limits that a plan breaks when the errors turn out to be these. */
    public List<Breach> breaches(Dispatch plan, Map<String, Double> realErrors) {
        return DispatchCheck.breaches(problem.withErrors(errors.samples(List.of(realErrors))), plan);
    }

    /** A checked dispatch, or the finding that there is none. */
    public Attempt<KeptDispatch> plan(DispatchPlanner planner, boolean explain, Deadline deadline) {
        return planner.plan(problem, explain, deadline)
                .either(
                        this::kept,
                        refused -> new Attempt.Failed<>(
                                "The independent check refused the new plan: " + refused.fault() + "."));
    }

    /** The revision that publishes a result of {@link #plan}. */
    public Revision<KeptDispatch> revision(String grid, KeptDispatch plan, String reason) {
        Dispatch dispatch = plan.dispatch();
        String message = Stream.of(dispatch.message(), restsOnPrior() ? errors.priorNote() : null)
                .filter(Objects::nonNull)
                .collect(Collectors.joining(" "));
        double wind = problem.wind().stream().mapToDouble(Wind::forecastMw).sum();
        var totals = new PublishedDispatch.Totals(
                dispatch.reserveUpMw(), dispatch.reserveDownMw(), problem.demandMw(), wind, problem.demandMw() - wind);
        return new Revision<>(
                reason,
                PlanStatus.of(dispatch.status()),
                header -> plan,
                (header, kept) ->
                        PublishedDispatch.of(grid, forecast, header, plan, message, model, totals, warnings()));
    }

    private List<String> warnings() {
        List<String> warnings = new ArrayList<>(interval.warnings());
        estimate.surges().stream().limit(MOST_NAMED).forEach(warnings::add);
        setAside.stream()
                .sorted(Comparator.comparing(SetAside::lastDay).reversed())
                .limit(MOST_NAMED)
                .forEach(some -> warnings.add(some.warning()));
        if (setAside.size() > MOST_NAMED) {
            warnings.add("the grid's estimate lists " + (setAside.size() - MOST_NAMED) + " more that are set aside");
        }
        return warnings;
    }

    private Attempt<KeptDispatch> kept(Dispatch dispatch) {
        if (dispatch.status() == Status.FAILED) {
            return new Attempt.Failed<>(String.valueOf(dispatch.message()));
        }
        Infeasibility why = dispatch.infeasibility();
        KeptDispatch plan = new KeptDispatch(
                dispatch,
                setup.risk(),
                restsOnPrior(),
                why == null ? 0 : why.totalMw(),
                false,
                setAside.stream()
                        .map(some -> some.point() + " " + some.reason())
                        .toList());
        return new Attempt.Checked<>(plan, dispatch.status(), dispatch.solve());
    }
}
