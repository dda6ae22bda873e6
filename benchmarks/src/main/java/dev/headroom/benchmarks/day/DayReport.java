package dev.headroom.benchmarks.day;

import dev.headroom.benchmarks.ChildJvm;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Map;
import java.util.function.ToDoubleFunction;

/** Prints the days' timings beside HiGHS's. The optional argument is HiGHS's seconds, and PYTHON names a Python with SciPy. */
public final class DayReport {
    private static final int OWN_SECONDS = 300;

    private DayReport() {}

    public static void main(String[] args) throws IOException, InterruptedException {
        int peerSeconds = args.length > 0 ? Integer.parseInt(args[0]) : 150;
        System.out.println(
                "Median milliseconds in a 1 GB heap. \"First\" is a new JVM's first solve, and a warm one follows");
        System.out.println("a 1% change of every wind forecast. HiGHS gets the whole linear program, already built.");
        System.out.println(
                "day                     first      cold      warm     check  cold/warm     HiGHS  HiGHS/cold  cost differs by");
        for (DayCase day : DayCase.values()) {
            Map<String, Double> own = ChildJvm.figures(DayTiming.class, "1g", OWN_SECONDS, day.name());
            Map<String, Double> peer = peerSeconds > 0 ? highs(day, peerSeconds) : Map.of();
            ToDoubleFunction<String> figure = name -> own.getOrDefault(name, Double.NaN);
            double cold = figure.applyAsDouble("cold");
            double warm = figure.applyAsDouble("warm");
            double millis = peer.getOrDefault("millis", Double.NaN);
            System.out.println(String.format(
                    Locale.ROOT,
                    "%-19s %9.0f %9.1f %9.2f %9.1f %10.1f %9.0f %11.0f %16.0e",
                    day.title,
                    figure.applyAsDouble("first"),
                    cold,
                    warm,
                    figure.applyAsDouble("check"),
                    cold / warm,
                    millis,
                    millis / cold,
                    peer.getOrDefault("cost", Double.NaN) / figure.applyAsDouble("cost") - 1));
        }
    }

    private static Map<String, Double> highs(DayCase day, int seconds) throws IOException, InterruptedException {
        Path problem = Files.writeString(
                Files.createTempFile("headroom-day", ".json"), day.json(1).toString());
        try {
            return ChildJvm.peer("highs_day.py", seconds, problem, day.caseFile());
        } finally {
            Files.delete(problem);
        }
    }
}
