package dev.headroom.model.clinic;

import static dev.headroom.model.clinic.Checked.near;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.headroom.model.Deadline;
import dev.headroom.model.Status;
import dev.headroom.model.clinic.AppointmentModel.Chain;
import dev.headroom.model.clinic.AppointmentModel.Marginals;
import dev.headroom.model.clinic.AppointmentModel.Moments;
import dev.headroom.model.clinic.AppointmentModel.Range;
import dev.headroom.model.clinic.AppointmentModel.Scenarios;
import dev.headroom.model.clinic.program.ScaledProblem;
import dev.headroom.model.uncertainty.Ambiguity;
import dev.headroom.model.uncertainty.Correlation;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.junit.jupiter.api.Test;

class AppointmentSolverTest {
    private static final List<Appointment> THREE =
            List.of(Appointment.of(10, 3), Appointment.of(20, 8), Appointment.of(15, 4));

    @Provide
    Arbitrary<AppointmentModel> models() {
        return RandomProblems.models();
    }

    @Property(tries = 80, seed = "1")
    void warmEqualsCold(@ForAll long seed, @ForAll("models") AppointmentModel model) {
        Random random = new Random(seed);
        AppointmentProblem problem = RandomProblems.ordinary(random, 2 + random.nextInt(14), model);
        AppointmentSolver solver = new AppointmentSolver();
        assertThat(Checked.solve(solver, problem).solve().warm()).isFalse();

        for (double change : new double[] {0.005, 0.05, 0.3}) {
            problem = RandomProblems.moved(random, problem, change);
            Schedule warm = Checked.solve(solver, problem);
            Schedule cold = Checked.solve(problem);

            assertThat(warm.objective()).isCloseTo(cold.objective(), near(cold.objective()));
            if (change == 0.005) {
                assertThat(warm.solve().warm()).isTrue();
                assertThat(warm.solve().iterations()).isLessThan(cold.solve().iterations());
            }
        }
    }

    @Test
    void oneSolverTakesUnrelatedProblemsInTurn() {
        Random random = new Random(2);
        AppointmentSolver solver = new AppointmentSolver();
        for (int k = 0; k < 200; k++) {
            AppointmentProblem problem = RandomProblems.awkward(random);
            Schedule cold = new AppointmentSolver().solve(problem);
            double unit = new ScaledProblem(problem).costUnit();

            assertThat(solver.solve(problem).objective() / unit)
                    .isCloseTo(cold.objective() / unit, near(cold.objective() / unit));
        }
    }

    @Property(tries = 40, seed = "3")
    void aChangeOfTimeUnitChangesNothing(@ForAll long seed, @ForAll("models") AppointmentModel model) {
        Random random = new Random(seed);
        AppointmentProblem problem = RandomProblems.ordinary(random, 2 + random.nextInt(10), model);
        double unit = random.nextBoolean() ? 60_000 : 1.0 / 1440;
        double[][] rows = IntStream.range(0, problem.scenarios().count())
                .mapToObj(k -> Arrays.stream(problem.scenarios().row(k))
                        .map(u -> u * unit)
                        .toArray())
                .toArray(double[][]::new);
        AppointmentProblem rescaled = problem.withHorizon(problem.horizon() * unit)
                .withScenarios(WorkScenarios.of(rows))
                .withAppointments(problem.appointments().stream()
                        .map(a -> Appointment.of(a.mean() * unit, a.sd() * unit)
                                .withShowProbability(a.showProbability())
                                .withRange(a.min() * unit, a.max() * unit)
                                .withSamples(
                                        a.samples().stream().map(u -> u * unit).toList()))
                        .toList());

        Schedule minutes = Checked.solve(problem);
        Schedule other = Checked.solve(rescaled);

        assertThat(other.objective() / unit).isCloseTo(minutes.objective(), near(minutes.objective()));
        assertThat(Checked.array(
                        other.starts().stream().map(start -> start / unit).toList()))
                .containsExactly(Checked.array(minutes.starts()), within(0.01));
    }

    @Test
    void twoThousandRandomAndDegenerateProblemsAllEndWithACheckedSchedule() {
        Random random = new Random(4);
        int optimal = 0;
        for (int k = 0; k < 2000; k++) {
            AppointmentProblem problem = RandomProblems.awkward(random);

            Schedule schedule = new AppointmentSolver().solve(problem);

            assertThat(schedule.status().hasPlan()).as("problem %d", k).isTrue();
            assertThat(schedule.gap()).as("problem %d", k).isLessThan(1e-3);
            assertThat(ScheduleCheck.fault(problem, schedule))
                    .as("problem %d", k)
                    .isEmpty();
            optimal += schedule.status() == Status.OPTIMAL ? 1 : 0;
        }
        assertThat(optimal).isGreaterThanOrEqualTo(1995);
    }

