package dev.headroom.services.backtest.visits;

import dev.headroom.services.backtest.evidence.Bootstrap;
import dev.headroom.services.backtest.evidence.Interval;
import java.util.List;
import java.util.function.Function;

/**
 * One policy's results over all the planned shifts. Waiting is per patient, and the rest are per shift.
 *
 * @param relativeCost total cost over that of equal slots
 * @param calls how many people had to be told a new time
 * @param unplannedShifts how often the policy had no schedule, so that equal slots stood in
 */
record PolicyScore(
        String policy,
        Measure waiting,
        Measure idle,
        Measure overtime,
        Measure cost,
        Interval relativeCost,
        double calls,
        long unplannedShifts) {

    record Measure(Interval mean, Interval p95) {}

    static PolicyScore of(String policy, List<ShiftOutcome> outcomes, List<ShiftOutcome> equalSlots) {
        Bootstrap bootstrap = new Bootstrap(outcomes.size());
        Function<Function<ShiftOutcome, List<Double>>, Measure> measure = of -> {
            List<double[]> values = outcomes.stream()
                    .map(outcome -> of.apply(outcome).stream()
                            .mapToDouble(value -> value)
                            .toArray())
                    .toList();
            return new Measure(bootstrap.mean(values), bootstrap.quantile(values, 0.95));
        };
        return new PolicyScore(
                policy,
                measure.apply(ShiftOutcome::waits),
                measure.apply(outcome -> List.of(outcome.idle())),
                measure.apply(outcome -> List.of(outcome.overtime())),
                measure.apply(outcome -> List.of(outcome.cost())),
                bootstrap.ratio(costs(outcomes), costs(equalSlots)),
                outcomes.stream().mapToLong(ShiftOutcome::calls).average().orElse(0),
                outcomes.stream().filter(outcome -> !outcome.planned()).count());
    }

    static double[] costs(List<ShiftOutcome> outcomes) {
        return outcomes.stream().mapToDouble(ShiftOutcome::cost).toArray();
    }
}
