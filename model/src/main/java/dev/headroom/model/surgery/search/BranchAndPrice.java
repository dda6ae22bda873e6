package dev.headroom.model.surgery.search;

import dev.headroom.model.budget.Budget;
import java.util.ArrayDeque;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.PriorityQueue;
import java.util.stream.Stream;

/**
 * Branch and price. It splits on the number of open rooms, then on which rooms open, then on a case's room. It takes
 * the branch with the least bound and dives from there, and it can stop at any time with a proved bound.
 */
public final class BranchAndPrice {
    /** Past this many waiting branches the search goes depth first, which bounds its memory. */
    private static final int MOST_WAITING = 10_000;

    private final IndexedRoomProblem indexed;
    private final Budget budget;
    private final Incumbent incumbent;
    private final PriorityQueue<SearchNode> waiting =
            new PriorityQueue<>(Comparator.comparingDouble(branch -> branch.bound));
    private final Deque<SearchNode> dive = new ArrayDeque<>();
    private double[] rootPrices = {};
    private int branches;

    public BranchAndPrice(IndexedRoomProblem indexed, Budget budget) {
        this.indexed = indexed;
        this.budget = budget;
        incumbent = new Incumbent(indexed);
    }

    /** {@code start} may leave cases out, and may overload rooms. */
    public void run(int[] start, double[] prices) {
        rootPrices = prices;
        SearchNode root = new SearchNode(indexed, prices);
        if (!root.settle()) {
            return;
        }
        LocalSearch local = new LocalSearch(indexed, incumbent, budget);
        local.begin(start);
        Relaxation relaxation = new Relaxation(indexed, incumbent, budget);
        relaxation.prepare(root).ifPresent(local::catchUp);
        dive.push(root);
        while (!isComplete() && !budget.outOfTime()) {
            SearchNode branch = dive.isEmpty() ? waiting.remove() : dive.pop();
            if (branch.bound >= incumbent.cutoff()) {
                continue;
            }
            branches++;
            FractionalAllocation mix = relaxation.solve(branch);
            rootPrices = root.prices;
            if (mix != null) {
                local.catchUp(mix.rounded());
                enqueue(mix.split());
            }
        }
    }

    public boolean isComplete() {
        return dive.isEmpty() && waiting.isEmpty();
    }

    public Incumbent incumbent() {
        return incumbent;
    }

    public double lowerBound() {
        return incumbent.lowerBound(Stream.concat(dive.stream(), waiting.stream())
                .mapToDouble(branch -> branch.bound)
                .min()
                .orElse(Double.POSITIVE_INFINITY));
    }

    public double[] rootPrices() {
        return rootPrices;
    }

    public int branches() {
        return branches;
    }

    private void enqueue(List<SearchNode> children) {
        SearchNode first = children.get(0);
        if (waiting.size() >= MOST_WAITING) {
            dive.push(children.get(1));
            dive.push(first);
            return;
        }
        waiting.add(children.get(1));
        double least = waiting.element().bound;
        if (first.bound <= least + 0.3 * (incumbent.cutoff() - least)) {
            dive.push(first);
        } else {
            waiting.add(first);
        }
    }
}
