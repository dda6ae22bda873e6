package dev.headroom.benchmarks.resolve;

import dev.headroom.benchmarks.Medians;
import dev.headroom.benchmarks.appointments.SimulatedShifts;
import dev.headroom.model.Status;
import dev.headroom.model.clinic.Appointment;
import dev.headroom.model.clinic.AppointmentModel.Balanced;
import dev.headroom.model.clinic.AppointmentModel.Moments;
import dev.headroom.model.clinic.AppointmentProblem;
import dev.headroom.model.clinic.AppointmentSolver;
import dev.headroom.model.clinic.Schedule;
import dev.headroom.model.uncertainty.Ambiguity;
import java.util.ArrayList;
import java.util.List;

/** Times the default model in a JVM of its own: SIZE, then "windows" or "free". Without windows it runs on release 0.1 too. */
public final class SolveTiming {
    static final int COMPARED = 8;

    /** A start may lie this far from its equal slot's, in minutes: the service's default move. */
    private static final double WINDOW = 15;

    private SolveTiming() {}

    public static void main(String[] args) {
        List<AppointmentProblem> free = cycle(Integer.parseInt(args[0]));
        List<AppointmentProblem> cycle = args[1].equals("windows")
                ? free.stream().map(SolveTiming::withWindows).toList()
                : free;
        AppointmentSolver kept = new AppointmentSolver();
        for (int k = 0; k < COMPARED; k++) {
            System.out.println("objective" + k + " " + solve(kept, cycle.get(k)));
        }
        int[] next = {COMPARED};
        Medians.print("warm", run -> solve(kept, cycle.get(next[0]++ % cycle.size())));
        Medians.print("cold", run -> solve(new AppointmentSolver(), cycle.get(run % cycle.size())));
    }

    static List<AppointmentProblem> cycle(int n) {
        return SimulatedShifts.drifting(n, new Balanced(new Moments(2, new Ambiguity(0.01, 1.2)), 0.1));
    }

    private static AppointmentProblem withWindows(AppointmentProblem problem) {
        List<Appointment> held = new ArrayList<>(problem.appointments());
        for (int i = 1; i < held.size(); i++) {
            double told = problem.horizon() * i / held.size();
            held.set(i, held.get(i).withWindow(told - WINDOW, told + WINDOW));
        }
        return problem.withAppointments(held);
    }

    private static double solve(AppointmentSolver solver, AppointmentProblem problem) {
        Schedule schedule = solver.solve(problem);
        if (schedule.status() != Status.OPTIMAL) {
            throw new IllegalStateException("a solve ended " + schedule.status());
        }
        return schedule.objective();
    }
}
