package dev.headroom.benchmarks.load;

import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ScheduledExecutorService;
import org.apache.kafka.common.utils.Utils;

/**
 * The running service under load, beside a bare Kafka Streams aggregate on the same broker. The broker, the producer
 * and both applications share one JVM with a 1 GB heap.
 *
 * <p>Arguments choose among {@code offers}, {@code rates}, {@code history}, {@code delay}, {@code shifts} and {@code spread}; the default is all. {@code -Dload.scale=0.05} shrinks every count, to try the code.
 */
public final class LoadReport {
    private static final double SCALE = Double.parseDouble(System.getProperty("load.scale", "1"));
    private static final int HISTORY = scaled(200_000);
    private static final int WARM_UP_ROUNDS = 2;
    private static final int ROUNDS = 3;
    private static final int EVENTS = scaled(800_000);
    private static final int OPEN_SHIFTS = scaled(10_000);
    private static final long HEAP_BYTES = 1L << 30;

    private LoadReport() {}

    public static void main(String[] args) throws IOException, InterruptedException, ExecutionException {
        if (Runtime.getRuntime().maxMemory() > HEAP_BYTES) {
            System.exit(inSmallerHeap(args));
        }
        List<String> parts =
                args.length == 0 ? List.of("offers", "rates", "history", "delay", "shifts", "spread") : List.of(args);
        Path folder = Files.createTempDirectory("headroom-load");
        try (Rig rig = new Rig(folder)) {
            Workloads load = new Workloads(rig);
            load.visits("warm-up", HISTORY / 2);
            load.openShifts(scaled(100));
            row("", "figure", "beside", "ratio");
            if (parts.contains("offers")) {
                for (int hours : new int[] {4, 8}) {
                    double[] millis = new OfferTimes(rig).millis(hours);
                    row(
                            "offers, " + hours + " h shifts, p99 ms; median",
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
            if (parts.contains("history")) {
                history(load);
            }
            if (parts.contains("delay")) {
                delay(load);
            }
            if (parts.contains("shifts")) {
                load.openShifts(OPEN_SHIFTS);
                row("live heap, " + OPEN_SHIFTS + " open shifts, MB", number(Rig.liveHeapMegabytes()), "", "");
            }
            if (parts.contains("spread")) {
                try (SecondInstance second = new SecondInstance(rig, folder.resolve("second"))) {
                    row("seconds until a new instance has half", number(second.awaitHalf()), "", "");
                    second.firstPlans()
                            .forEach((domain, counts) ->
                                    compare(domain + " plans, second instance; first", counts[1], counts[0]));
                }
            }
        } finally {
            Utils.delete(folder.toFile());
        }
    }

    /** The machine's speed drifts, so each round times both sides, and the median round counts. */
    private static void rates(Workloads load, BareAggregate peer) {
        Map<String, List<double[]>> rounds = new LinkedHashMap<>();
        for (int round = -WARM_UP_ROUNDS; round < ROUNDS; round++) {
            load.awaitRest();
            double alone = load.visits("unbooked", EVENTS);
            double bareVisits = load.bare(peer, EVENTS, n -> Events.visit("c", n));
            double bareReadings = load.bare(peer, EVENTS, Events::reading);
            Map<String, double[]> rates = new LinkedHashMap<>();
            ScheduledExecutorService clerk = load.keepBooking();
            try {
                rates.put("readings/s while solving", new double[] {load.readings(EVENTS), bareReadings});
                rates.put("visits/s while solving", new double[] {load.visits(Workloads.CLINICS, EVENTS), bareVisits});
            } finally {
                clerk.shutdown();
            }
            rates.put("visits/s", new double[] {alone, bareVisits});
            String label = round < 0 ? "warming up: " : "round " + (round + 1) + ": ";
            rates.forEach((name, pair) -> compare(label + name, pair[0], pair[1]));
            if (round >= 0) {
                rates.forEach((name, pair) ->
                        rounds.computeIfAbsent(name, key -> new ArrayList<>()).add(pair));
            }
        }
        rounds.forEach((name, pairs) -> compareMedian(name + "; bare", pairs));
        load.awaitRest();
        double bare = load.bare(peer, EVENTS, n -> Events.visit("c", n));
        compare("visits/s with UUIDs; bare", load.scatteredVisits(EVENTS / 2, 1), bare);
        compare("visits/s with UUIDs, shuffled; bare", load.scatteredVisits(EVENTS / 2, EVENTS / 2), bare);
    }

    private static void history(Workloads load) {
        load.awaitRest();
        load.visits("long", HISTORY);
        double earlyHeap = Rig.liveHeapMegabytes();
        load.visits("long", 9 * HISTORY);
        compare("live heap MB, 10x history; 1x", Rig.liveHeapMegabytes(), earlyHeap);
        List<double[]> rounds = new ArrayList<>();
        for (int round = 0; round < ROUNDS; round++) {
            load.visits("short" + round + "-", HISTORY);
            rounds.add(
                    new double[] {1e9 / load.visits("long", HISTORY), 1e9 / load.visits("short" + round + "-", HISTORY)
                    });
        }
        compareMedian("ns a visit, 10x history; 1x", rounds);
    }

    private static void compareMedian(String name, List<double[]> pairs) {
        pairs.sort(Comparator.comparingDouble(pair -> pair[0] / pair[1]));
        compare(name, pairs.get(ROUNDS / 2)[0], pairs.get(ROUNDS / 2)[1]);
    }

    private static void delay(Workloads load) {
        double[] seconds = load.delays(scaled(20));
        double median = 1000 * seconds[seconds.length / 2];
        double tail = 1000 * seconds[(int) Math.ceil(0.99 * seconds.length) - 1];
        row("booking to schedule, p99 ms; median", number(tail), number(median), "");
    }

    private static int inSmallerHeap(String[] args) throws IOException, InterruptedException {
        List<String> command = new ArrayList<>();
        command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
        command.addAll(ManagementFactory.getRuntimeMXBean().getInputArguments());
        command.addAll(List.of(
                "-Xms" + HEAP_BYTES,
                "-Xmx" + HEAP_BYTES,
                "-cp",
                System.getProperty("java.class.path"),
                LoadReport.class.getName()));
        command.addAll(List.of(args));
        return new ProcessBuilder(command).inheritIO().start().waitFor();
    }

    private static void compare(String name, double figure, double other) {
        row(name, number(figure), number(other), String.format(Locale.ROOT, "%.2f", figure / other));
    }

    private static void row(String name, String figure, String other, String ratio) {
        System.out.printf(Locale.ROOT, "%-40s %9s %9s %6s%n", name, figure, other, ratio);
    }

    private static String number(double value) {
        return String.format(Locale.ROOT, "%,.0f", value);
    }

    private static int scaled(int count) {
        return (int) Math.max(1, count * SCALE);
    }
}
