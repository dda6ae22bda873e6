package dev.headroom.services.backtest.grid.policy;

import dev.headroom.model.Deadline;
import dev.headroom.model.grid.DayProblem;
import dev.headroom.model.grid.Dispatch;
import dev.headroom.model.grid.DispatchProblem;
import dev.headroom.planning.grid.Forecast;
import dev.headroom.planning.grid.IntervalProblem;
import dev.headroom.planning.grid.day.DayPlanner;
import dev.headroom.planning.grid.meters.MeteredInterval;
import dev.headroom.planning.grid.shares.DispatchPlanner;
import dev.headroom.planning.plan.Attempt;
import dev.headroom.services.backtest.evidence.RiskChoice;
import dev.headroom.services.backtest.grid.history.ErrorLearner;
import dev.headroom.services.backtest.grid.history.GridPast;
import dev.headroom.services.backtest.grid.history.PastDay;
import java.time.Duration;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The reserve that operators size from a rolling histogram. It is planned with the same network, recourse, ramps and
 * solver as the service's models, so that only the errors to cover differ.
 */
public final class HistogramPolicy implements DayPolicy {
    public static final String NAME = RiskChoice.BASELINE;
    public static final Duration WINDOW = Duration.ofDays(90);

    private final GridPast past;
    private final DayPlanner days = new DayPlanner();
    private final DispatchPlanner intervals = new DispatchPlanner(null);

    public HistogramPolicy(GridPast past) {
        this.past = past;
    }

    @Override
    public String name() {
        return NAME;
    }

    @Override
    public Job prepare(PastDay day, ErrorLearner learner) {
        List<MeteredInterval> window = learner.latest(WINDOW);
        return before -> {
            SurplusHistogram histogram = new SurplusHistogram(past, window);
            return past.setup().plansWholeDays()
                    ? wholeDay(day, histogram, before)
                    : day.forecasts().stream()
                            .map(forecast -> alone(forecast, histogram))
                            .toList();
        };
    }

    private List<PastPlan> wholeDay(PastDay day, SurplusHistogram histogram, @Nullable Dispatch before) {
        DayProblem draft = past.draft(day, before);
        DayProblem problem = past.setup()
                .day(
                        past.network(),
                        draft.intervals().stream().map(histogram::applyTo).toList())
                .withOutputsBefore(draft.outputsBefore());
        int count = day.intervals().size();
        return days.plan(problem, Deadline.after(TIME_LIMIT))
                .either(
                        plan -> plan.status().hasPlan()
                                ? plan.intervals().stream()
                                        .map(interval -> new PastPlan(
                                                interval.dispatch(),
                                                histogram.band(),
                                                !interval.shortfalls().isEmpty(),
                                                null))
                                        .toList()
                                : Collections.nCopies(
                                        count,
                                        PastPlan.failed(new Attempt.Failed<>(String.valueOf(plan.message())), null)),
                        failure -> Collections.nCopies(count, PastPlan.failed(failure, null)));
    }

    private PastPlan alone(Forecast forecast, SurplusHistogram histogram) {
        DispatchProblem problem = IntervalProblem.of(past.setup(), past.network(), forecast)
                .certain()
                .withErrors(histogram.forShares());
        return intervals
                .plan(problem, false, Deadline.after(TIME_LIMIT))
                .either(
                        plan -> new PastPlan(plan, histogram.band(), false, null),
                        failure -> PastPlan.failed(failure, null));
    }
}
