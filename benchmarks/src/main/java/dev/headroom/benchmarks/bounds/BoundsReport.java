package dev.headroom.benchmarks.bounds;

import dev.headroom.model.Deadline;
import dev.headroom.model.bounds.Assignment;
import dev.headroom.model.bounds.Bound;
import dev.headroom.model.bounds.BoundSolver;
import dev.headroom.model.bounds.Project;
import dev.headroom.model.uncertainty.Correlation;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.SplittableRandom;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Project and assignment bounds against their target, cold, on simulated problems. ojAlgo cannot solve them, so there is no peer. */
public final class BoundsReport {
    private static final int RUNS = 5;

    private BoundsReport() {}

    public static void main(String[] args) {
        System.setProperty("shut.up.ojAlgo", "true");
        System.out.printf(
                "%-52s %-10s %9s %9s %11s %8s%n", "problem", "target", "first, s", "median, s", "iterations", "gap");
        SplittableRandom random = new SplittableRandom(1);
        List<Correlation> correlations = decaying(1000);
        for (int reach : new int[] {10, 400}) {
            List<Project.Activity> activities = activities(1000, 400, reach, random);
            for (Project.Known known :
                    List.of(Project.Known.VARIANCES, Project.Known.INCOMING, Project.Known.OUTGOING)) {
                Project project = new Project(activities, known, correlations);
                row(
                        "1,000 activities over up to " + reach + " nodes, " + known,
                        () -> new BoundSolver().solve(project, Deadline.none()));
            }
        }
        List<Assignment.Pair> pairs = IntStream.range(0, 400)
                .mapToObj(k -> new Assignment.Pair(
                        "w" + k / 20, "j" + k % 20, random.nextDouble(5, 15), random.nextDouble(0.5, 4)))
                .toList();
        for (Assignment.Known known : Assignment.Known.values()) {
            Assignment assignment = new Assignment(pairs, known, decaying(pairs.size()));
            row("20 x 20 assignment, " + known, () -> new BoundSolver().solve(assignment, Deadline.none()));
        }
    }

    private static void row(String name, Supplier<Bound> solve) {
        List<Bound> runs = Stream.generate(solve).limit(RUNS).toList();
        Bound first = runs.get(0);
        double median =
                runs.stream().mapToDouble(run -> run.solve().millis()).sorted().toArray()[RUNS / 2];
        System.out.printf(
                Locale.ROOT,
                "%-52s %-10s %9.3f %9.3f %11d %8.0e%n",
                name.toLowerCase(Locale.ROOT),
                "under 5 s",
                first.solve().millis() / 1000,
                median / 1000,
                first.solve().iterations(),
                first.gap());
    }

    /** A chain through the nodes, and then activities that each skip ahead by up to {@code reach}. */
    private static List<Project.Activity> activities(int count, int nodes, int reach, SplittableRandom random) {
        List<Project.Activity> activities = new ArrayList<>();
        for (int j = 0; j < count; j++) {
            int from = j < nodes - 1 ? j : random.nextInt(nodes - 1);
            int span = j < nodes - 1 ? 1 : 1 + random.nextInt(Math.min(reach, nodes - 1 - from));
            double mean = span * random.nextDouble(5, 15);
            activities.add(
                    new Project.Activity("n" + from, "n" + (from + span), mean, mean * random.nextDouble(0.1, 0.4)));
        }
        return activities;
    }

    private static List<Correlation> decaying(int size) {
        List<Correlation> correlations = new ArrayList<>();
        for (int i = 0; i < size; i++) {
            for (int j = 0; j < i; j++) {
                correlations.add(new Correlation(i, j, 0.5 * Math.pow(0.999, i - j)));
            }
        }
        return correlations;
    }
}
