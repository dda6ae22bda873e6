package dev.headroom.model.surgery.search;

import dev.headroom.model.budget.Budget;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/** Decides when to anneal, and from where: a rounded relaxation or the incumbent, often with one room changed. */
final class LocalSearch {
    private static final double SHARE_OF_WORK = 0.3;
    private static final int MOST_SWEEPS = 3000;
    private static final int TRIES = 30;

    private final IndexedRoomProblem indexed;
    private final Incumbent incumbent;
    private final Budget budget;
    private final Annealing annealing;
    private final SplittableRandom random = new SplittableRandom(1);
    private long steps;
    private int runs;

    LocalSearch(IndexedRoomProblem indexed, Incumbent incumbent, Budget budget) {
        this.indexed = indexed;
        this.incumbent = incumbent;
        this.budget = budget;
        annealing = new Annealing(indexed, incumbent, budget);
    }

    void begin(int[] start) {
        annealing.improve(FirstFit.complete(indexed, start, true), 100);
    }

    /** Works until it has had its share. */
    void catchUp(int[] rounded) {
        for (int turn = 0; steps <= SHARE_OF_WORK * budget.steps() && !budget.outOfTime(); turn++) {
            long before = budget.steps();
            int[] best = incumbent.assignment();
            int[] base = turn > 0 && best != null && random.nextBoolean() ? best : rounded;
            // Runs grow longer as the search does: an easy problem should not wait for them.
            int sweeps = Math.min(MOST_SWEEPS, 3 * indexed.cases + 5 * runs++);
            for (int attempt = 0; attempt < TRIES; attempt++) {
                boolean asItIs = attempt == 0 && (turn == 0 || random.nextInt(4) == 0);
                Loads loads = FirstFit.complete(indexed, asItIs ? base : changed(base), false);
                budget.spend((long) indexed.cases * indexed.rooms);
                if (leastCost(loads) < incumbent.cutoff()) {
                    annealing.improve(loads, sweeps);
                    break;
                }
            }
            steps += budget.steps() - before;
        }
    }

    private int[] changed(int[] base) {
        if (random.nextInt(8) > 0) {
            return withOneRoomChanged(base);
        }
        // The relaxation picks the shortest rooms that a fractional packing fits. A whole one may need longer ones.
        Comparator<Integer> longestFirst = Comparator.comparingDouble(r -> -indexed.capacity[r]);
        List<Integer> used = Arrays.stream(base)
                .filter(r -> r != IndexedRoomProblem.NOWHERE)
                .distinct()
                .boxed()
                .sorted(longestFirst)
                .toList();
        List<Integer> all = new ArrayList<>(
                IntStream.range(0, indexed.rooms).boxed().sorted(longestFirst).toList());
        if (all.size() > used.size() && random.nextBoolean()) {
            all.remove(random.nextInt(all.size()));
        }
        int[] changed = indexed.emptyAssignment();
        for (int j = 0; j < base.length; j++) {
            int room =
                    base[j] == IndexedRoomProblem.NOWHERE ? IndexedRoomProblem.NOWHERE : all.get(used.indexOf(base[j]));
            changed[j] = room != IndexedRoomProblem.NOWHERE && indexed.allowed[room].get(j)
                    ? room
                    : IndexedRoomProblem.NOWHERE;
        }
        return changed;
    }

    /** Closes a room, and hands its cases to a closed room or to none. */
    private int[] withOneRoomChanged(int[] base) {
        int closing = base[random.nextInt(base.length)];
        int opening = random.nextInt(indexed.rooms);
        boolean handOver = IndexedRoomProblem.members(base, opening).length == 0;
        int[] changed = base.clone();
        for (int j : IndexedRoomProblem.members(base, closing)) {
            changed[j] = handOver && indexed.allowed[opening].get(j) ? opening : IndexedRoomProblem.NOWHERE;
        }
        return changed;
    }

    /** The cost of these open rooms if capacity were no object. */
    private double leastCost(Loads loads) {
        double[] cheapest = new double[indexed.cases];
        Arrays.fill(cheapest, Double.POSITIVE_INFINITY);
        double total = 0;
        for (int r = 0; r < indexed.rooms; r++) {
            if (loads.isOpen(r)) {
                total += indexed.openCost[r];
                for (int j = indexed.allowed[r].nextSetBit(0); j >= 0; j = indexed.allowed[r].nextSetBit(j + 1)) {
                    cheapest[j] = Math.min(cheapest[j], indexed.cost[r][j]);
                }
            }
        }
        return total + Arrays.stream(cheapest).sum();
    }
}
