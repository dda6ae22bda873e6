package dev.headroom.planning.grid.shares;

import dev.headroom.model.Deadline;
import dev.headroom.model.Status;
import dev.headroom.model.grid.Breach;
import dev.headroom.model.grid.Dispatch;
import dev.headroom.model.grid.DispatchCheck;
import dev.headroom.model.grid.DispatchProblem;
import dev.headroom.model.grid.Infeasibility;
import dev.headroom.model.grid.Load;
import dev.headroom.model.grid.Wind;
import dev.headroom.model.grid.network.Network;
import dev.headroom.planning.grid.Forecast;
import dev.headroom.planning.grid.GridSetup;
import dev.headroom.planning.grid.IntervalProblem;
import dev.headroom.planning.grid.KeptDispatch;
import dev.headroom.planning.grid.PublishedDispatch;
import dev.headroom.planning.grid.errors.ErrorKnowledge;
import dev.headroom.planning.grid.errors.ExpectedErrors;
import dev.headroom.planning.grid.flows.NetworkFlows;
import dev.headroom.planning.plan.Attempt;
import dev.headroom.planning.plan.PlanStatus;
import dev.headroom.planning.plan.Revision;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Plans one interval from its network, its forecast and the errors so far, for the stream and the backtest alike. */
public final class IntervalPlanner {
    private final GridSetup setup;
    private final ErrorKnowledge known;
    private final Forecast forecast;
    private final IntervalProblem interval;
    private final ExpectedErrors errors;
    private final DispatchProblem problem;

    /** The setup must be {@linkplain GridSetup#resolved resolved}. */
    public IntervalPlanner(GridSetup setup, Network network, Forecast forecast, ErrorKnowledge known) {
        this.known = known;
        this.setup = setup;
        this.forecast = forecast;
        interval = IntervalProblem.of(setup, network, forecast);
        DispatchProblem certain = interval.certain();
        errors = new ExpectedErrors(
                setup,
                known,
                forecast,
                certain.points(),
                certain.wind().stream().collect(Collectors.toMap(Wind::id, Wind::forecastMw)),
                certain.loads().stream().collect(Collectors.toMap(Load::id, certain::forecastMw)));
        problem = certain.withErrors(errors.forShares());
    }

    public DispatchProblem problem() {
        return problem;
    }

    public boolean restsOnPrior() {
        return errors.restsOnPrior();
    }

    /** The limits that a plan breaks when the errors turn out to be these. */
    public List<Breach> breaches(Dispatch plan, Map<String, Double> realErrors) {
        return DispatchCheck.breaches(problem.withErrors(errors.played(List.of(realErrors))), plan);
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
        String message = Stream.of(dispatch.message(), errors.note())
                .filter(text -> text != null && !text.isEmpty())
                .collect(Collectors.joining(" "));
        double wind = problem.wind().stream().mapToDouble(Wind::forecastMw).sum();
        var totals = new PublishedDispatch.Totals(
                dispatch.reserveUpMw(),
                dispatch.reserveDownMw(),
                problem.demandMw(),
                wind,
                problem.demandMw() - wind,
                null);
        NetworkFlows flows = dispatch.status().hasPlan() ? NetworkFlows.of(problem, dispatch) : null;
        return new Revision<>(
                reason,
                PlanStatus.of(dispatch.status()),
                header -> plan,
                (header, kept) -> PublishedDispatch.of(
                        grid, forecast, header, plan, message, errors.model(), totals, warnings(), null, flows));
    }

    private List<String> warnings() {
        return Stream.concat(interval.warnings().stream(), known.warnings().stream())
                .toList();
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
                known.doubted(),
                errors.band(),
                null);
        return new Attempt.Checked<>(plan, dispatch.status(), dispatch.solve());
    }
}
