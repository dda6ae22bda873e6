package dev.headroom.model.surgery.search;

import dev.headroom.model.budget.Budget;
import dev.headroom.model.surgery.pricing.RoomGroup;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;

/** The volume algorithm of Barahona and Anbil: cheap steps toward the best prices, along an averaged subgradient. */
final class Subgradient {
    private static final int STEPS = 250;
    private static final double AVERAGING = 0.1;

    private Subgradient() {}

    /** Leaves the best prices in the branch, and returns the cases of the rooms that were most often open. */
    static int[] ascend(
            SearchNode root, List<RoomGroup> groups, Function<double[], Lagrangian> lagrangian, Budget budget) {
        int[] cases = root.unassigned();
        double[] direction = new double[root.prices.length];
        double[] openness = new double[root.indexed.rooms];
        double length =
                0.02 * Arrays.stream(root.prices).map(Math::abs).average().orElse(0);
        double best = Double.NEGATIVE_INFINITY;
        for (int step = 0; step < STEPS && !budget.outOfTime(); step++) {
            double norm =
                    Math.sqrt(Arrays.stream(direction).map(d -> d * d).average().orElse(0));
            double[] prices = root.prices.clone();
            for (int j : cases) {
                prices[j] += norm > 0 ? length * direction[j] / norm : 0;
            }
            Lagrangian trial = lagrangian.apply(prices);
            double weight = Math.max(AVERAGING, 1.0 / (step + 1));
            for (int j : cases) {
                direction[j] += weight * (1 - direction[j]);
            }
            for (RoomGroup group : groups) {
                for (int room : group.rooms) {
                    double open = trial.opens(room) ? 1 : 0;
                    openness[room] += weight * (open - openness[room]);
                    for (int j : group.lastBest) {
                        direction[j] -= group.free.get(j) ? weight * open : 0;
                    }
                }
            }
            length *= trial.estimate > best ? 1.15 : 0.95;
            if (trial.estimate > best) {
                best = trial.estimate;
                root.prices = prices;
            }
        }
        List<Master.Share> shares = new ArrayList<>();
        for (RoomGroup group : groups) {
            Arrays.stream(group.rooms).forEach(r -> shares.add(new Master.Share(group, group.lastBest, openness[r])));
        }
        return new FractionalAllocation(root, groups, shares).rounded();
    }
}
