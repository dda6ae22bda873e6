package dev.headroom.model.clinic;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.headroom.model.Status;
import java.util.List;
import org.assertj.core.data.Offset;

/** Solves that must end optimal and pass the independent check. */
final class Checked {
    private Checked() {}

    static Schedule solve(AppointmentProblem problem) {
        return solve(new AppointmentSolver(), problem);
    }

    static Schedule solve(AppointmentSolver solver, AppointmentProblem problem) {
        Schedule schedule = solver.solve(problem);
        assertThat(schedule.status()).as(schedule.message()).isEqualTo(Status.OPTIMAL);
        assertThat(schedule.gap()).isLessThanOrEqualTo(1e-6);
        assertThat(ScheduleCheck.fault(problem, schedule)).isEmpty();
        return schedule;
    }

    /** The tolerance of the reference cases. */
    static Offset<Double> near(double value) {
        return within(1e-5 * Math.max(1, Math.abs(value)));
    }

    static double[] array(List<Double> values) {
        return values.stream().mapToDouble(value -> value).toArray();
    }
}
