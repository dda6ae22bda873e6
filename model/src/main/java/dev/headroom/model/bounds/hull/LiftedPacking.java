package dev.headroom.model.bounds.hull;

import dev.headroom.model.bounds.PersistencyProblem;
import dev.headroom.model.bounds.Structure;
import dev.headroom.model.bounds.ValueModel;
import dev.headroom.model.proof.LiftedGain;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * A relaxed packing whose covariances are all known, as a gain over the items that can be chosen at all.
 *
 * @param items their positions in the problem
 */
public record LiftedPacking(List<Integer> items, LiftedGain gain) {
    public static boolean suits(PersistencyProblem problem) {
        return problem.model() == ValueModel.COVARIANCE
                && problem.structure() instanceof Structure.Packing packing
                && packing.relaxed();
    }

    /** The values count in {@code unit}. */
    public static LiftedPacking of(PersistencyProblem problem, double unit) {
        Structure.Packing packing = (Structure.Packing) problem.structure();
        Capacities capacities = new Capacities(packing, problem.items().size());
        int[] items = IntStream.range(0, problem.items().size())
                .filter(capacities::fitsAlone)
                .toArray();
        int n = items.length;
        int limits = packing.limits().size();
        double[][] sides = new double[limits + 2 * n][1 + n];
        for (int row = 0; row < limits; row++) {
            sides[row][0] = packing.limits().get(row).max();
        }
        for (int k = 0; k < n; k++) {
            for (Hull.Entry entry : capacities.of(items[k])) {
                sides[entry.row()][1 + k] = -entry.coefficient();
            }
            sides[limits + 2 * k][1 + k] = 1;
            sides[limits + 2 * k + 1][0] = 1;
            sides[limits + 2 * k + 1][1 + k] = -1;
        }
        double[] ones = new double[n];
        Arrays.fill(ones, 1);
        ItemMoments moments = new ItemMoments(problem, unit);
        return new LiftedPacking(
                Arrays.stream(items).boxed().toList(),
                new LiftedGain(
                        sides,
                        new double[n],
                        ones,
                        true,
                        moments.mean(items),
                        moments.covariance(items),
                        problem.nonnegative(),
                        moments.sign));
    }
}
