package dev.headroom.planning.clinic;

import dev.headroom.model.Deadline;
import dev.headroom.model.Status;
import dev.headroom.model.clinic.AppointmentProblem;
import dev.headroom.model.clinic.AppointmentSolver;
import dev.headroom.model.clinic.Schedule;
import dev.headroom.model.clinic.ScheduleCheck;
import dev.headroom.planning.plan.Attempt;
import java.io.IOException;
import java.util.Optional;

/** Solves appointment problems, each from the one before, and checks each schedule. It is not thread-safe. */
public final class AppointmentPlanner {
    private final AppointmentSolver solver = new AppointmentSolver();

    /** Fails only where the check refuses the schedule. One that holds, but is not shown to be optimal, is feasible. */
    public Attempt<Schedule> plan(AppointmentProblem problem, Deadline deadline) {
        Schedule schedule = solver.solve(problem, deadline);
        Optional<String> fault =
                schedule.status().hasPlan() ? ScheduleCheck.fault(problem, schedule) : Optional.empty();
        if (fault.isPresent() && schedule.status() == Status.OPTIMAL) {
            schedule = onlyFeasible(schedule);
            fault = ScheduleCheck.fault(problem, schedule);
        }
        return Attempt.unless(fault, schedule, schedule.status(), schedule.solve());
    }

    /** Writes the problem for another solver. */
    public static void exportSdpa(AppointmentProblem problem, Appendable out) throws IOException {
        AppointmentSolver.exportSdpa(problem, out);
    }

    public long retainedBytes() {
        return solver.retainedBytes();
    }

    private static Schedule onlyFeasible(Schedule schedule) {
        return new Schedule(
                Status.FEASIBLE,
                "the check could not confirm the solver's gap; the schedule and its bound still hold",
                schedule.objective(),
                schedule.gap(),
                schedule.starts(),
                schedule.order(),
                schedule.worstCase(),
                schedule.extremal(),
                schedule.proof(),
                schedule.solve());
    }
}
