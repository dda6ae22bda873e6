package dev.headroom.services.backtest.grid.dayahead;

import dev.headroom.model.InvalidInputException;
import dev.headroom.planning.grid.PublishedDispatch;
import dev.headroom.planning.json.ModelChoice;
import dev.headroom.services.backtest.grid.history.ErrorLearner;
import dev.headroom.services.backtest.grid.history.GridPast;
import dev.headroom.services.backtest.grid.history.PastDay;
import dev.headroom.services.backtest.grid.history.PlanLog;
import dev.headroom.services.backtest.grid.history.StandIns;
import dev.headroom.services.backtest.grid.policy.DayPolicy;
import dev.headroom.services.backtest.grid.policy.HistogramPolicy;
import dev.headroom.services.backtest.grid.policy.PastPlan;
import dev.headroom.services.backtest.grid.policy.ServicePolicy;
import dev.headroom.services.files.FileReport;
import dev.headroom.services.terminal.ProgressMeter;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;

/**
 * Plans and replays a grid's days under some models and the histogram reserve. The caller's thread learns and writes,
 * a few days apart, while each policy works in a {@link PolicyLane}.
 */
public final class DayAheadRun {
    private static final int MOST_DAYS_IN_HAND = 8;

    private final GridPast past;
    private final PlanLog log;
    private final ErrorLearner learner;
    private final List<DayPolicy> policies = new ArrayList<>();
    private final Map<String, List<PlayedInterval>> outcomes = new LinkedHashMap<>();
    private final Map<String, String> firstFailures = new LinkedHashMap<>();
    private final StandIns standIns = new StandIns();
    private int daysWithoutHistory;

    public DayAheadRun(GridPast past, List<ModelChoice> models, Duration halfLife, PlanLog log) {
        this.past = past;
        this.log = log;
        learner = new ErrorLearner(past.setup(), halfLife);
        past.intervals().forEach(learner::expect);
        models.forEach(model -> policies.add(new ServicePolicy(past, model, log)));
        policies.add(new HistogramPolicy(past));
    }

    public void play(List<PastDay> days, ProgressMeter meter) throws IOException {
        meter.begin("Planning and replaying", days.size(), "days");
        List<PolicyLane> lanes =
                policies.stream().map(policy -> new PolicyLane(policy, past)).toList();
        Deque<List<CompletableFuture<PolicyLane.Played>>> inHand = new ArrayDeque<>();
        try {
            for (int done = 0; done < days.size(); done++) {
                while (inHand.size() < MOST_DAYS_IN_HAND && done + inHand.size() < days.size()) {
                    inHand.add(begin(days.get(done + inHand.size()), lanes));
                }
                List<CompletableFuture<PolicyLane.Played>> day = inHand.remove();
                for (int i = 0; i < lanes.size(); i++) {
                    collect(lanes.get(i).name(), days.get(done), await(day.get(i), days.get(done)));
                }
                meter.advance();
            }
        } finally {
            lanes.forEach(PolicyLane::close);
        }
    }

    /** By policy, the histogram last, in lists that cover the same intervals. */
    public Map<String, List<PlayedInterval>> outcomes() {
        return outcomes;
    }

    /** What a reader of the figures should know of how they came about. */
    public List<String> notes() {
        List<String> notes = new ArrayList<>(standIns.notes());
        if (daysWithoutHistory > 0) {
            notes.add("The histogram was empty on " + FileReport.count(daysWithoutHistory, "day")
                    + ", and then held no reserve.");
        }
        notes.addAll(firstFailures.values());
        List<String> setAside = learner.warnings();
        if (!setAside.isEmpty()) {
            notes.add("Readings that are set aside teach nothing, but are replayed and scored as they were read.");
            notes.addAll(setAside);
        }
        return notes;
    }

    private List<CompletableFuture<PolicyLane.Played>> begin(PastDay day, List<PolicyLane> lanes) {
        learner.advanceTo(day.plannedAt());
        if (learner.latest(HistogramPolicy.WINDOW).stream().noneMatch(past::isBelieved)) {
            daysWithoutHistory++;
        }
        return lanes.stream().map(lane -> lane.submit(day, learner)).toList();
    }

    private void collect(String policy, PastDay day, PolicyLane.Played played) throws IOException {
        outcomes.computeIfAbsent(policy, name -> new ArrayList<>()).addAll(played.outcomes());
        for (PastPlan plan : played.plans()) {
            PublishedDispatch published = plan.published();
            if (published != null) {
                log.write(published);
                standIns.count(policy, published);
            }
            if (!plan.dispatch().status().hasPlan()) {
                firstFailures.putIfAbsent(
                        policy,
                        "Under " + policy + ", the first interval with no dispatch is on " + day.date() + ". "
                                + plan.dispatch().message());
            }
        }
    }

    private static PolicyLane.Played await(CompletableFuture<PolicyLane.Played> work, PastDay day) {
        try {
            return work.join();
        } catch (CompletionException e) {
            if (e.getCause() instanceof InvalidInputException fault) {
                throw new InvalidInputException("on " + day.date() + ",", String.valueOf(fault.getMessage()));
            }
            if (e.getCause() instanceof Error fatal) {
                throw fatal;
            }
            throw e;
        }
    }
}
