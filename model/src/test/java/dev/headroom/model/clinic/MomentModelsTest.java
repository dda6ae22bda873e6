package dev.headroom.model.clinic;

import static dev.headroom.model.clinic.Checked.near;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.headroom.model.Status;
import dev.headroom.model.clinic.AppointmentModel.Chain;
import dev.headroom.model.clinic.AppointmentModel.Moments;
import dev.headroom.model.uncertainty.Ambiguity;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleSupplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

class MomentModelsTest {

    private static Moments moments(Random random, int blockSize) {
        return new Moments(blockSize, random.nextBoolean() ? Ambiguity.NONE : new Ambiguity(0.2, 1.4));
    }

    @Property(tries = 60, seed = "1")
    void momentsEqualsListingAllPaths(
            @ForAll long seed,
            @ForAll @IntRange(min = 1, max = 8) int n,
            @ForAll @IntRange(min = 1, max = 8) int block) {
        Random random = new Random(seed);
        AppointmentProblem problem = RandomProblems.ordinary(random, n, moments(random, block));
        if (random.nextBoolean()) {
            problem = RandomProblems.withOwnWaitingCosts(random, problem);
        }

        double listed = ListedPaths.optimum(problem);

        assertThat(Checked.solve(problem).objective()).isCloseTo(listed, near(listed));
    }

    @Property(tries = 25, seed = "2")
    void chainEqualsListingAllPathsAndLiesBetweenKnowingAllAndKnowingNone(
            @ForAll long seed, @ForAll @IntRange(min = 2, max = 7) int n) {
        AppointmentProblem problem = RandomProblems.ordinary(new Random(seed), n, new Chain());

        double chain = Checked.solve(problem).objective();

        assertThat(chain).isCloseTo(ListedPaths.optimum(problem), near(chain));
        double all =
                Checked.solve(problem.withModel(new Moments(8, Ambiguity.NONE))).objective();
        double none =
                Checked.solve(problem.withModel(new Moments(1, Ambiguity.NONE))).objective();
        assertThat(chain).isBetween(all * (1 - 1e-6), none * (1 + 1e-6));
    }

    @Test
    void oneAppointmentMatchesScarfsBound() {
        Schedule schedule = Checked.solve(AppointmentProblem.of(24, List.of(Appointment.of(20, 3)), Moments.PAIRS));

        assertThat(schedule.objective()).isCloseTo((Math.hypot(3, 4) - 4) / 2, within(1e-6));
    }

    @Property(tries = 12, seed = "3")
    void noSimulatedDistributionWithTheGivenMomentsExceedsTheBound(
            @ForAll long seed, @ForAll @IntRange(min = 1, max = 4) int block) {
        Random random = new Random(seed);
        AppointmentProblem problem = RandomProblems.ordinary(random, 8, new Moments(block, Ambiguity.NONE));
        Schedule schedule = Checked.solve(problem);
        double[] starts = Checked.array(schedule.starts());

        for (DoubleSupplier shock : shocks(random)) {
            for (boolean blocksMoveTogether : new boolean[] {false, true}) {
                double total = 0;
                double[][] days = simulate(problem, block, shock, blocksMoveTogether);
                for (double[] work : days) {
                    total += RealisedCost.of(problem.costs(), problem.horizon(), starts, work)
                            .cost();
                }
                assertThat(total / days.length).isBetween(schedule.objective() / 10, schedule.objective());
            }
        }
    }

    @Property(tries = 20, seed = "4")
    void overtimeRiskEqualsItsListedFormAndNamesTheHorizonThatWouldDo(
            @ForAll long seed,
            @ForAll @IntRange(min = 2, max = 6) int n,
            @ForAll @IntRange(min = 1, max = 4) int block) {
        Random random = new Random(seed);
        AppointmentProblem tight = RandomProblems.ordinary(random, n, new Moments(block, Ambiguity.NONE))
                .withCosts(new Costs(1, 0, 0.01))
                .withOvertimeRisk(new OvertimeRisk(0.05, 5));

        Schedule impossible = new AppointmentSolver().solve(tight);

        assertThat(impossible.status()).isEqualTo(Status.INFEASIBLE);
        Matcher named = Pattern.compile("A horizon of ([0-9.]+) would do").matcher(impossible.message());
        assertThat(named.find()).isTrue();
        double horizon = Double.parseDouble(named.group(1));
        assertThat(new AppointmentSolver()
                        .solve(tight.withHorizon(horizon))
                        .status()
                        .hasPlan())
                .isTrue();
        assertThat(new AppointmentSolver()
                        .solve(tight.withHorizon(horizon - 0.2))
                        .status())
                .isEqualTo(Status.INFEASIBLE);

        AppointmentProblem roomy = tight.withHorizon(horizon + 2);
        Schedule schedule = Checked.solve(roomy);
        assertThat(schedule.objective()).isCloseTo(ListedPaths.optimum(roomy), near(schedule.objective()));
        for (DoubleSupplier shock : shocks(random)) {
            double[][] days = simulate(roomy, block, shock, true);
            int late = 0;
            for (double[] work : days) {
                double[] starts = Checked.array(schedule.starts());
                late += RealisedCost.of(roomy.costs(), roomy.horizon(), starts, work)
                                        .overtime()
                                > 5
                        ? 1
                        : 0;
            }
            assertThat(late).isLessThanOrEqualTo(days.length / 20);
        }
    }

