package dev.headroom.model.bounds;

import dev.headroom.model.uncertainty.Correlation;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;

/** Seeded problems. */
final class RandomItems {
    private RandomItems() {}

    /** Activities run forward over at most {@code reach} nodes; {@code certain} of them, as a share, do not vary. */
    static List<Project.Activity> activities(int count, int nodes, int reach, double certain, Random random) {
        List<Project.Activity> activities = new ArrayList<>();
        for (int j = 0; j < count; j++) {
            int from = j < nodes - 1 && random.nextInt(8) > 0 ? j : random.nextInt(nodes - 1);
            int to = from == j ? j + 1 : Math.min(nodes - 1, from + 1 + random.nextInt(reach));
            activities.add(new Project.Activity("n" + from, "n" + to, random.nextDouble(5, 15), sd(certain, random)));
        }
        return activities;
    }

    static List<Assignment.Pair> pairs(int workers, int jobs, double density, double certain, Random random) {
        List<Assignment.Pair> pairs = new ArrayList<>();
        for (int k = 0; k < workers * jobs; k++) {
            if (k == 0 || random.nextDouble() < density) {
                pairs.add(new Assignment.Pair(
                        "w" + k / jobs, "j" + k % jobs, random.nextDouble(-3, 15), sd(certain, random)));
            }
        }
        return pairs;
    }

    /** One common factor. With loadings of 1 or -1 the matrix has rank 1. */
    static List<Correlation> correlations(int size, boolean singular, Random random) {
        double[] loading = random.doubles(size, -0.9, 0.9)
                .map(x -> singular ? Math.signum(x) : x)
                .toArray();
        List<Correlation> correlations = new ArrayList<>();
        for (int i = 0; i < size; i++) {
            for (int j = 0; j < i; j++) {
                correlations.add(new Correlation(i, j, loading[i] * loading[j]));
            }
        }
        return correlations;
    }

    private static double sd(double certain, Random random) {
        return random.nextDouble() < certain ? 0 : random.nextDouble(0.1, 4);
    }
}
