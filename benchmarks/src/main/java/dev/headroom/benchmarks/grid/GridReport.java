package dev.headroom.benchmarks.grid;

import dev.headroom.benchmarks.ChildJvm;
import java.io.IOException;
import java.util.Locale;
import java.util.Map;

/** Prints the dispatch timings beside their targets and beside ojAlgo. The optional argument is ojAlgo's seconds. */
public final class GridReport {
    private static final int OWN_SECONDS = 300;

    private GridReport() {}

    public static void main(String[] args) throws IOException, InterruptedException {
        int peerSeconds = args.length > 0 ? Integer.parseInt(args[0]) : 25;
        System.out.println("Median milliseconds after warm-up, in a 1 GB heap. A cold solve factorises the network;");
        System.out.println("a warm one follows a 1% change of every wind forecast, and should be 3x faster.");
        for (GridCase grid : GridCase.values()) {
            Map<String, Double> own = ChildJvm.figures(GridTiming.class, "1g", OWN_SECONDS, grid.name(), "headroom");
            if (own.isEmpty()) {
                throw new IllegalStateException("the " + grid.buses() + "-bus case did not run; see above");
            }
            Map<String, Double> peer = ChildJvm.figures(GridTiming.class, "4g", peerSeconds, grid.name(), "ojalgo");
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

    private static double figure(Map<String, Double> figures, String name) {
        return figures.getOrDefault(name, Double.NaN);
    }

    @SuppressWarnings("AnnotateFormatMethod") // The annotation is not on the class path.
    private static void print(String format, Object... values) {
        System.out.println(String.format(Locale.ROOT, format, values));
    }
}
