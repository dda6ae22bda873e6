package dev.headroom.services.backtest.grid;

import dev.headroom.model.Deadline;
import dev.headroom.model.Status;
import dev.headroom.model.estimate.errors.ErrorHistory;
import dev.headroom.model.estimate.errors.PlanningErrors;
import dev.headroom.model.grid.Breach;
import dev.headroom.model.grid.Dispatch;
import dev.headroom.model.grid.DispatchCheck;
import dev.headroom.model.grid.DispatchProblem;
import dev.headroom.model.grid.DispatchSolver;
import dev.headroom.model.grid.ForecastErrors;
import dev.headroom.planning.json.ModelChoice;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.function.Function;

/**
 * Plans each interval in turn with the service's estimator and solver, from the intervals that ended more than {@code
 * lead} before it starts, and then plays its real errors against the plan.
 */
final class GridReplay {
    private static final Duration TIME_LIMIT = Duration.ofSeconds(30);

    private record Policy(ModelChoice model, DispatchSolver solver, List<IntervalOutcome> outcomes) {}

    private final Function<PastInterval, DispatchProblem> problems;
    private final Duration lead;
    private final ErrorHistory history;
    private final List<Policy> policies;
    private final List<Map<String, Double>> known = new ArrayList<>();
    private final PriorityQueue<PastInterval> notYetKnown =
            new PriorityQueue<>(Comparator.comparing(PastInterval::end));

    private List<String> firstInfeasibility = List.of();

    GridReplay(
            Function<PastInterval, DispatchProblem> problems,
            List<ModelChoice> models,
            Duration halfLife,
            Duration lead) {
        this.problems = problems;
        this.lead = lead;
        history = new ErrorHistory(halfLife);
        policies = models.stream()
                .map(model -> new Policy(model, new DispatchSolver(), new ArrayList<>()))
                .toList();
    }

    /** Intervals come in order of start. One is only learned from while a point rests on the prior or has no reading. */
    void play(PastInterval interval) {
        while (!notYetKnown.isEmpty()
                && notYetKnown.element().end().isBefore(interval.start().minus(lead))) {
            PastInterval ended = notYetKnown.remove();
            history.add(ended.start(), ended.errors());
            known.add(ended.errors());
        }
        if (interval.errors().isEmpty()) {
            return;
        }
        notYetKnown.add(interval);
        DispatchProblem certain = problems.apply(interval);
        List<String> points = certain.points();
        PlanningErrors errors = new PlanningErrors(history.estimate(points), certain);
        if (errors.priorPoints().isEmpty() && interval.errors().keySet().containsAll(points)) {
            ForecastErrors real = errors.samples(List.of(interval.errors()));
            for (Policy policy : policies) {
                DispatchProblem problem = certain.withErrors(errorsFor(policy.model, errors));
                IntervalOutcome outcome = outcome(interval, policy.solver, problem, real);
                policy.outcomes.add(outcome);
                if (outcome.status() == Status.INFEASIBLE && firstInfeasibility.isEmpty()) {
                    String why = new DispatchSolver()
                            .solve(problem, Deadline.after(TIME_LIMIT))
                            .message();
                    firstInfeasibility = List.of("The first interval with no dispatch starts at " + interval.start()
                            + ", under " + policy.model.type() + ". " + why);
                }
            }
        }
    }

    /** By model, in lists that cover the same intervals. */
    Map<String, List<IntervalOutcome>> outcomes() {
        Map<String, List<IntervalOutcome>> outcomes = new LinkedHashMap<>();
        policies.forEach(policy -> outcomes.put(String.valueOf(policy.model.type()), policy.outcomes));
        return outcomes;
    }

    /** A note that explains the first interval with no dispatch, if there was one. */
    List<String> firstInfeasibility() {
        return firstInfeasibility;
    }

    private ForecastErrors errorsFor(ModelChoice model, PlanningErrors errors) {
        return "scenarios".equals(model.type())
                ? errors.samples(known.subList(Math.max(0, known.size() - PlanningErrors.SAMPLES), known.size()))
                : errors.moments(model.riskModel(errors.ambiguity()));
    }

    private static IntervalOutcome outcome(
            PastInterval interval, DispatchSolver solver, DispatchProblem problem, ForecastErrors real) {
        Dispatch plan = solver.solveWithoutExplaining(problem, Deadline.after(TIME_LIMIT));
        boolean refused =
                plan.status().hasPlan() && DispatchCheck.fault(problem, plan).isPresent();
        Status status = refused ? Status.FAILED : plan.status();
        List<Breach> broken = status.hasPlan() ? DispatchCheck.breaches(problem.withErrors(real), plan) : List.of();
        return new IntervalOutcome(
                interval.start(), status, plan.objective(), plan.reserveUpMw(), plan.reserveDownMw(), broken);
    }
}