    @Property(tries = 30, seed = "5")
    void pinningEveryStartCostsThatSchedule(@ForAll long seed, @ForAll("models") AppointmentModel model) {
        AppointmentProblem problem = RandomProblems.ordinary(new Random(seed), 6, model);
        Schedule best = Checked.solve(problem);
        List<Double> equalSlots =
                IntStream.range(0, 6).mapToObj(i -> i * problem.horizon() / 6).toList();

        Schedule equal = Checked.solve(problem.pinnedAt(equalSlots));

        assertThat(Checked.solve(problem.pinnedAt(best.starts())).objective())
                .isCloseTo(best.objective(), near(best.objective()));
        assertThat(equal.starts()).isEqualTo(equalSlots);
        assertThat(equal.objective()).isGreaterThanOrEqualTo(best.objective() * (1 - 1e-6));
    }

    @Property(tries = 30, seed = "6")
    void aFreeOrderIsNeverWorseAndKeepsItsPins(@ForAll long seed, @ForAll("models") AppointmentModel model) {
        AppointmentProblem free = RandomProblems.ordinary(new Random(seed), 6, model);
        List<Appointment> appointments = new ArrayList<>(free.appointments());
        appointments.set(3, appointments.get(3).withPinnedStart(free.horizon() / 2));
        AppointmentProblem problem = free.withAppointments(appointments);

        Schedule chosen = Checked.solve(problem.withFreeOrder(true));

        assertThat(chosen.objective())
                .isLessThanOrEqualTo(Checked.solve(problem).objective());
        assertThat(chosen.starts().get(3)).isEqualTo(problem.horizon() / 2);
        assertThat(chosen.order().stream().map(chosen.starts()::get).toList()).isSorted();
        assertThat(Checked.solve(problem.inOrder(chosen.order())).objective())
                .isCloseTo(chosen.objective(), near(chosen.objective()));
    }

    @Test
    void aFreeOrderPutsTheUnpredictableVisitLast() {
        Schedule schedule =
                Checked.solve(AppointmentProblem.of(50, THREE, Moments.PAIRS).withFreeOrder(true));

        assertThat(schedule.order()).containsExactly(0, 2, 1);
    }

    @Test
    void aScheduleCutShortByItsDeadlineStillHasATrueBound() {
        AppointmentProblem problem = AppointmentProblem.of(50, THREE, Moments.PAIRS);

        Schedule rushed = new AppointmentSolver().solve(problem, Deadline.after(Duration.ZERO));

        assertThat(rushed.status()).isEqualTo(Status.FEASIBLE);
        assertThat(rushed.message()).contains("time limit");
        assertThat(ScheduleCheck.fault(problem, rushed)).isEmpty();
        assertThat(rushed.objective())
                .isGreaterThan(Checked.solve(problem.pinnedAt(rushed.starts())).objective());
    }

    @Test
    void whatAModelLacksOrCannotExpressIsRefusedByName() {
        AppointmentProblem pairs = AppointmentProblem.of(50, THREE, Moments.PAIRS);
        List<Appointment> absent = THREE.stream()
                .map(a -> a.withRange(0, 40).withShowProbability(0.4))
                .toList();

        refused(
                pairs.withCosts(new Costs(1, 0, 1, true)),
                "costs.waitingOnlyIfPresent",
                "moments",
                "range or scenarios");
        refused(pairs.withModel(new Scenarios()), "scenarios is missing");
        refused(pairs.withModel(new Marginals()), "appointments[0].samples is missing");
        refused(pairs.withModel(new Range(null, 0)), "appointments[0].min is missing");
        refused(pairs.withModel(new Chain()).withOvertimeRisk(new OvertimeRisk(0.1, 5)), "overtimeRisk", "chain");
        refused(pairs.withModel(new Range(1, 0)).withAppointments(absent), "maxConsecutiveNoShows is 1", "0.8");
        refused(
                pairs.withModel(new Moments(3, Ambiguity.NONE))
                        .withCorrelations(List.of(
                                new Correlation(0, 1, 0.9), new Correlation(1, 2, 0.9), new Correlation(0, 2, -0.9))),
                "correlations among appointments 0 to 2");
        assertThatThrownBy(() -> pairs.pinnedAt(List.of(0.0, 30.0, 20.0)))
                .hasMessageContainingAll("appointments[2].pinnedStart is 20", "30");
    }

    private static void refused(AppointmentProblem problem, String... words) {
        assertThatThrownBy(() -> new AppointmentSolver().solve(problem)).hasMessageContainingAll(words);
    }
}
