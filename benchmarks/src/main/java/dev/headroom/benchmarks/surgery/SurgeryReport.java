package dev.headroom.benchmarks.surgery;

import dev.headroom.model.Deadline;
import dev.headroom.model.Status;
import dev.headroom.model.surgery.Allocation;
import dev.headroom.model.surgery.AllocationCheck;
import dev.headroom.model.surgery.RoomProblem;
import dev.headroom.model.surgery.RoomSolver;
import dev.headroom.planning.surgery.RoomPlanner;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/** The room search against its targets, on one thread, beside ojAlgo's integer solver on each row's first list. */
public final class SurgeryReport {
    private static final Duration PEER_LIMIT = Duration.ofSeconds(10);
    private static final String ROW = "%-26s %-16s %-36s %-10s %-42s %s%n";

    private SurgeryReport() {}

    public static void main(String[] args) {
        System.setProperty("shut.up.ojAlgo", "true");
        solve(SimulatedLists.of(10, 40, SimulatedLists.Cases.ALL_DIFFERENT, -1));
        System.out.printf(
                ROW, "rooms x cases", "target", "worst of the lists", "first", "ojAlgo with cuts, first", "ratio");
        for (SimulatedLists.Cases kind : SimulatedLists.Cases.values()) {
            row(6, 32, kind, 10, "proved in 2 s");
            row(10, 40, kind, 10, "proved in 10 s");
        }
        row(20, 100, SimulatedLists.Cases.ALL_DIFFERENT, 3, "3% gap in 10 s");
        rowWithSurgeons(14, 40, 10, "proved in 10 s");
        rowAlone("6 x 32, own durations", "proved in 2 s", seed -> SimulatedLists.withOwnDurations(6, 32, seed));
        rowAlone("10 x 40, own durations", "proved in 10 s", seed -> SimulatedLists.withOwnDurations(10, 40, seed));
        rowAlone("5 x 10, 100 scenarios", "proved in 0.1 s", seed -> SimulatedLists.withScenarios(5, 10, 100, seed));
        rowAlone("6 x 32, 100 scenarios", "proved in 10 s", seed -> SimulatedLists.withScenarios(6, 32, 100, seed));
        rowAlone("6 x 32, 1000 scenarios", "proved in 10 s", seed -> SimulatedLists.withScenarios(6, 32, 1000, seed));
    }

    /** Ten lists of a kind that the peer has no model for. */
    private static void rowAlone(String name, String target, IntFunction<RoomProblem> bySeed) {
        List<Allocation> all = IntStream.range(0, 10)
                .mapToObj(bySeed)
                .map(SurgeryReport::solve)
                .toList();
        System.out.printf(
                ROW, name, target, worst(all), String.format(Locale.ROOT, "%.2f s", seconds(all.get(0))), "-", "-");
    }

    /** The whole plan, start times included. The peer knows nothing of surgeons. */
    private static void rowWithSurgeons(int rooms, int cases, int lists, String target) {
        double[] seconds = new double[lists];
        int proved = 0;
        for (int seed = 0; seed < lists; seed++) {
            RoomProblem problem = SimulatedLists.withSurgeons(rooms, cases, seed);
            long began = System.nanoTime();
            Status status = new RoomPlanner()
                    .plan(problem, 5, Deadline.none())
                    .either(plan -> plan.allocation().status(), refused -> {
                        throw new IllegalStateException(refused.fault());
                    });
            seconds[seed] = (System.nanoTime() - began) / 1e9;
            proved += status == Status.OPTIMAL ? 1 : 0;
        }
        System.out.printf(
                ROW,
                rooms + " x " + cases + ", surgeons",
                target,
                String.format(
                        Locale.ROOT,
                        "%.2f s with starts, %d of %d proved",
                        Arrays.stream(seconds).max().orElseThrow(),
                        proved,
                        lists),
                String.format(Locale.ROOT, "%.2f s", seconds[0]),
                "-",
                "-");
    }

    private static void row(int rooms, int cases, SimulatedLists.Cases kind, int lists, String target) {
        List<Allocation> all = IntStream.range(0, lists)
                .mapToObj(seed -> solve(SimulatedLists.of(rooms, cases, kind, seed)))
                .toList();
        Allocation first = all.get(0);
        var peer = new OuterApproximation(SimulatedLists.of(rooms, cases, kind, 0)).solve(PEER_LIMIT);
        boolean finished = peer.proved();
        if (peer.cost() < first.lowerBound() * (1 - 1e-6)) {
            throw new IllegalStateException(
                    "ojAlgo found " + peer.cost() + ", below our bound of " + first.lowerBound());
        }
        String ratio = String.format(Locale.ROOT, "%s%.0fx", finished ? "" : "over ", peer.seconds() / seconds(first));
        System.out.printf(
                ROW,
                rooms + " x " + cases + ", "
                        + kind.name().toLowerCase(Locale.ROOT).replace('_', ' '),
                target,
                worst(all),
                String.format(Locale.ROOT, "%.2f s", seconds(first)),
                String.format(
                        Locale.ROOT,
                        "%s %.1f s, round %d",
                        finished
                                ? "proved in"
                                : Double.isInfinite(peer.cost())
                                        ? peer.overloading() + " found, all overloaded, in"
                                        : String.format(
                                                Locale.ROOT,
                                                "%+.1f%% on our cost in",
                                                100 * (peer.cost() / first.objective() - 1)),
                        peer.seconds(),
                        peer.rounds()),
                first.status() == Status.OPTIMAL ? ratio : "-");
    }

    private static String worst(List<Allocation> all) {
        return String.format(
                Locale.ROOT,
                "%.2f s, gap %.2f%%, %d of %d proved",
                all.stream().mapToDouble(SurgeryReport::seconds).max().orElseThrow(),
                100 * all.stream().mapToDouble(Allocation::gap).max().orElseThrow(),
                all.stream()
                        .filter(allocation -> allocation.status() == Status.OPTIMAL)
                        .count(),
                all.size());
    }

    private static Allocation solve(RoomProblem problem) {
        Allocation allocation = new RoomSolver().solve(problem, Deadline.none());
        AllocationCheck.fault(problem, allocation).ifPresent(fault -> {
            throw new IllegalStateException(fault);
        });
        return allocation;
    }

    private static double seconds(Allocation allocation) {
        return allocation.solve().millis() / 1000;
    }
}
