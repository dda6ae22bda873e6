package dev.headroom.model.bounds.check;

import dev.headroom.model.Status;
import dev.headroom.model.bounds.Bound;
import dev.headroom.model.check.MatrixRoot;
import dev.headroom.model.uncertainty.Correlation;
import dev.headroom.model.uncertainty.CovarianceFactor;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * The two bounds that the items' chances of being chosen give. At most one item of a group is chosen, so with M the
 * covariance of the chosen item's row of the factor, some distribution attains {@code mean'p + trace(sqrt(M))}. That is
 * concave in p, so none exceeds the best choice under its tangent plane.
 */
final class Mixture {
    private static final double TOLERANCE = 1e-6;

    /** The plane is steep where a chance is near 0 or 1, which magnifies the chances' rounding. */
    private static final double CEILING_TOLERANCE = 1e-4;

    private final double[] weights;
    private final double size;
    private double attained;
    private double intercept;

    Mixture(
            double[] mean,
            double[] sd,
            List<Correlation> correlations,
            IntFunction<Object> groupOf,
            List<Double> chances) {
        weights = mean.clone();
        size = (Arrays.stream(mean).map(Math::abs).sum() + Arrays.stream(sd).sum()) / mean.length;
        for (int j = 0; j < mean.length; j++) {
            attained += mean[j] * chances.get(j);
        }
        Map<List<Integer>, Double> known = new HashMap<>();
        correlations.forEach(pair ->
                known.put(List.of(Math.min(pair.i(), pair.j()), Math.max(pair.i(), pair.j())), pair.r()));
        for (List<Integer> group : IntStream.range(0, mean.length)
                .boxed()
                .collect(Collectors.groupingBy(groupOf::apply))
                .values()) {
            double[][] covariance = group.stream()
                    .map(i -> group.stream()
                            .mapToDouble(j -> sd[i]
                                    * sd[j]
                                    * (i.equals(j)
                                            ? 1
                                            : known.getOrDefault(List.of(Math.min(i, j), Math.max(i, j)), 0.0)))
                            .toArray())
                    .toArray(double[][]::new);
            add(group, CovarianceFactor.of("correlations", covariance), chances);
        }
    }

    /** The last row stands for "none of the group". */
    private void add(List<Integer> group, double[][] factor, List<Double> chances) {
        int rank = factor[0].length;
        if (rank == 0) {
            return;
        }
        double floor = 1e-7
                * Arrays.stream(factor)
                        .flatMapToDouble(Arrays::stream)
                        .map(Math::abs)
                        .max()
                        .orElse(1);
        double[] p = Arrays.copyOf(group.stream().mapToDouble(chances::get).toArray(), group.size() + 1);
        p[group.size()] = Math.max(0, 1 - Arrays.stream(p).sum());
        double[][] rows = Arrays.copyOf(factor, p.length);
        rows[group.size()] = new double[rank];
        MatrixRoot root = new MatrixRoot(MatrixRoot.centredCovariance(p, rows, rank));
        attained += root.traceAtLeast(0);
        double ofNone = root.inverseForm(rows[group.size()], floor) / 2;
        intercept += root.traceAtLeast(floor) / 2 + ofNone;
        for (int k = 0; k < group.size(); k++) {
            weights[group.get(k)] += root.inverseForm(rows[k], floor) / 2 - ofNone;
        }
    }

    double attained() {
        return attained;
    }

    /** {@code best} gives the greatest weight of any choice. */
    Optional<String> fault(Bound bound, ToDoubleFunction<double[]> best) {
        double scale = Math.max(Math.abs(bound.objective()), size) + Double.MIN_NORMAL;
        double above = (bound.objective() - attained) / scale;
        if (!(above >= -TOLERANCE && above <= bound.gap() + TOLERANCE)) {
            return Optional.of(
                    "the bound is given as " + bound.objective() + " but its persistencies attain " + attained);
        }
        if (bound.status() != Status.OPTIMAL) {
            return Optional.empty();
        }
        double ceiling = intercept + best.applyAsDouble(weights);
        return ceiling <= bound.objective() + CEILING_TOLERANCE * scale
                ? Optional.empty()
                : Optional.of(
                        "the bound is called optimal at " + bound.objective() + " but may be as high as " + ceiling);
    }
}
