package dev.headroom.benchmarks.load;

import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ScheduledExecutorService;
import org.apache.kafka.common.utils.Utils;

/**
 * The running service under load, beside a bare Kafka Streams aggregate on the same broker. The broker, the producer
 * and both applications share one JVM with a 1 GB heap.
 *
 * <p>Arguments choose among {@code offers}, {@code rates}, {@code delay} and {@code shifts}; the default is all. The last solves
 * 10,000 schedules, which takes the longest. {@code -Dload.scale=0.05} shrinks every count, to try the code.
 */
public final class LoadReport {
    private static final double SCALE = Double.parseDouble(System.getProperty("load.scale", "1"));
    private static final int HISTORY = scaled(40_000);
    private static final int EVENTS = scaled(400_000);
    private static final int OPEN_SHIFTS = scaled(10_000);
    private static final long HEAP_BYTES = 1L << 30;

    private LoadReport() {}

    public static void main(String[] args) throws IOException, InterruptedException, ExecutionException {
        if (Runtime.getRuntime().maxMemory() > HEAP_BYTES) {
            System.exit(inSmallerHeap(args));
        }
        List<String> parts = args.length == 0 ? List.of("offers", "rates", "delay", "shifts") : List.of(args);
        Path folder = Files.createTempDirectory("headroom-load");
        try (Rig rig = new Rig(folder)) {
            Workloads load = new Workloads(rig);
            load.visits("warm-up", 2 * HISTORY);
            load.openShifts(scaled(100));
            row("", "target", "figure", "beside", "ratio");
            if (parts.contains("offers")) {
                for (int hours : new int[] {4, 8}) {
                    double[] millis = new OfferTimes(rig).millis(hours);
                    row(
                            "offers, " + hours + " h shifts, p99 ms; median",
                            "< 100",
                            number(millis[millis.length * 99 / 100]),
                            number(millis[millis.length / 2]),
                            "");
                }
            }
            if (parts.contains("rates")) {
                try (BareAggregate peer = new BareAggregate(rig.service.kafka(), folder.resolve("bare"))) {
                    rates(load, peer);
                }
            }
            if (parts.contains("delay")) {
                delay(load);
            }
            if (parts.contains("shifts")) {
                load.openShifts(OPEN_SHIFTS);
                row(
                        "live heap, " + OPEN_SHIFTS + " open shifts, MB",
                        "< 1024",
                        number(Rig.liveHeapMegabytes()),
                        "",
                        "");
            }
        } finally {
            Utils.delete(folder.toFile());
        }
    }

    private static void rates(Workloads load, BareAggregate peer) {
        // On two cores the JIT is slow to settle, so each side first takes as many events as it is then timed on.
        load.bare(peer, EVENTS, n -> n % 2 == 0 ? Events.visit("c", n) : Events.reading(n));
        double bareVisits = load.bare(peer, EVENTS, n -> Events.visit("c", n));
        double bareReadings = load.bare(peer, EVENTS, Events::reading);
        ScheduledExecutorService clerk = load.keepBooking();
        try {
            load.visits("warm-up", EVENTS);
            load.readings(EVENTS);
            compare("readings/s while solving; bare", ">= 0.5x", load.readings(EVENTS), bareReadings);
            load.visits(Workloads.CLINICS, HISTORY);
            double earlyHeap = Rig.liveHeapMegabytes();
            double early = load.visits(Workloads.CLINICS, HISTORY);
            compare("visits/s while solving; bare", ">= 0.5x", load.visits(Workloads.CLINICS, 8 * HISTORY), bareVisits);
            double lateHeap = Rig.liveHeapMegabytes();
            compare("us a visit, 10x history; 1x", "flat", 1e6 / load.visits(Workloads.CLINICS, HISTORY), 1e6 / early);
            compare("live heap MB, 10x history; 1x", "flat", lateHeap, earlyHeap);
        } finally {
            clerk.shutdown();
        }
    }

    private static void delay(Workloads load) {
        double[] seconds = load.delays(scaled(20));
        double median = 1000 * seconds[seconds.length / 2];
        double tail = 1000 * seconds[(int) Math.ceil(0.99 * seconds.length) - 1];
        row("booking to schedule, p99 ms; median", "< 1000", number(tail), number(median), "");
    }

    private static int inSmallerHeap(String[] args) throws IOException, InterruptedException {
        List<String> command = new ArrayList<>();
        command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
        command.addAll(ManagementFactory.getRuntimeMXBean().getInputArguments());
        command.addAll(
                List.of("-Xmx" + HEAP_BYTES, "-cp", System.getProperty("java.class.path"), LoadReport.class.getName()));
        command.addAll(List.of(args));
        return new ProcessBuilder(command).inheritIO().start().waitFor();
    }

    private static void compare(String name, String target, double figure, double other) {
        row(name, target, number(figure), number(other), String.format(Locale.ROOT, "%.2f", figure / other));
    }

    private static void row(String name, String target, String figure, String other, String ratio) {
        System.out.printf(Locale.ROOT, "%-40s %9s %9s %9s %6s%n", name, target, figure, other, ratio);
    }

    private static String number(double value) {
        return String.format(Locale.ROOT, "%,.0f", value);
    }

    private static int scaled(int count) {
        return (int) Math.max(1, count * SCALE);
    }
}
