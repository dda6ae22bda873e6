package dev.headroom.services.backtest.grid;

import dev.headroom.model.Deadline;
import dev.headroom.model.Status;
import dev.headroom.model.estimate.errors.ErrorEstimate;
import dev.headroom.model.estimate.errors.ErrorHistory;
import dev.headroom.model.grid.Breach;
import dev.headroom.model.grid.Dispatch;
import dev.headroom.model.grid.network.Network;
import dev.headroom.planning.grid.Forecast;
import dev.headroom.planning.grid.GridSetup;
import dev.headroom.planning.grid.KeptDispatch;
import dev.headroom.planning.grid.errors.ErrorKnowledge;
import dev.headroom.planning.grid.meters.HeapIntervals;
import dev.headroom.planning.grid.meters.MeterRecord;
import dev.headroom.planning.grid.meters.MeteredIntervals;
import dev.headroom.planning.grid.meters.ScreenedHistory;
import dev.headroom.planning.grid.meters.SetAside;
import dev.headroom.planning.grid.shares.DispatchPlanner;
import dev.headroom.planning.grid.shares.IntervalPlanner;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;

/**
 * Plans each interval in turn with the service's estimator and planner, from the intervals that ended more than {@code
 * lead} before it starts, and then plays its real errors against the plan.
 */
final class GridReplay {
    private static final Duration TIME_LIMIT = Duration.ofSeconds(30);

    private record Policy(GridSetup setup, DispatchPlanner planner, List<IntervalOutcome> outcomes) {}

    private final Network network;
    private final Duration lead;
    private final MeteredIntervals known = new HeapIntervals();
    private final ScreenedHistory errors;
    private final List<Policy> policies;

    private final PriorityQueue<PastInterval> notYetKnown =
            new PriorityQueue<>(Comparator.comparing(PastInterval::end));

    private List<String> firstInfeasibility = List.of();

    /** The setups differ only in their models. */
    GridReplay(Network network, List<GridSetup> setups, Duration halfLife, Duration lead) {
        this.network = network;
        this.lead = lead;
        errors = new ScreenedHistory(new ErrorHistory(halfLife), new MeterRecord(), known, start -> {});
        policies = setups.stream()
                .map(setup -> new Policy(setup, new DispatchPlanner(null), new ArrayList<>()))
                .toList();
    }

    /** Intervals come in order of start. One is only learned from while a point rests on the prior or has no reading. */
    void play(PastInterval interval, Forecast forecast) {
        while (!notYetKnown.isEmpty()
                && notYetKnown.element().end().isBefore(interval.start().minus(lead))) {
            PastInterval ended = notYetKnown.remove();
            errors.settle(ended.start(), ended.actual(), ended.errors());
        }
        errors.screenAll();
        if (interval.errors().isEmpty()) {
            return;
        }
        notYetKnown.add(interval);
        List<String> points = policies.get(0).setup.points();
        ErrorEstimate estimate = errors.history().estimate(points);
        List<Map<String, Double>> samples = ScreenedHistory.latestErrors(known);
        for (Policy policy : policies) {
            IntervalPlanner planner = new IntervalPlanner(
                    policy.setup, network, forecast, new ErrorKnowledge(estimate, samples, List.of(), null));
            if (planner.restsOnPrior() || !interval.errors().keySet().containsAll(points)) {
                return;
            }
            Dispatch plan = dispatch(planner, policy.planner, false);
            List<Breach> broken = plan.status().hasPlan() ? planner.breaches(plan, interval.errors()) : List.of();
            policy.outcomes.add(new IntervalOutcome(
                    interval.start(),
                    plan.status(),
                    plan.objective(),
                    plan.reserveUpMw(),
                    plan.reserveDownMw(),
                    broken));
            if (plan.status() == Status.INFEASIBLE && firstInfeasibility.isEmpty()) {
                firstInfeasibility = List.of("The first interval with no dispatch starts at " + interval.start()
                        + ", under " + policy.setup.model().type() + ". "
                        + dispatch(planner, new DispatchPlanner(null), true).message());
            }
        }
    }

    /** By model, in lists that cover the same intervals. */
    Map<String, List<IntervalOutcome>> outcomes() {
        Map<String, List<IntervalOutcome>> outcomes = new LinkedHashMap<>();
        policies.forEach(
                policy -> outcomes.put(String.valueOf(policy.setup.model().type()), policy.outcomes));
        return outcomes;
    }

    /** What the estimator had set aside by the end. */
    List<String> warnings() {
        return errors.record().setAside(policies.get(0).setup.points()).stream()
                .map(SetAside::warning)
                .toList();
    }

    /** A note that explains the first interval with no dispatch, if there was one. */
    List<String> firstInfeasibility() {
        return firstInfeasibility;
    }

    private static Dispatch dispatch(IntervalPlanner interval, DispatchPlanner planner, boolean explain) {
        return interval.plan(planner, explain, Deadline.after(TIME_LIMIT))
                .either(
                        KeptDispatch::dispatch,
                        failed -> Dispatch.without(Status.FAILED, failed.fault(), null, failed.stats()));
    }
}
