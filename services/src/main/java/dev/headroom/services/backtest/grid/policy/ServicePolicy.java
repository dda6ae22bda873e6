package dev.headroom.services.backtest.grid.policy;

import dev.headroom.model.Deadline;
import dev.headroom.model.grid.Dispatch;
import dev.headroom.model.grid.network.Network;
import dev.headroom.planning.grid.DispatchNotices;
import dev.headroom.planning.grid.Forecast;
import dev.headroom.planning.grid.GridSetup;
import dev.headroom.planning.grid.day.DayDraft;
import dev.headroom.planning.grid.day.DayPlanner;
import dev.headroom.planning.grid.errors.ErrorKnowledge;
import dev.headroom.planning.grid.shares.DispatchPlanner;
import dev.headroom.planning.grid.shares.IntervalPlanner;
import dev.headroom.planning.json.ModelChoice;
import dev.headroom.planning.plan.Attempt;
import dev.headroom.services.backtest.grid.history.ErrorLearner;
import dev.headroom.services.backtest.grid.history.GridPast;
import dev.headroom.services.backtest.grid.history.PastDay;
import dev.headroom.services.backtest.grid.history.PlanLog;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Plans as the service does under one model: the day as a whole, or with fixed shares each of its intervals alone. */
public final class ServicePolicy implements DayPolicy {
    private final GridSetup setup;
    private final Network network;
    private final PlanLog log;
    private final DayPlanner days = new DayPlanner();
    private final DispatchPlanner intervals = new DispatchPlanner(null);

    public ServicePolicy(GridPast past, ModelChoice model, PlanLog log) {
        setup = past.setup().withModel(model);
        network = past.network();
        this.log = log;
    }

    @Override
    public String name() {
        return String.valueOf(setup.model().type());
    }

    @Override
    public Job prepare(PastDay day, ErrorLearner learner) {
        ErrorKnowledge known = learner.knowledge(setup);
        return before -> setup.plansWholeDays()
                ? wholeDay(day, known, before)
                : day.forecasts().stream()
                        .map(forecast -> alone(forecast, known, day.plannedAt()))
                        .toList();
    }

    private List<PastPlan> wholeDay(PastDay day, ErrorKnowledge known, @Nullable Dispatch before) {
        return new DayDraft(setup, network, day.forecasts(), known, before)
                .plan(days, Deadline.after(TIME_LIMIT))
                .either(
                        planned -> planned.stream()
                                .map(interval -> new PastPlan(
                                        interval.plan().dispatch(),
                                        interval.kept().band(),
                                        !interval.plan().shortfalls().isEmpty(),
                                        PlanLog.published(
                                                interval.revision(log.grid(), DispatchNotices.FIRST), day.plannedAt())))
                                .toList(),
                        failure -> day.forecasts().stream()
                                .map(forecast -> failed(forecast, failure, day.plannedAt()))
                                .toList());
    }

    private PastPlan alone(Forecast forecast, ErrorKnowledge known, Instant at) {
        IntervalPlanner interval = new IntervalPlanner(setup, network, forecast, known);
        // Explaining an interval with no dispatch takes a dozen solves, and only its record shows the explanation.
        return interval.plan(intervals, log.isKept(), Deadline.after(TIME_LIMIT))
                .either(
                        kept -> new PastPlan(
                                kept.dispatch(),
                                kept.band(),
                                false,
                                PlanLog.published(interval.revision(log.grid(), kept, DispatchNotices.FIRST), at)),
                        failure -> failed(forecast, failure, at));
    }

    private PastPlan failed(Forecast forecast, Attempt.Failed<?> failure, Instant at) {
        return PastPlan.failed(failure, PlanLog.published(log.failure(forecast, setup, failure.fault()), at));
    }
}
