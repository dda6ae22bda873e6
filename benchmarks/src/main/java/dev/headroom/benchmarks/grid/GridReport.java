package dev.headroom.benchmarks.grid;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.TimeUnit;

/** Prints the dispatch timings beside their targets and beside ojAlgo. The optional argument is ojAlgo's seconds. */
public final class GridReport {
    private static final int OWN_SECONDS = 300;

    private GridReport() {}

    public static void main(String[] args) throws IOException, InterruptedException {
        int peerSeconds = args.length > 0 ? Integer.parseInt(args[0]) : 25;
        System.out.println("Median milliseconds after warm-up, in a 1 GB heap. A cold solve factorises the network;");
        System.out.println("a warm one follows a 1% change of every wind forecast, and should be 3x faster.");
        for (GridCase grid : GridCase.values()) {
            Map<String, Double> own = run(grid, "headroom", "-Xmx1g", OWN_SECONDS);
            Map<String, Double> peer = run(grid, "ojalgo", "-Xmx4g", peerSeconds);
            double cold = figure(own, "cold");
            double warm = figure(own, "warm");
            double factorised = figure(own, "factorised");
            print("%n%s buses", grid.buses());
            print(
                    "  cold                 %10.2f ms  %3.0f iterations  target %d ms",
                    cold, figure(own, "coldIterations"), grid.targetMillis);
            print("  cold, network cached %10.2f ms", factorised);
            print(
                    "  warm                 %10.2f ms  %3.0f iterations  %.1fx faster than cold, %.1fx than cached",
                    warm, figure(own, "warmIterations"), cold / warm, factorised / warm);
            print("  certain, cold        %10.2f ms  cost %.2f", figure(own, "certain"), figure(own, "cost"));
            double peerMillis = figure(peer, "millis");
            if (Double.isNaN(peerMillis)) {
                print("  certain, ojAlgo      no answer within %d s", peerSeconds);
            } else {
                print(
                        "  certain, ojAlgo      %10.2f ms  cost %.2f  %.0fx slower",
                        peerMillis, figure(peer, "cost"), peerMillis / figure(own, "certain"));
            }
        }
    }

    /** A JVM of its own holds each side to its heap, and can be stopped when its time is up. */
    private static Map<String, Double> run(GridCase grid, String side, String heap, int seconds)
            throws IOException, InterruptedException {
        Process process = new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        heap,
                        "-XX:+UseSerialGC",
                        "-Dshut.up.ojAlgo=true",
                        "-Dheadroom.root=" + GridCase.ROOT,
                        "-Dheadroom.data=" + GridCase.DATA,
                        "-cp",
                        System.getProperty("java.class.path"),
                        GridTiming.class.getName(),
                        grid.name(),
                        side)
                .redirectError(ProcessBuilder.Redirect.INHERIT)
                .start();
        Map<String, Double> figures = new HashMap<>();
        if (!process.waitFor(seconds, TimeUnit.SECONDS)) {
            process.destroyForcibly().waitFor();
            return figures;
        }
        if (process.exitValue() != 0 && side.equals("headroom")) {
            throw new IllegalStateException("the " + grid.buses() + "-bus case did not run; see above");
        }
        new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8)
                .lines()
                .map(line -> line.split(" ", -1))
                .filter(words -> words.length == 2)
                .forEach(words -> figures.put(words[0], Double.valueOf(words[1])));
        return figures;
    }

    private static double figure(Map<String, Double> figures, String name) {
        return figures.getOrDefault(name, Double.NaN);
    }

    @SuppressWarnings("AnnotateFormatMethod") // The annotation is not on the class path.
    private static void print(String format, Object... values) {
        System.out.println(String.format(Locale.ROOT, format, values));
    }
}
