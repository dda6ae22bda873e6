package dev.headroom.benchmarks.resolve;

import dev.headroom.benchmarks.ChildJvm;
import dev.headroom.model.clinic.AppointmentModel;
import dev.headroom.model.clinic.AppointmentProblem;
import dev.headroom.model.clinic.AppointmentSolver;
import dev.headroom.planning.json.Json;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.IntStream;

/** The default model beside release 0.1, whose jar is the argument, and beside HiGHS on its scenario part alone. */
public final class ResolveReport {
    private static final String HEAP = "512m";
    private static final int SECONDS = 180;

    private ResolveReport() {}

    public static void main(String[] args) throws IOException, InterruptedException {
        String released = Path.of(System.getProperty("headroom.root"), "benchmarks/target/classes")
                + File.pathSeparator
                + args[0];
        System.out.printf(
                "%-22s %9s %9s %12s %12s %12s %12s%n",
                "ms", "warm", "cold", "shift, warm", "shift, cold", "0.1 / warm", "0.1 / cold");
        for (String n : List.of("20", "50")) {
            Map<String, Double> before = ChildJvm.figures(released, SolveTiming.class, HEAP, SECONDS, n, "free");
            System.out.printf(
                    Locale.ROOT,
                    "%-22s %9.2f %9.1f%n",
                    "n = " + n + ", release 0.1",
                    before.get("warm"),
                    before.get("cold"));
            for (String kind : List.of("free", "windows")) {
                Map<String, Double> now = ChildJvm.figures(SolveTiming.class, HEAP, SECONDS, n, kind);
                Map<String, Double> whole = ChildJvm.figures(ShiftTiming.class, HEAP, SECONDS, n, kind);
                for (int k = 0; kind.equals("free") && k < SolveTiming.COMPARED; k++) {
                    requireSame(figure(before, "objective" + k), figure(now, "objective" + k));
                }
                System.out.printf(
                        Locale.ROOT,
                        "%-22s %9.2f %9.1f %12.1f %12.1f %11.0fx %11.1fx%n",
                        "n = " + n + ", " + kind,
                        now.get("warm"),
                        now.get("cold"),
                        whole.get("warm"),
                        whole.get("cold"),
                        figure(before, "warm") / figure(now, "warm"),
                        figure(before, "cold") / figure(now, "cold"));
            }
            System.out.printf(
                    Locale.ROOT,
                    "%-22s %19.1f%n",
                    "n = " + n + ", HiGHS",
                    highs(SolveTiming.cycle(Integer.parseInt(n)).get(0)));
        }
    }

    private static double highs(AppointmentProblem problem) throws IOException, InterruptedException {
        Path file = Files.write(
                Files.createTempFile("headroom-shift", ".json"),
                Json.bytes(Map.of(
                        "horizon", problem.horizon(),
                        "waiting", problem.costs().waiting(),
                        "overtime", problem.costs().overtime(),
                        "scenarios",
                                IntStream.range(0, problem.scenarios().count())
                                        .mapToObj(problem.scenarios()::row)
                                        .toList())));
        try {
            Map<String, Double> peer = ChildJvm.peer("highs_scenarios.py", SECONDS, file);
            requireSame(
                    figure(peer, "objective"),
                    new AppointmentSolver()
                            .solve(problem.withModel(new AppointmentModel.Scenarios()))
                            .objective());
            return figure(peer, "millis");
        } finally {
            Files.delete(file);
        }
    }

    private static double figure(Map<String, Double> figures, String name) {
        return figures.getOrDefault(name, Double.NaN);
    }

    private static void requireSame(double theirs, double ours) {
        if (!(Math.abs(theirs / ours - 1) < 1e-5)) {
            throw new IllegalStateException("the peer found " + theirs + " and Headroom " + ours);
        }
    }
}
