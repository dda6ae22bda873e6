package dev.headroom.benchmarks.appointments;

import dev.headroom.model.Status;
import dev.headroom.model.clinic.AppointmentModel.Moments;
import dev.headroom.model.clinic.AppointmentProblem;
import dev.headroom.model.clinic.AppointmentSolver;
import dev.headroom.model.clinic.Schedule;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/** Whole solves, from problem to proved schedule. Every one must end optimal, in a heap of 512 MB. */
@State(Scope.Benchmark)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
@Warmup(iterations = 5, time = 2)
@Measurement(iterations = 3, time = 1)
@Fork(
        value = 1,
        jvmArgsAppend = {"-Xmx512m", "-XX:+UseSerialGC"})
public class AppointmentBenchmark {
    /** A model and a number of appointments. */
    @Param({"pairs 20", "pairs 50", "pairs 100", "pairs 200"})
    public String shift = "";

    private final AppointmentSolver kept = new AppointmentSolver();
    private List<AppointmentProblem> cycle = List.of();
    private int next;

    static List<AppointmentProblem> cycleOf(String shift) {
        return SimulatedShifts.drifting(Integer.parseInt(shift.substring(shift.indexOf(' ') + 1)), Moments.PAIRS);
    }

    @Setup
    public void solveOnce() {
        cycle = cycleOf(shift);
        solve(kept);
    }

    @Benchmark
    public Schedule cold() {
        return solve(new AppointmentSolver());
    }

    @Benchmark
    public Schedule warm() {
        return solve(kept);
    }

    private Schedule solve(AppointmentSolver solver) {
        Schedule schedule = solver.solve(cycle.get(next++ % cycle.size()));
        if (schedule.status() != Status.OPTIMAL) {
            throw new IllegalStateException(shift + " ended " + schedule.status());
        }
        return schedule;
    }
}
