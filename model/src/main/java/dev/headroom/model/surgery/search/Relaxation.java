package dev.headroom.model.surgery.search;

import dev.headroom.model.budget.Budget;
import dev.headroom.model.surgery.pricing.Durations;
import dev.headroom.model.surgery.pricing.Knapsack;
import dev.headroom.model.surgery.pricing.RoomGroup;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Raises a branch's Lagrangian bound by column generation, with the prices kept in a box round the best so far. */
final class Relaxation {
    private static final int MOST_ROUNDS = 2000;
    /** The bound is good enough when what it could still gain is this share of what pruning would take. */
    private static final double GOOD_ENOUGH = 0.03;

    private static final int LEAST_PATIENCE = 300;
    private static final int MOST_PATIENCE = 2_000_000;
    /** For all of a branch's rooms together. A proof that would prune the branch has three times as much. */
    private static final long LEAST_PROOF_PATIENCE = 20_000_000;

    /** Doubt about a bound matters once it is this share of what pruning would take. */
    private static final double DOUBT = 0.3;
    /** From this many cases on, the master program is slow enough for cheaper steps to go first. */
    private static final int MANY_CASES = 60;

    private final Incumbent incumbent;
    private final Budget budget;
    /** By room. */
    private final Knapsack[] knapsacks;

    private int patience = LEAST_PATIENCE;

    Relaxation(IndexedRoomProblem indexed, Incumbent incumbent, Budget budget) {
        this.incumbent = incumbent;
        this.budget = budget;
        Map<Durations, Knapsack> shared = new HashMap<>();
        knapsacks = Arrays.stream(indexed.durations)
                .map(seen -> shared.computeIfAbsent(seen, key -> key.knapsack(budget)))
                .toArray(Knapsack[]::new);
    }

    /** Brings a large root's prices near their best by subgradient steps, and returns a rough assignment from them. */
    Optional<int[]> prepare(SearchNode root) {
        if (root.unassigned().length < MANY_CASES) {
            return Optional.empty();
        }
        List<RoomGroup> groups = root.groups();
        return Optional.of(Subgradient.ascend(root, groups, prices -> evaluate(root, groups, prices), budget));
    }

    /** Updates the branch's bound and prices. Null when nothing better than the incumbent is left in it. */
    @Nullable
    FractionalAllocation solve(SearchNode branch) {
        patience = LEAST_PATIENCE;
        if (!remainsOpen(branch)) {
            return null;
        }
        Lagrangian inherited = evaluate(branch, branch.groups(), branch.prices);
        if (branch.bound >= incumbent.cutoff()) {
            return null;
        }
        inherited.tighten(incumbent.cutoff());
        return remainsOpen(branch) ? ascend(branch, branch.groups()) : null;
    }

    private boolean remainsOpen(SearchNode branch) {
        if (!branch.settle()) {
            return false;
        }
        if (branch.unassigned().length == 0) {
            incumbent.offer(branch.assignment);
            return false;
        }
        return true;
    }

    private @Nullable FractionalAllocation ascend(SearchNode branch, List<RoomGroup> groups) {
        Master master = new Master(branch, groups, budget);
        boolean again = true;
        while (again) {
            Lagrangian centre = climb(branch, groups, master);
            again = branch.bound < incumbent.cutoff()
                    && (knapsacks[0].provesSlowly()
                            ? disproves(branch, groups, master, centre)
                            : growsPatient(branch, centre));
        }
        if (branch.bound >= incumbent.cutoff()) {
            return null;
        }
        branch.patterns = master.bequest();
        return master.mix();
    }

    /**
     * Searches the knapsacks harder only where their doubt is what keeps the branch alive, and only in proportion to the
     * work done so far.
     */
    private boolean growsPatient(SearchNode branch, Lagrangian centre) {
        long affordable = Math.min(MOST_PATIENCE, Math.max(20 * LEAST_PATIENCE, budget.steps() / 200));
        if (!doubtMatters(branch, centre) || 4L * patience > affordable || budget.outOfTime()) {
            return false;
        }
        patience *= 4;
        return true;
    }

    /** Tries to prove the estimate, and says whether that turned up sets that call for other prices. */
    private boolean disproves(SearchNode branch, List<RoomGroup> groups, Master master, Lagrangian centre) {
        if (!doubtMatters(branch, centre) || budget.outOfTime()) {
            return false;
        }
        // This leaves each group with the set that its prover is to beat. What the estimate has beyond the cutoff
        // need not be proved.
        double surplus = evaluate(branch, groups, centre.prices).estimate - incumbent.cutoff();
        double slack = 0.95 * Math.max(0, surplus) / Math.max(1, branch.mostRooms);
        Knapsack[] provers =
                Arrays.stream(knapsacks).map(knapsack -> knapsack.prover(slack)).toArray(Knapsack[]::new);
        long effort = Math.max(LEAST_PROOF_PATIENCE, budget.steps()) * (surplus > 0 ? 3 : 1) / groups.size();
        Lagrangian proof =
                new Lagrangian(branch, groups, centre.prices, provers, (int) Math.min(effort, Integer.MAX_VALUE));
        branch.bound = Math.max(branch.bound, proof.bound);
        return branch.bound < incumbent.cutoff()
                && master.addLatest(0)
                && centre.estimate - proof.estimate > DOUBT * Math.abs(incumbent.cutoff() - proof.estimate);
    }

    private boolean doubtMatters(SearchNode branch, Lagrangian centre) {
        return centre.estimate - branch.bound > DOUBT * (incumbent.cutoff() - branch.bound);
    }

    /** Returns the Lagrangian at the best prices that it finds. */
    private Lagrangian climb(SearchNode branch, List<RoomGroup> groups, Master master) {
        double scale = Arrays.stream(branch.prices).map(Math::abs).average().orElse(0)
                + 1e-3 * incumbent.ceiling() / branch.prices.length;
        double tolerance = 1e-9 * scale;
        double radius = 0.03 * scale;
        Lagrangian centre = evaluate(branch, groups, branch.prices);
        master.addLatest(tolerance);
        for (int round = 0; round < MOST_ROUNDS && branch.bound < incumbent.cutoff() && !budget.outOfTime(); round++) {
            double promised = master.optimise(centre.prices, radius, incumbent.ceiling(), tolerance);
            double hope = promised - centre.estimate;
            if (master.covers()) {
                incumbent.offer(master.mix().rounded());
                if (hope < GOOD_ENOUGH * Math.min(incumbent.cutoff() - promised, 0.02 * Math.abs(promised))) {
                    break;
                }
            }
            if (hope <= 10 * tolerance || centre.estimate > 2 * incumbent.ceiling()) {
                break;
            }
            Lagrangian trial = evaluate(branch, groups, master.prices());
            boolean improves = master.addLatest(tolerance);
            double gain = trial.estimate - centre.estimate;
            if (gain > 0) {
                centre = trial;
                branch.prices = centre.estimate < incumbent.cutoff() ? centre.prices : branch.prices;
                radius = gain > 0.5 * hope ? Math.min(2 * radius, 1e3 * incumbent.ceiling()) : radius;
            } else if (!improves) {
                break;
            } else if (gain < -hope) {
                radius = Math.max(0.7 * radius, 1e-3 * scale);
            }
        }
        return centre;
    }

    private Lagrangian evaluate(SearchNode branch, List<RoomGroup> groups, double[] prices) {
        Lagrangian lagrangian = new Lagrangian(branch, groups, prices, knapsacks, patience);
        branch.bound = Math.max(branch.bound, lagrangian.bound);
        return lagrangian;
    }
}
