package dev.headroom.services.backtest.grid;

import dev.headroom.model.Deadline;
import dev.headroom.model.Status;
import dev.headroom.model.grid.Breach;
import dev.headroom.model.grid.Dispatch;
import dev.headroom.model.grid.network.Network;
import dev.headroom.planning.grid.DispatchNotices;
import dev.headroom.planning.grid.GridSetup;
import dev.headroom.planning.grid.KeptDispatch;
import dev.headroom.planning.grid.PublishedDispatch;
import dev.headroom.planning.grid.shares.DispatchPlanner;
import dev.headroom.planning.grid.shares.IntervalPlanner;
import dev.headroom.planning.plan.Attempt;
import dev.headroom.planning.plan.Revision;
import dev.headroom.services.backtest.grid.history.ErrorLearner;
import dev.headroom.services.backtest.grid.history.PastInterval;
import dev.headroom.services.backtest.grid.history.PlanLog;
import dev.headroom.services.backtest.grid.history.StandIns;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * Plans each interval in turn with the service's estimator and planner, from the intervals that ended more than {@code
 * lead} before it starts, and then plays its real errors against the plan.
 */
final class GridReplay {
    private static final Duration TIME_LIMIT = Duration.ofSeconds(30);

    private record Policy(GridSetup setup, DispatchPlanner planner, List<IntervalOutcome> outcomes) {}

    private final Network network;
    private final Duration lead;
    private final ErrorLearner learner;
    private final List<Policy> policies;
    private final PlanLog plans;
    private final StandIns standIns = new StandIns();
    private List<String> firstInfeasibility = List.of();

    /** The setups differ only in their models. */
    GridReplay(Network network, List<GridSetup> setups, Duration halfLife, Duration lead, PlanLog plans) {
        this.network = network;
        this.lead = lead;
        this.plans = plans;
        learner = new ErrorLearner(setups.get(0), halfLife);
        policies = setups.stream()
                .map(setup -> new Policy(setup, new DispatchPlanner(null), new ArrayList<>()))
                .toList();
    }

    /** Intervals come in order of start. One is only learned from while a point rests on the prior or has no reading. */
    void play(PastInterval interval) throws IOException {
        learner.advanceTo(interval.start().minus(lead).minusNanos(1));
        learner.expect(interval);
        if (interval.actual().isEmpty()
                || !interval.actual().keySet().containsAll(policies.get(0).setup.points())) {
            return;
        }
        List<IntervalPlanner> planners = policies.stream()
                .map(policy -> new IntervalPlanner(
                        policy.setup, network, interval.forecast(), learner.knowledge(policy.setup)))
                .toList();
        if (planners.stream().noneMatch(IntervalPlanner::restsOnPrior)) {
            for (int i = 0; i < policies.size(); i++) {
                play(interval, policies.get(i), planners.get(i));
            }
        }
    }

    private void play(PastInterval interval, Policy policy, IntervalPlanner planner) throws IOException {
        Attempt<KeptDispatch> attempt = planner.plan(policy.planner, plans.isKept(), Deadline.after(TIME_LIMIT));
        Revision<KeptDispatch> revision = attempt.either(
                kept -> planner.revision(plans.grid(), kept, DispatchNotices.FIRST),
                failed -> plans.failure(interval.forecast(), policy.setup, failed.fault()));
        PublishedDispatch published =
                PlanLog.published(revision, interval.start().minus(lead));
        plans.write(published);
        standIns.count(String.valueOf(policy.setup.model().type()), published);
        Dispatch plan = dispatch(attempt);
        List<Breach> broken = plan.status().hasPlan() ? planner.breaches(plan, interval.errors()) : List.of();
        policy.outcomes.add(new IntervalOutcome(
                interval.start(), plan.status(), plan.objective(), plan.reserveUpMw(), plan.reserveDownMw(), broken));
        if (plan.status() == Status.INFEASIBLE && firstInfeasibility.isEmpty()) {
            Dispatch explained = dispatch(planner.plan(new DispatchPlanner(null), true, Deadline.after(TIME_LIMIT)));
            firstInfeasibility = List.of("The first interval with no dispatch starts at " + interval.start()
                    + ", under " + policy.setup.model().type() + ". " + explained.message());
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
        return learner.warnings();
    }

    /** Notes on the plans that another model made while history was short. */
    List<String> standIns() {
        return standIns.notes();
    }

    /** A note that explains the first interval with no dispatch, if there was one. */
    List<String> firstInfeasibility() {
        return firstInfeasibility;
    }

    private static Dispatch dispatch(Attempt<KeptDispatch> attempt) {
        return attempt.either(
                KeptDispatch::dispatch,
                failed -> Dispatch.without(Status.FAILED, failed.fault(), null, failed.stats()));
    }
}
