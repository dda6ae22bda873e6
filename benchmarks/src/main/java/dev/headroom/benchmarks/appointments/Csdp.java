package dev.headroom.benchmarks.appointments;

import dev.headroom.model.clinic.AppointmentModel.Moments;
import dev.headroom.model.clinic.AppointmentProblem;
import dev.headroom.model.clinic.AppointmentSolver;
import java.io.IOException;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;

/** Times CSDP on an exported problem. The time that it takes to start is measured on a trivial one and taken off. */
public final class Csdp {
    private static final String OBJECTIVE = "Dual objective value:";

    private Csdp() {}

    /** The BLAS that CSDP loads, which decides much of its speed. */
    public static String blas() throws IOException {
        Process ldd = new ProcessBuilder("sh", "-c", "ldd \"$(command -v csdp)\"").start();
        return new String(ldd.getInputStream().readAllBytes(), StandardCharsets.UTF_8).contains("openblas")
                ? "CSDP runs on OpenBLAS."
                : "CSDP does not run on OpenBLAS, so these ratios flatter Headroom; install libopenblas0-serial.";
    }

    public static double millis(AppointmentProblem problem) throws IOException, InterruptedException {
        AppointmentProblem trivial = SimulatedShifts.drifting(1, Moments.PAIRS).get(0);
        return fastestRun(problem) - fastestRun(trivial);
    }

    /** The fastest of the runs that fit in two seconds; there are at least two. */
    private static double fastestRun(AppointmentProblem problem) throws IOException, InterruptedException {
        Path input = Files.createTempFile("headroom", ".dat-s");
        Path output = Files.createTempFile("headroom", ".txt");
        try {
            try (Writer out = Files.newBufferedWriter(input)) {
                AppointmentSolver.exportSdpa(problem, out);
            }
            double fastest = Double.POSITIVE_INFINITY;
            double total = 0;
            for (int run = 0; run < 2 || (run < 20 && total < 2000); run++) {
                long start = System.nanoTime();
                new ProcessBuilder("csdp", input.toString())
                        .redirectOutput(output.toFile())
                        .start()
                        .waitFor();
                double millis = (System.nanoTime() - start) / 1e6;
                fastest = Math.min(fastest, millis);
                total += millis;
            }
            requireSameObjective(problem, output);
            return fastest;
        } finally {
            Files.delete(input);
            Files.delete(output);
        }
    }

    private static void requireSameObjective(AppointmentProblem problem, Path output) throws IOException {
        double theirs = Files.readAllLines(output).stream()
                .filter(line -> line.startsWith(OBJECTIVE))
                .mapToDouble(line -> Double.parseDouble(line.substring(OBJECTIVE.length())))
                .findFirst()
                .orElse(Double.NaN);
        double ours = new AppointmentSolver().solve(problem).objective();
        if (!(Math.abs(Math.abs(theirs) / ours - 1) < 1e-5)) {
            throw new IllegalStateException("CSDP found " + theirs + " and Headroom " + ours);
        }
    }
}
