package dev.headroom.services.backtest.visits;

import dev.headroom.model.clinic.Costs;
import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.IntStream;

/** What clinics do without a planner. */
enum RuleOfThumb implements Policy {
    /** The horizon in equal parts. */
    EQUAL_SLOTS,
    /** The horizon in parts that are proportional to each type's expected work. */
    SLOTS_BY_TYPE,
    /** Two patients at the start, then one for every average visit. */
    BAILEY;

    @Override
    public String label() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    @Override
    public Optional<double[]> starts(Foresight shift, Costs costs, Setup setup) {
        double[] work = shift.expectedWork();
        double total = Arrays.stream(work).sum();
        double horizon = shift.horizon();
        return Optional.of(IntStream.range(0, work.length)
                .mapToDouble(i -> switch (this) {
                    case EQUAL_SLOTS -> i * horizon / work.length;
                    case SLOTS_BY_TYPE -> Arrays.stream(work, 0, i).sum() * horizon / total;
                    case BAILEY -> Math.max(0, i - 1) * total / work.length;
                })
                .map(start -> onGrid(start, horizon, setup.roundTo()))
                .toArray());
    }

    private static double onGrid(double start, double horizon, double step) {
        return step == 0
                ? Math.min(start, horizon)
                : step * Math.min(Math.floor(start / step + 0.5), Math.floor(horizon / step));
    }
}
