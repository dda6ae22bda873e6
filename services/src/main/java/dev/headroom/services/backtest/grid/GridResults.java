package dev.headroom.services.backtest.grid;

import dev.headroom.model.Status;
import dev.headroom.model.grid.Breach;
import dev.headroom.model.grid.Breach.Kind;
import dev.headroom.services.backtest.grid.history.Scaling;
import dev.headroom.services.backtest.report.Advice;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * What {@code backtest grid --json} prints. A mean or a frequency over no intervals is null.
 *
 * @param sharedIntervals those in which every model had a dispatch
 */
record GridResults(
        double risk,
        double windScale,
        double loadScale,
        int intervals,
        int sharedIntervals,
        List<ModelResult> models,
        Advice advice) {

    /**
     * One model's results.
     *
     * @param own over the intervals in which this model had a dispatch
     * @param shared over those in which every model had one, which is the fair comparison of costs
     */
    record ModelResult(
            String model,
            int planned,
            int infeasible,
            int failed,
            Means own,
            Means shared,
            Broken broken,
            List<Instant> infeasibleStarts) {}

    record Means(
            @Nullable Double cost,
            @Nullable Double reserveUp,
            @Nullable Double reserveDown) {
        static Means of(List<IntervalOutcome> outcomes) {
            return new Means(
                    mean(outcomes, IntervalOutcome::cost),
                    mean(outcomes, IntervalOutcome::reserveUp),
                    mean(outcomes, IntervalOutcome::reserveDown));
        }
    }

    /** Fractions of the planned intervals. The risk is promised limit by limit, so the worst one is what to compare. */
    record Broken(
            @Nullable Double reserveUp,
            @Nullable Double reserveDown,
            @Nullable Double worstGenerator,
            @Nullable Double worstLine,
            @Nullable Double anyLine) {
        static Broken of(List<IntervalOutcome> planned) {
            return new Broken(
                    any(planned, Kind.RESERVE_UP),
                    any(planned, Kind.RESERVE_DOWN),
                    worst(planned, Kind.GENERATOR),
                    worst(planned, Kind.LINE),
                    any(planned, Kind.LINE));
        }
    }

    static GridResults of(double risk, Scaling scaling, Map<String, List<IntervalOutcome>> byModel, Advice advice) {
        int intervals = byModel.values().iterator().next().size();
        List<Integer> shared = IntStream.range(0, intervals)
                .filter(i -> byModel.values().stream()
                        .allMatch(outcomes -> outcomes.get(i).status().hasPlan()))
                .boxed()
                .toList();
        List<ModelResult> models = byModel.entrySet().stream()
                .map(entry -> result(entry.getKey(), entry.getValue(), shared))
                .toList();
        return new GridResults(risk, scaling.wind(), scaling.load(), intervals, shared.size(), models, advice);
    }

    private static ModelResult result(String model, List<IntervalOutcome> outcomes, List<Integer> shared) {
        List<IntervalOutcome> planned =
                outcomes.stream().filter(outcome -> outcome.status().hasPlan()).toList();
        List<Instant> infeasible = outcomes.stream()
                .filter(outcome -> outcome.status() == Status.INFEASIBLE)
                .map(IntervalOutcome::start)
                .toList();
        return new ModelResult(
                model,
                planned.size(),
                infeasible.size(),
                outcomes.size() - planned.size() - infeasible.size(),
                Means.of(planned),
                Means.of(shared.stream().map(outcomes::get).toList()),
                Broken.of(planned),
                infeasible);
    }

    private static @Nullable Double any(List<IntervalOutcome> planned, Kind kind) {
        return mean(planned, outcome -> outcome.broken().stream().anyMatch(breach -> breach.kind() == kind) ? 1 : 0);
    }

    private static @Nullable Double worst(List<IntervalOutcome> planned, Kind kind) {
        Map<String, Long> counts = planned.stream()
                .flatMap(outcome -> outcome.broken().stream())
                .filter(breach -> breach.kind() == kind)
                .map(Breach::limit)
                .collect(Collectors.groupingBy(Function.identity(), Collectors.counting()));
        double most = counts.values().stream().mapToDouble(count -> count).max().orElse(0);
        return planned.isEmpty() ? null : most / planned.size();
    }

    private static @Nullable Double mean(List<IntervalOutcome> outcomes, ToDoubleFunction<IntervalOutcome> value) {
        return outcomes.isEmpty() ? null : outcomes.stream().mapToDouble(value).sum() / outcomes.size();
    }
}
