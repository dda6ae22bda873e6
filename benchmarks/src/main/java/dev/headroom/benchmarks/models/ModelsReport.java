package dev.headroom.benchmarks.models;

import dev.headroom.benchmarks.Medians;
import dev.headroom.benchmarks.appointments.Csdp;
import dev.headroom.benchmarks.appointments.SimulatedShifts;
import dev.headroom.model.Deadline;
import dev.headroom.model.Status;
import dev.headroom.model.clinic.AppointmentModel;
import dev.headroom.model.clinic.AppointmentModel.Covariance;
import dev.headroom.model.clinic.AppointmentModel.Moments;
import dev.headroom.model.clinic.AppointmentProblem;
import dev.headroom.model.clinic.AppointmentSolver;
import dev.headroom.model.uncertainty.Ambiguity;
import dev.headroom.services.problem.ProblemSolver;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;

/**
 * Times the further models cold: the reference problems from file to checked result, beside the time that CSDP or HiGHS took
 * for their family elsewhere, and simulated shifts beside CSDP here. The argument "csdp" runs only those.
 */
public final class ModelsReport {
    private static final String ROW = "%-34s %10.1f %10.0f %8.1fx%n";
    private static final Duration ROUND = Duration.ofMillis(500);

    /** In milliseconds, by how a file's name starts. Any other is a persistency problem. */
    private static final Map<String, Double> RECORDED_PEER = Map.of(
            "stock", 30.0,
            "range", 100.0,
            "covariance-reach", 30.0,
            "nonnegative", 400.0,
            "rooms", 10_000.0);

    private ModelsReport() {}

    public static void main(String[] args) throws IOException, InterruptedException {
        System.out.printf("%-34s %10s %10s %9s%n", "problem", "ms", "peer, ms", "ratio");
        Path cases = Path.of(System.getProperty("headroom.root"), "model/src/test/resources/cases");
        List<Path> files;
        try (Stream<Path> more = Files.list(cases.resolve("more"))) {
            files = Stream.concat(
                            more.sorted(),
                            Stream.of("own-durations", "scenarios")
                                    .map(name -> cases.resolve("rooms/rooms-" + name + ".json")))
                    .toList();
        }
        for (Path file : files) {
            ProblemSolver.solveInline(Files.readAllBytes(file), Deadline.none());
        }
        for (Path file : args.length > 0 ? List.<Path>of() : files) {
            reference(file.getFileName().toString(), Files.readAllBytes(file));
        }
        if (args.length == 0) {
            simulated("nonnegative pairs", 40, Moments.PAIRS.withNonnegative(true), problem -> 10_000);
            simulated("nonnegative fours", 20, new Moments(4, Ambiguity.NONE).withNonnegative(true), problem -> 4000);
        }
        System.out.println(Csdp.blas());
        for (int n : new int[] {10, 20, 30}) {
            simulated("covariance", n, Covariance.EVERY_PAIR, Csdp::millis);
        }
        simulated("nonnegative pairs", 20, Moments.PAIRS.withNonnegative(true), Csdp::millis);
    }

    private interface Peer {
        double millis(AppointmentProblem problem) throws IOException, InterruptedException;
    }

    private static void reference(String name, byte[] problem) {
        double peer = RECORDED_PEER.entrySet().stream()
                .filter(family -> name.startsWith(family.getKey()))
                .mapToDouble(Map.Entry::getValue)
                .findFirst()
                .orElse(300);
        double millis = Medians.millis(ROUND, run -> {
            if (ProblemSolver.solveInline(problem, Deadline.none()).status()
                    != (name.contains("impossible") ? Status.INFEASIBLE : Status.OPTIMAL)) {
                throw new IllegalStateException(name + " was not solved");
            }
        });
        System.out.printf(Locale.ROOT, ROW, name, millis, peer, peer / millis);
    }

    private static void simulated(String name, int n, AppointmentModel model, Peer other)
            throws IOException, InterruptedException {
        AppointmentProblem problem = SimulatedShifts.drifting(n, model).get(0);
        double millis = Medians.millis(ROUND.multipliedBy(4), run -> {
            if (new AppointmentSolver().solve(problem).status() != Status.OPTIMAL) {
                throw new IllegalStateException(name + " was not solved");
            }
        });
        double peer = other.millis(problem);
        System.out.printf(Locale.ROOT, ROW, name + ", n = " + n, millis, peer, peer / millis);
    }
}
