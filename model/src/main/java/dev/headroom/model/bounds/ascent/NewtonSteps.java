package dev.headroom.model.bounds.ascent;

import java.util.Arrays;
import java.util.List;

/** Moves every block's chances uphill together, keeping the equations that tie them. */
final class NewtonSteps {
    private static final int REFINEMENTS = 3;
    private static final int MOST_HALVINGS = 20;

    private final List<Block> blocks;
    private final double[] totals;
    private final double[] multipliers;
    private final Coupling coupling;

    NewtonSteps(List<Block> blocks, double[] totals) {
        this.blocks = blocks;
        this.totals = totals;
        multipliers = new double[totals.length];
        coupling = new Coupling(totals.length, blocks);
    }

    /** The most by which an equation is off. */
    double imbalance() {
        return Arrays.stream(excess(0)).map(Math::abs).max().orElse(0);
    }

    /** Takes one step, and returns the gain that Newton's model saw, which is small near the barrier's optimum. */
    double step(double barrier) {
        coupling.factor(blocks);
        aim(barrier);
        balance();
        double promise = aim(barrier);
        // Corrections are added to the step, as the multipliers have too few digits to hold them.
        for (int round = 0; round < REFINEMENTS; round++) {
            balance();
        }
        double length = Math.min(
                1, 0.95 * blocks.stream().mapToDouble(Block::longestStep).min().orElse(1));
        double rounding = 1e-14
                * blocks.stream()
                        .mapToDouble(block -> 1 + Math.abs(block.value()))
                        .sum();
        for (int halving = 0;
                halving < MOST_HALVINGS && rise(length, barrier) < 1e-3 * length * promise - rounding;
                halving++) {
            length /= 2;
        }
        for (Block block : blocks) {
            block.accept(length, barrier);
        }
        return length < 1e-5 ? 0 : promise;
    }

    private double aim(double barrier) {
        double promise = 0;
        for (Block block : blocks) {
            promise += block.aim(barrier, multipliers);
        }
        return promise;
    }

    private void balance() {
        double[] change = coupling.solve(excess(1));
        blocks.forEach(block -> block.correct(change));
        Arrays.setAll(multipliers, row -> multipliers[row] + change[row]);
    }

    private double rise(double length, double barrier) {
        double rise = 0;
        for (Block block : blocks) {
            rise += block.trial(length, barrier, multipliers);
        }
        return rise;
    }

    private double[] excess(double length) {
        double[] excess = Arrays.stream(totals).map(total -> -total).toArray();
        blocks.forEach(block -> block.addLeftSides(length, excess));
        return excess;
    }
}
