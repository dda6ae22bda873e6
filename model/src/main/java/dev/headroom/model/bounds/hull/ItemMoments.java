package dev.headroom.model.bounds.hull;

import dev.headroom.model.bounds.PersistencyProblem;
import dev.headroom.model.bounds.UncertainItem;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** The means and covariances that a problem gives, in a unit of the caller's. */
public final class ItemMoments {
    /** 1 where the most is taken, and -1 where the least is. */
    public final int sign;

    private final List<UncertainItem> items;
    private final double unit;
    private final Map<List<Integer>, Double> correlations = new HashMap<>();

    public ItemMoments(PersistencyProblem problem, double unit) {
        sign = problem.sense() == PersistencyProblem.Sense.MAX ? 1 : -1;
        items = problem.items();
        this.unit = unit;
        problem.correlations().forEach(pair -> correlations.put(pair(pair.i(), pair.j()), pair.r()));
    }

    public double[] mean(int... members) {
        return Arrays.stream(members)
                .mapToDouble(j -> Objects.requireNonNull(items.get(j).mean()) / unit)
                .toArray();
    }

    public double[][] covariance(int... members) {
        return Arrays.stream(members)
                .mapToObj(i -> Arrays.stream(members)
                        .mapToDouble(j -> sd(i) * sd(j) * (i == j ? 1 : correlations.getOrDefault(pair(i, j), 0.0)))
                        .toArray())
                .toArray(double[][]::new);
    }

    private double sd(int j) {
        return Objects.requireNonNull(items.get(j).sd()) / unit;
    }

    private static List<Integer> pair(int i, int j) {
        return List.of(Math.min(i, j), Math.max(i, j));
    }
}
