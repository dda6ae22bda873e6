package dev.headroom.model.grid;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.headroom.model.Deadline;
import dev.headroom.model.Status;
import dev.headroom.model.grid.data.StateErrors;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Test;

class RandomDayTest {
    private static final int DAYS = Integer.getInteger("headroom.days", 200);
    private static final double STEP_MW = 0.01;

    @Test
    void everyDayHasACheckedPlanThatCostsWhatTheWholeProgramDoes() {
        Set<GridShortfall.Kind> seen = new HashSet<>();
        for (int seed = 0; seed < DAYS; seed++) {
            DayProblem problem = RandomDays.day(seed, 1);

            DayDispatch plan = solve(new DaySolver(), problem, seed);

            double least = WholeDayProgram.leastCost(problem);
            assertThat(plan.objective()).as("seed %d", seed).isCloseTo(least, within(1e-3 + 2e-6 * Math.abs(least)));
            plan.intervals().forEach(interval -> interval.shortfalls().forEach(some -> seen.add(some.kind())));
        }
        assertThat(seen).containsAll(EnumSet.complementOf(EnumSet.of(GridShortfall.Kind.LINE)));
    }

    @Test
    void aSolverThatGoesOnFromNewValuesAShorterDayOrAnotherGridFindsTheColdAnswer() {
        DaySolver warm = new DaySolver();
        for (int seed = 0; seed < DAYS; seed++) {
            DayProblem first = RandomDays.day(seed, 1);
            DayProblem moved = RandomDays.day(seed, 0.9, first.network());
            List<DayInterval> rest = moved.intervals()
                    .subList(moved.intervals().size() / 2, moved.intervals().size());
            for (DayProblem problem : List.of(first, moved, with(moved, moved.wind(), rest), first)) {
                double cold = solve(new DaySolver(), problem, seed).objective();

                assertThat(solve(warm, problem, seed).objective())
                        .as("seed %d", seed)
                        .isCloseTo(cold, within(1e-4 + 1e-7 * Math.abs(cold)));
            }
        }
    }

    @Test
    void aPriceLiesBetweenTheCostsOfALittleLessAndALittleMoreDemand() {
        int sharp = 0;
        for (int seed = 0; seed < DAYS; seed++) {
            DayProblem problem = RandomDays.day(seed, 1);
            int t = seed % problem.intervals().size();
            int bus = 1 + seed % problem.network().buses().size();
            DayDispatch plan = solve(new DaySolver(), problem, seed);
            double mwh = STEP_MW * problem.intervals().get(t).minutes() / 60;

            double above = (costWithDemand(problem, t, bus, STEP_MW) - plan.objective()) / mwh;
            double below = (plan.objective() - costWithDemand(problem, t, bus, -STEP_MW)) / mwh;

            double doubt = 0.05 + 2e-10 * Math.abs(plan.objective()) / mwh;
            assertThat(plan.intervals().get(t).dispatch().prices().get(bus))
                    .as("seed %d", seed)
                    .isBetween(Math.min(below, above) - doubt, Math.max(below, above) + doubt);
            sharp += above - below < 0.1 ? 1 : 0;
        }
        assertThat(sharp).isGreaterThan(DAYS / 2);
    }

    @Test
    void tiesOfNoReactanceCostWhatVeryShortLinesDo() {
        for (int seed = 0; seed < DAYS; seed++) {
            double shortLines =
                    solve(new DaySolver(), RandomDays.tied(seed, 1e-7), seed).objective();

            assertThat(solve(new DaySolver(), RandomDays.tied(seed, 0), seed).objective())
                    .as("seed %d", seed)
                    .isCloseTo(shortLines, within(0.1 + 1e-4 * Math.abs(shortLines)));
        }
    }

    /** The demand is a must-take farm that may go negative. */
    private static double costWithDemand(DayProblem problem, int t, int bus, double mw) {
        List<Farm> wind = new ArrayList<>(problem.wind());
        wind.add(new Farm("probe", bus, 1, false));
        List<DayInterval> intervals = new ArrayList<>();
        for (DayInterval own : problem.intervals()) {
            Map<String, Double> values = new HashMap<>(own.values());
            values.put("probe", intervals.size() == t ? -mw : 0);
            Map<String, Double> floors = new HashMap<>(own.floors());
            floors.put("probe", -1.0);
            StateErrors errors = own.terms(problem.risk()).errors();
            intervals.add(DayInterval.of(values)
                    .withMinutes(own.minutes())
                    .withLoadScale(own.loadScale())
                    .withOffline(own.offline())
                    .withAvailable(own.available())
                    .withAfterGap(own.afterGap())
                    .withErrors(own.errors())
                    .withMargins(errors.shortMargin(), errors.overMargin())
                    .withFloors(floors));
        }
        return new DaySolver()
                .solve(with(problem, wind, intervals), Deadline.none())
                .objective();
    }

    private static DayProblem with(DayProblem problem, List<Farm> wind, List<DayInterval> intervals) {
        return DayProblem.of(problem.network(), wind, problem.loads(), intervals)
                .withRules(problem.rules())
                .withReserveCost(problem.reserveCost())
                .withOutputsBefore(problem.outputsBefore());
    }

    private static DayDispatch solve(DaySolver solver, DayProblem problem, int seed) {
        DayDispatch plan = solver.solve(problem, Deadline.none());
        assertThat(plan.status()).as("seed %d: %s", seed, plan.message()).isEqualTo(Status.OPTIMAL);
        assertThat(DayCheck.fault(problem, plan)).as("seed %d", seed).isEmpty();
        return plan;
    }
}
