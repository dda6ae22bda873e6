package dev.headroom.model.clinic;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.junit.jupiter.api.Test;

class WindowsTest {
    @Provide
    Arbitrary<AppointmentModel> models() {
        return RandomProblems.models();
    }

    /** The cost is convex in the starts, so no pinned schedule on a grid over the windows may beat the solver's. */
    @Property(tries = 30, seed = "1")
    void noStartsInsideTheWindowsCostLess(@ForAll long seed, @ForAll("models") AppointmentModel model) {
        Random random = new Random(seed);
        AppointmentProblem open = RandomProblems.ordinary(random, 3, model);
        double from = open.horizon() * random.nextDouble(0.1, 0.5);
        double next = open.horizon() * random.nextDouble(0.5, 0.8);
        AppointmentProblem problem = open.withAppointments(List.of(
                open.appointments().get(0),
                open.appointments().get(1).withWindow(from, from + 3),
                open.appointments().get(2).withWindow(next + 3, next + 6)));

        double best = Checked.solve(problem).objective();

        double cheapest = Double.POSITIVE_INFINITY;
        for (int k = 0; k < 16; k++) {
            int row = k / 4;
            cheapest = Math.min(
                    cheapest,
                    Checked.solve(open.pinnedAt(List.of(0.0, from + k % 4, next + 3 + row)))
                            .objective());
        }
        assertThat(best).isBetween(Checked.solve(open).objective() * (1 - 1e-5), cheapest * (1 + 1e-5));
        assertThat(best).as("no start is over half a minute from the grid").isGreaterThan(cheapest - 8);
    }

    @Property(tries = 150, seed = "2")
    void anyWindowsThatCanHoldAreKeptWarmAndCold(@ForAll long seed, @ForAll("models") AppointmentModel model) {
        Random random = new Random(seed);
        AppointmentProblem open = RandomProblems.ordinary(random, 1 + random.nextInt(9), model);
        AppointmentSolver warm = new AppointmentSolver();
        Checked.solve(warm, open);
        AppointmentProblem problem = narrowed(random, open).withFreeOrder(random.nextInt(8) == 0);

        Schedule schedule = Checked.solve(warm, problem);

        for (int i = 0; i < schedule.starts().size(); i++) {
            Appointment own = problem.appointments().get(i);
            assertThat(schedule.starts().get(i))
                    .isBetween(
                            own.earliest() == null ? 0 : own.earliest(),
                            own.latest() == null ? problem.horizon() : own.latest());
        }
        assertThat(schedule.objective())
                .isCloseTo(Checked.solve(problem).objective(), Checked.near(schedule.objective()));
    }

    @Test
    void aFirstAppointmentThatMustWaitLeavesIdleTime() {
        List<Appointment> certain = List.of(
                Appointment.of(20, 0).withWindow(25.0, null),
                Appointment.of(20, 0).withWindow(null, 40.0));

        Schedule schedule = Checked.solve(AppointmentProblem.of(60, certain, AppointmentModel.Moments.PAIRS)
                .withCosts(new Costs(1, 2, 3)));

        assertThat(schedule.starts().get(0)).isEqualTo(25);
        assertThat(schedule.objective()).isCloseTo(5 + 2 * 25 + 3 * 5, Checked.near(70));
    }

    @Test
    void windowsThatCannotAllHoldAreNamed() {
        Appointment any = Appointment.of(10, 3);
        List<Appointment> crossed = List.of(any, any.withWindow(30.0, 40.0), any, any.withWindow(0.0, 20.0));

        assertThatThrownBy(() -> AppointmentProblem.of(60, crossed, AppointmentModel.Moments.PAIRS))
                .hasMessageContainingAll("appointments[3].latest is 20", "appointments[1] cannot start before 30");
        assertThatThrownBy(() -> any.withWindow(9.0, 8.0)).hasMessageContaining("latest is 8");
        assertThatThrownBy(() -> AppointmentProblem.of(
                        60, List.of(any, any.withWindow(61.0, null)), AppointmentModel.Moments.PAIRS))
                .hasMessageContaining("appointments[1].earliest is 61");
    }

    @Test
    void theCheckRefusesAStartOutsideItsWindowAndAnOptimumOfNarrowerOnes() {
        AppointmentProblem open = AppointmentProblem.of(
                60, Collections.nCopies(3, Appointment.of(15, 6)), AppointmentModel.Moments.PAIRS);
        Appointment any = open.appointments().get(0);
        AppointmentProblem narrow = open.withAppointments(List.of(any, any.withWindow(2.0, 5.0), any));

        assertThat(ScheduleCheck.fault(narrow, Checked.solve(open)))
                .hasValue("appointment 1 starts outside its window");
        assertThat(ScheduleCheck.fault(open, Checked.solve(narrow)))
                .get()
                .asString()
                .contains("called optimal");
    }

    private static AppointmentProblem narrowed(Random random, AppointmentProblem open) {
        double[] inside = random.doubles(open.appointments().size(), 0, open.horizon())
                .sorted()
                .toArray();
        double[] widths = {0, 1e-7, 2, 15, 500};
        List<Appointment> appointments = new ArrayList<>();
        for (int i = 0; i < inside.length; i++) {
            appointments.add(open.appointments()
                    .get(i)
                    .withWindow(
                            random.nextInt(4) == 0 ? null : inside[i] - widths[random.nextInt(5)],
                            random.nextInt(4) == 0 ? null : inside[i] + widths[random.nextInt(5)]));
        }
        return open.withAppointments(appointments);
    }
}
