package dev.headroom.services.backtest.grid.dayahead;

import dev.headroom.model.grid.DayProblem;
import dev.headroom.model.grid.Dispatch;
import dev.headroom.planning.grid.SurplusBand;
import dev.headroom.services.backtest.grid.history.ErrorLearner;
import dev.headroom.services.backtest.grid.history.GridPast;
import dev.headroom.services.backtest.grid.history.PastDay;
import dev.headroom.services.backtest.grid.history.PastInterval;
import dev.headroom.services.backtest.grid.policy.DayPolicy;
import dev.headroom.services.backtest.grid.policy.PastPlan;
import dev.headroom.services.backtest.grid.policy.PlanReplayer;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import org.jspecify.annotations.Nullable;

/** Plans and replays one policy's days in order, on a thread of its own, so that no result depends on timing. */
final class PolicyLane implements AutoCloseable {
    /** One day's plans, and what came of each. */
    record Played(List<PastPlan> plans, List<PlayedInterval> outcomes) {}

    private final DayPolicy policy;
    private final GridPast past;
    private final PlanReplayer replayer;
    private final ExecutorService thread;
    private @Nullable Dispatch lastPlan;
    private Instant lastEnd = Instant.MIN;

    PolicyLane(DayPolicy policy, GridPast past) {
        this.policy = policy;
        this.past = past;
        replayer = new PlanReplayer(past.network());
        thread = Executors.newSingleThreadExecutor(work -> {
            Thread lane = new Thread(work, "backtest-" + policy.name());
            lane.setDaemon(true);
            return lane;
        });
    }

    String name() {
        return policy.name();
    }

    /** The learner may move on as soon as this returns. */
    CompletableFuture<Played> submit(PastDay day, ErrorLearner learner) {
        DayPolicy.Job job = policy.prepare(day, learner);
        return CompletableFuture.supplyAsync(() -> play(day, job), thread);
    }

    private Played play(PastDay day, DayPolicy.Job job) {
        List<PastInterval> intervals = day.intervals();
        List<PastPlan> plans = job.plan(lastEnd.equals(intervals.get(0).start()) ? lastPlan : null);
        lastPlan = plans.get(plans.size() - 1).dispatch();
        lastEnd = intervals.get(intervals.size() - 1).end();
        DayProblem problem = past.draft(day, null);
        List<PlayedInterval> outcomes = new ArrayList<>();
        for (int t = 0; t < intervals.size(); t++) {
            PastInterval interval = intervals.get(t);
            Dispatch plan = plans.get(t).dispatch();
            boolean scored = past.canScore(interval);
            outcomes.add(new PlayedInterval(
                    day.date(),
                    interval.forecast().length().toMillis() / 3_600_000.0,
                    plan.status(),
                    plans.get(t).fallsShort(),
                    plan.reserveUpMw(),
                    plan.reserveDownMw(),
                    plans.get(t).band(),
                    scored ? SurplusBand.sum(past.signs(), past.ordered(interval.errors())) : null,
                    scored && plan.status().hasPlan() ? replayer.replay(problem, t, plan, interval.actual()) : null));
        }
        return new Played(plans, outcomes);
    }

    @Override
    public void close() {
        thread.shutdownNow();
    }
}