    @Property(tries = 20, seed = "5")
    void theExtremalDistributionHasTheMomentsAndSamplingItReachesTheBound(
            @ForAll long seed, @ForAll @IntRange(min = 1, max = 4) int block, @ForAll boolean overtimeIsFree) {
        Random random = new Random(seed);
        AppointmentProblem problem = RandomProblems.ordinary(random, 7, new Moments(block, Ambiguity.NONE))
                .withCosts(new Costs(1, 0, overtimeIsFree ? 0 : 2))
                .withExtremal(true);
        Schedule schedule = Checked.solve(problem);
        List<ExtremalScenario> days = schedule.extremal();

        double[][] covariance = ListedPaths.workCovariance(problem);
        double[] mean = problem.appointments().stream()
                .mapToDouble(a -> a.mean() * a.showProbability())
                .toArray();
        for (int i = 0; i < mean.length; i++) {
            for (int j = i / block * block; j <= i; j++) {
                double first = 0;
                double second = 0;
                for (ExtremalScenario day : days) {
                    first += day.probability() * day.work().get(i);
                    second += day.probability()
                            * (day.work().get(i) - mean[i])
                            * (day.work().get(j) - mean[j]);
                }
                assertThat(first).isCloseTo(mean[i], within(1e-6));
                assertThat(second).isCloseTo(covariance[i][j], within(1e-5));
            }
        }
        int draws = 20_000;
        double total = 0;
        double covered = 0;
        int drawn = 0;
        double offset = random.nextDouble();
        for (ExtremalScenario day : days) {
            covered += day.probability();
            for (; drawn < draws && (drawn + offset) / draws < covered; drawn++) {
                double[] starts = Checked.array(schedule.starts());
                total += RealisedCost.of(problem.costs(), problem.horizon(), starts, Checked.array(day.work()))
                        .cost();
            }
        }
        assertThat(total / draws).isCloseTo(schedule.objective(), withinPercentage(0.5));
    }

    @Property(tries = 20, seed = "6")
    void theExtremalDistributionReachesTheBoundUnderAmbiguityToo(@ForAll long seed) {
        Random random = new Random(seed);
        Schedule schedule = Checked.solve(
                RandomProblems.ordinary(random, 7, moments(random, 2)).withExtremal(true));

        double expected = schedule.extremal().stream()
                .mapToDouble(day -> day.probability() * day.cost())
                .sum();

        assertThat(expected).isCloseTo(schedule.objective(), withinPercentage(0.01));
    }

    /** Shocks with mean 0 and variance 1: normal, skewed, and two-point with a rare large value. */
    private static List<DoubleSupplier> shocks(Random random) {
        return List.of(
                random::nextGaussian, () -> random.nextExponential() - 1, () -> random.nextInt(10) == 0 ? 3 : -1.0 / 3);
    }

    private static double[][] simulate(AppointmentProblem problem, int block, DoubleSupplier shock, boolean together) {
        int n = problem.appointments().size();
        double[][] days = new double[4000][n];
        double[][] shocks = new double[days.length][block];
        for (int first = 0; first < n; first += block) {
            double[][] root = ListedPaths.root(problem, first, Math.min(block, n - first));
            for (int d = 0; d < days.length; d++) {
                for (int i = 0; i < root.length; i++) {
                    shocks[d][i] = first == 0 || !together ? shock.getAsDouble() : shocks[d][i];
                    Appointment a = problem.appointments().get(first + i);
                    days[d][first + i] = a.mean() * a.showProbability();
                    for (int j = 0; j <= i; j++) {
                        days[d][first + i] += root[i][j] * shocks[d][j];
                    }
                }
            }
        }
        return days;
    }
}
