package dev.headroom.model.bounds.ascent;

import dev.headroom.model.Deadline;
import dev.headroom.model.SolveStats;
import dev.headroom.model.Status;
import dev.headroom.model.bounds.Bound;
import dev.headroom.model.bounds.choices.Choices;
import dev.headroom.model.bounds.choices.Group;
import dev.headroom.model.bounds.choices.Interior;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Finds the worst expected optimum as the most that {@code mean'p} plus the groups' {@link Spread spreads} reaches over
 * mixtures p of the choices. That is the dual of the block-matrix program, with one variable for each item where the
 * matrices would need the square of a group's size.
 *
 * <p>It takes damped Newton steps under a falling barrier. Every iterate proves two bounds: its own value is attained
 * by some distribution, and the best choice under its tangent plane is exceeded by none.
 */
public final class Ascent {
    private static final double TARGET_GAP = 1e-9;
    private static final int MOST_ITERATIONS = 300;
    private static final double LEAST_BARRIER = 1e-15;
    /** How far the equations may be off at a point whose value counts as attained. */
    private static final double FEASIBLE = 1e-10;

    private static final double WARM_SHARE = 0.999;

    private List<Object> lastShape = List.of();
    private List<double[]> lastChances = List.of();

    Bound maximise(Choices choices, double[] mean, List<Group> groups, Deadline deadline, long began) {
        double unit = unit(mean, groups);
        Interior interior =
                new Interior(choices, groups.stream().map(Group::items).toList());
        List<Block> blocks = IntStream.range(0, groups.size())
                .mapToObj(g -> new Block(choices, groups.get(g), mean, unit, interior, interior.chanceOfNone(g)))
                .toList();
        boolean warm = resume(shape(choices, groups), blocks);
        int outcomes = blocks.stream().mapToInt(block -> block.chance.length).sum();
        double barrier = warm ? 1e-4 : 0.1;
        for (Block block : blocks) {
            block.start(barrier);
        }
        NewtonSteps newton = new NewtonSteps(blocks, choices.totals());
        double upper = Double.POSITIVE_INFINITY;
        double lower = Double.NEGATIVE_INFINITY;
        double[] persistency = new double[mean.length];
        int iterations = 0;
        while (true) {
            double ceiling = ceiling(choices, blocks);
            upper = ceiling < upper ? ceiling : upper;
            double value = blocks.stream().mapToDouble(Block::value).sum();
            if (value > lower && newton.imbalance() <= FEASIBLE) {
                lower = value;
                blocks.forEach(block -> block.report(persistency));
            }
            if (gap(upper, lower) <= TARGET_GAP
                    || iterations == MOST_ITERATIONS
                    || barrier < LEAST_BARRIER
                    || deadline.passed()) {
                break;
            }
            iterations++;
            if (newton.step(barrier) <= 0.3 * barrier * outcomes) {
                barrier *= 0.15;
            }
        }
        double gap = gap(upper, lower);
        lastChances = gap <= Status.OPTIMAL_GAP
                ? blocks.stream().map(block -> block.chance).toList()
                : List.of();
        Status status =
                gap <= Status.OPTIMAL_GAP ? Status.OPTIMAL : Double.isFinite(gap) ? Status.FEASIBLE : Status.FAILED;
        return withPersistency(
                new Bound(status, upper * unit, gap, List.of(), SolveStats.since(began, iterations, warm)),
                persistency);
    }

    /** Relative to the bound, or to a hundredth of a typical item where the bound is near 0. */
    private static double gap(double upper, double lower) {
        return Math.max(0, upper - lower) / Math.max(Math.abs(upper), 0.01);
    }

    private static double ceiling(Choices choices, List<Block> blocks) {
        double[] weight = new double[choices.items()];
        double constant = 0;
        for (Block block : blocks) {
            constant += block.tangent(weight);
        }
        return Arrays.stream(weight).allMatch(Double::isFinite)
                ? constant
                        + Arrays.stream(choices.best(weight))
                                .mapToDouble(j -> weight[j])
                                .sum()
                : Double.POSITIVE_INFINITY;
    }

    private boolean resume(List<Object> shape, List<Block> blocks) {
        boolean warm = !lastChances.isEmpty() && shape.equals(lastShape);
        lastShape = shape;
        for (int b = 0; warm && b < blocks.size(); b++) {
            double[] chance = blocks.get(b).chance;
            double[] last = lastChances.get(b);
            Arrays.setAll(chance, k -> WARM_SHARE * last[k] + (1 - WARM_SHARE) * chance[k]);
        }
        return warm;
    }

    private static List<Object> shape(Choices choices, List<Group> groups) {
        return List.of(
                IntStream.range(0, choices.items()).mapToObj(choices::terms).toList(),
                groups.stream().map(group -> Arrays.toString(group.items())).toList());
    }

    /** The size of a typical item. */
    private static double unit(double[] mean, List<Group> groups) {
        double total = Arrays.stream(mean).map(Math::abs).sum();
        for (Group group : groups) {
            for (double[] row : group.factor()) {
                total += Math.sqrt(Arrays.stream(row).map(x -> x * x).sum());
            }
        }
        return total > 1e-200 ? total / mean.length : 1;
    }

    static Bound withPersistency(Bound bound, double[] chances) {
        List<Double> clipped =
                Arrays.stream(chances).map(p -> Math.min(1, p)).boxed().toList();
        return new Bound(bound.status(), bound.objective(), bound.gap(), clipped, bound.solve());
    }
}
