package dev.headroom.model.clinic;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.headroom.model.Deadline;
import dev.headroom.model.WorstMixture;
import dev.headroom.model.clinic.AppointmentModel.Covariance;
import dev.headroom.model.clinic.AppointmentModel.Moments;
import dev.headroom.model.uncertainty.Ambiguity;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The covariance model, and moments that rule out negative work. */
class FurtherMomentsTest {
    private static final int SEEDS = Integer.getInteger("seeds", 12);

    static IntStream seeds() {
        return IntStream.range(0, SEEDS);
    }

    static IntStream manySeeds() {
        return IntStream.range(0, 6 * SEEDS);
    }

    private static Random random(int seed) {
        return new Random(new SplittableRandom(seed).nextLong());
    }

    private static double cost(AppointmentProblem problem, AppointmentModel model) {
        return Checked.solve(problem.withModel(model)).objective();
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void covarianceIsExactForTwoAndAnUpperBoundForMore(int seed) {
        int n = 2 + seed % 5;
        AppointmentProblem problem = RandomProblems.ordinary(random(seed), n, new Moments(n, Ambiguity.NONE));
        double exact = ListedPaths.optimum(problem);

        assertThat(cost(problem, Covariance.EVERY_PAIR))
                .isBetween(exact * (1 - 1e-5), exact * (n == 2 ? 1 + 1e-5 : 1.1));
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void knowingMoreNeverCostsMore(int seed) {
        AppointmentProblem problem = RandomProblems.ordinary(random(seed), 4, Moments.PAIRS);
        Covariance all = Covariance.EVERY_PAIR;

        assertThat(DoubleStream.of(
                                cost(problem, new Moments(4, Ambiguity.NONE).withNonnegative(true)) * (1 - 1e-5),
                                cost(problem, all.withNonnegative(true)),
                                cost(problem, all) * (1 + 1e-5),
                                cost(problem, all.withReach(2)) * (1 + 2e-5),
                                cost(problem, all.withReach(1)) * (1 + 3e-5),
                                cost(problem, all.withReach(0)) * (1 + 4e-5))
                        .toArray())
                .isSorted();
        assertThat(cost(problem, all.withReach(3))).isEqualTo(cost(problem, all));
        assertThat(cost(problem, Moments.PAIRS.withNonnegative(true)))
                .isLessThan(cost(problem, Moments.PAIRS) * (1 + 1e-5));
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void noOtherStartsInsideTheWindowsCostLess(int seed) {
        Random random = random(seed);
        AppointmentProblem free = RandomProblems.ordinary(random, 5, Covariance.EVERY_PAIR);
        double step = free.horizon() / 5;
        List<Appointment> held = new ArrayList<>(free.appointments());
        held.set(0, held.get(0).withWindow(0.2 * step, null));
        held.set(1, held.get(1).withWindow(1.2 * step, 1.5 * step));
        held.set(
                2,
                seed % 2 == 0
                        ? held.get(2).withPinnedStart(2 * step)
                        : held.get(2).withWindow(null, 2 * step));
        AppointmentProblem problem = free.withAppointments(held);
        Schedule best = Checked.solve(problem);

        assertThat(Checked.solve(problem.pinnedAt(best.starts())).objective())
                .isCloseTo(best.objective(), Checked.near(best.objective()));
        for (double[] move : List.of(
                new double[] {1, 0.01}, new double[] {1, -0.01}, new double[] {3, 0.05}, new double[] {4, -0.05})) {
            List<Double> starts = new ArrayList<>(best.starts());
            int i = (int) move[0];
            double moved = starts.get(i) + move[1] * step;
            starts.set(i, i == 1 ? Math.max(1.2 * step, Math.min(1.5 * step, moved)) : moved);
            assertThat(Checked.solve(problem.pinnedAt(starts)).objective())
                    .isGreaterThan(best.objective() * (1 - 1e-6));
        }
    }

    @Test
    void nonnegativeWorkCostsWhatTheWorstDistributionOnAFineGridDoes() {
        Costs costs = new Costs(1, 2, 3);
        AppointmentProblem problem = AppointmentProblem.of(
                        3, List.of(Appointment.of(3, 4), Appointment.of(4, 3)), new Moments(1, Ambiguity.NONE))
                .withCosts(costs)
                .pinnedAt(List.of(0.0, 1.0));
        List<Double> grid = IntStream.rangeClosed(0, 40).mapToObj(k -> k / 2.0).toList();
        WorstMixture days = new WorstMixture(WorstMixture.product(List.of(grid, grid)));
        days.expect(work -> work[0], 3);
        days.expect(work -> work[1], 4);
        days.expectAtMost(work -> work[0] * work[0], 25);
        days.expectAtMost(work -> work[1] * work[1], 25);
        double onGrid = days.most(
                work -> RealisedCost.of(costs, 3, new double[] {0, 1}, work).cost());

        assertThat(cost(problem, new Moments(1, Ambiguity.NONE).withNonnegative(true)))
                .isBetween(onGrid - 1e-6, onGrid * 1.002);
        assertThat(Checked.solve(problem).objective()).isGreaterThan(onGrid * 1.01);
    }

    @ParameterizedTest
    @MethodSource("manySeeds")
    void awkwardDaysGetAScheduleThatPassesItsCheck(int seed) {
        Random random = random(seed);
        Moments nonnegative =
                new Moments(1 + random.nextInt(3), new Ambiguity(0.1 * random.nextInt(2), 1.2)).withNonnegative(true);
        AppointmentModel model = switch (seed % 4) {
            case 0 -> nonnegative;
            case 1 -> new AppointmentModel.Balanced(nonnegative, random.nextInt(3) / 4.0);
            case 2 -> Covariance.EVERY_PAIR.withNonnegative(random.nextBoolean());
            default -> Covariance.EVERY_PAIR.withReach(random.nextInt(3)).withNonnegative(random.nextBoolean());
        };
        AppointmentProblem problem = RandomProblems.awkward(random).withModel(model);
        Schedule schedule = new AppointmentSolver().solve(problem);

        assertThat(ScheduleCheck.fault(problem, schedule)).isEmpty();
        assertThat(schedule.gap()).isLessThan(1e-3);
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void aSearchCutShortStillProvesItsBoundAndTheCheckRefusesALowerOne(int seed) {
        AppointmentModel model = List.of(
                        Moments.PAIRS.withNonnegative(true),
                        Covariance.EVERY_PAIR,
                        Covariance.EVERY_PAIR.withReach(1).withNonnegative(true))
                .get(seed % 3);
        AppointmentProblem problem = RandomProblems.ordinary(random(seed), 5, model);
        Schedule rough = new AppointmentSolver().solve(problem, Deadline.after(Duration.ZERO));
        Schedule good = Checked.solve(problem);

        assertThat(ScheduleCheck.fault(problem, rough)).isEmpty();
        assertThat(rough.objective()).isGreaterThan(good.objective());
        assertThat(ScheduleCheck.fault(
                        problem, ScheduleCheckTest.altered(good, good.objective() * 0.999, good.starts())))
                .isPresent();
        assertThat(ScheduleCheck.fault(problem, ScheduleCheckTest.altered(good, good.objective(), rough.starts())))
                .isPresent();
    }

    @Test
    void sizesPastTheLimitsAreRefusedByName() {
        Moments nonnegative = Moments.PAIRS.withNonnegative(true);

        assertThatThrownBy(() -> Checked.solve(RandomProblems.ordinary(random(1), 31, Covariance.EVERY_PAIR)))
                .hasMessageStartingWith("appointments has 31 entries, and the covariance model takes at most 30");
        assertThatThrownBy(() -> Checked.solve(RandomProblems.ordinary(random(1), 41, nonnegative)))
                .hasMessageStartingWith("appointments has 41 entries, and model.nonnegative takes at most 40");
        assertThatThrownBy(() -> new Moments(5, Ambiguity.NONE).withNonnegative(true))
                .hasMessageStartingWith("blockSize is 5");
        assertThatThrownBy(() -> Checked.solve(
                        RandomProblems.ordinary(random(1), 3, nonnegative).withExtremal(true)))
                .hasMessageStartingWith("extremal cannot be used");
    }
}
