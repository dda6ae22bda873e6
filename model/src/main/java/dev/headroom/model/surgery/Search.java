package dev.headroom.model.surgery;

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
final class Search {
    /** Past this many waiting branches the search goes depth first, which bounds its memory. */
    private static final int MOST_WAITING = 10_000;

    private final Theatre theatre;
    private final Effort effort;
    private final Incumbent incumbent;
    private final PriorityQueue<Branch> waiting =
            new PriorityQueue<>(Comparator.comparingDouble(branch -> branch.bound));
    private final Deque<Branch> dive = new ArrayDeque<>();
    private double[] rootPrices = {};
    private int branches;

    Search(Theatre theatre, Effort effort) {
        this.theatre = theatre;
        this.effort = effort;
        incumbent = new Incumbent(theatre);
    }

    /** {@code start} may leave cases out, and may overload rooms. */
    void run(int[] start, double[] prices) {
        rootPrices = prices;
        Branch root = new Branch(theatre, prices);
        if (!root.settle()) {
            return;
        }
        LocalSearch local = new LocalSearch(theatre, incumbent, effort);
        local.begin(start);
        Relaxation relaxation = new Relaxation(theatre, incumbent, effort);
        relaxation.prepare(root).ifPresent(local::catchUp);
        dive.push(root);
        while (!isComplete() && !effort.outOfTime()) {
            Branch branch = dive.isEmpty() ? waiting.remove() : dive.pop();
            if (branch.bound >= incumbent.cutoff()) {
                continue;
            }
            branches++;
            Mix mix = relaxation.solve(branch);
            rootPrices = root.prices;
            if (mix != null) {
                local.catchUp(mix.rounded());
                enqueue(mix.split());
            }
        }
    }

    boolean isComplete() {
        return dive.isEmpty() && waiting.isEmpty();
    }

    Incumbent incumbent() {
        return incumbent;
    }

    double lowerBound() {
        return incumbent.lowerBound(Stream.concat(dive.stream(), waiting.stream())
                .mapToDouble(branch -> branch.bound)
                .min()
                .orElse(Double.POSITIVE_INFINITY));
    }

    double[] rootPrices() {
        return rootPrices;
    }

    int branches() {
        return branches;
    }

    private void enqueue(List<Branch> children) {
        Branch first = children.get(0);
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
