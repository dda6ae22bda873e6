package dev.headroom.benchmarks.appointments;

import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.openjdk.jmh.results.RunResult;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.VerboseMode;

/** Runs the JMH benchmark beside CSDP and prints the ratios. Arguments such as "pairs 20" choose the rows. */
public final class AppointmentsReport {
    private static final String ROW = "%-12s %10s %10s %10s %11s %11s %11s%n";
    private static final List<String> SHIFTS = List.of("pairs 20", "pairs 50", "pairs 100", "pairs 200");
    private static final List<String> BESIDE_CSDP = SHIFTS.subList(0, 3);

    private AppointmentsReport() {}

    public static void main(String[] args) throws IOException, InterruptedException, RunnerException {
        System.out.println(Csdp.blas());
        System.out.printf(ROW, "shift", "CSDP, ms", "cold, ms", "warm, ms", "CSDP/cold", "CSDP/warm", "cold/warm");
        for (String shift : args.length > 0 ? List.of(args) : SHIFTS) {
            double peer = BESIDE_CSDP.contains(shift)
                    ? Csdp.millis(AppointmentBenchmark.cycleOf(shift).get(0))
                    : Double.NaN;
            Map<String, Double> millis = measure(shift);
            double cold = millis.getOrDefault("cold", Double.NaN);
            double warm = millis.getOrDefault("warm", Double.NaN);
            System.out.printf(
                    ROW,
                    shift,
                    figure(peer, ""),
                    figure(cold, ""),
                    figure(warm, ""),
                    figure(peer / cold, "x"),
                    figure(peer / warm, "x"),
                    figure(cold / warm, "x"));
        }
    }

    private static Map<String, Double> measure(String shift) throws RunnerException {
        Runner runner = new Runner(new OptionsBuilder()
                .include(AppointmentBenchmark.class.getName())
                .param("shift", shift)
                .shouldFailOnError(true)
                .verbosity(VerboseMode.SILENT)
                .build());
        Map<String, Double> millis = new HashMap<>();
        for (RunResult result : runner.run()) {
            millis.put(
                    result.getPrimaryResult().getLabel(),
                    result.getPrimaryResult().getScore());
        }
        return millis;
    }

    private static String figure(double value, String unit) {
        String format = value < 1 ? "%.3f" : value < 100 ? "%.1f" : "%.0f";
        return Double.isNaN(value) ? "-" : String.format(Locale.ROOT, format, value) + unit;
    }
}
