package dev.headroom.model.surgery;

import dev.headroom.model.Deadline;
import dev.headroom.model.SolveStats;
import dev.headroom.model.Status;
import dev.headroom.model.budget.Budget;
import dev.headroom.model.surgery.search.BlockReadout;
import dev.headroom.model.surgery.search.Blocks;
import dev.headroom.model.surgery.search.BranchAndPrice;
import dev.headroom.model.surgery.search.FewestMoves;
import dev.headroom.model.surgery.search.FirstFit;
import dev.headroom.model.surgery.search.IndexedRoomProblem;
import dev.headroom.model.surgery.search.Shortfall;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * Allocates cases to operating rooms. At the problem's time limit, or at the deadline, it returns its best allocation
 * with a proved lower bound.
 *
 * <p>Each solve starts from the last one's allocation and prices, matched by id. An instance is not thread-safe.
 */
public final class RoomSolver {
    /** The part of the time limit that may go to choosing which cases to leave out. */
    private static final double SHORTFALL_SHARE = 0.2;

    private static final long BYTES_PER_ENTRY = 128;

    private Map<String, String> lastRooms = Map.of();
    private Map<String, Double> lastPrices = Map.of();

    public Allocation solve(RoomProblem problem, Deadline deadline) {
        return revise(problem, Map.of(), 0, deadline);
    }

    /** Leaving a case out counts for its entry in {@code weights}. */
    private Allocation search(IndexedRoomProblem indexed, int[] weights, Budget budget, long began) {
        int[] start = indexed.assignment(lastRooms);
        boolean warm = Arrays.stream(start).anyMatch(room -> room != IndexedRoomProblem.NOWHERE);
        BranchAndPrice search = new BranchAndPrice(indexed, budget);
        search.run(start, startingPrices(indexed));
        int[] best = search.incumbent().assignment();
        Allocation allocation;
        if (best != null) {
            SolveStats stats = SolveStats.since(began, search.branches(), warm);
            allocation =
                    Allocation.found(search.incumbent().cost(), search.lowerBound(), indexed.openRooms(best), stats);
        } else {
            Shortfall shortfall = new Shortfall(indexed, budget.part(SHORTFALL_SHARE), start, weights);
            SolveStats stats = SolveStats.since(began, search.branches() + shortfall.branches(), warm);
            allocation = withoutPlan(indexed, search, shortfall, stats);
        }
        remember(indexed, allocation, search.rootPrices());
        return allocation;
    }

    /**
     * Like {@link #solve}, but moves no case out of its {@code published} room for a trivial gain. If they can all stay
     * at a cost within {@code margin} (a fraction) of the best, they do; otherwise each move must save its share of that
     * margin. The cost and the bound are those of the problem as given.
     */
    public Allocation revise(RoomProblem problem, Map<String, String> published, double margin, Deadline deadline) {
        long began = System.nanoTime();
        Budget budget = new Budget(deadline, problem.timeLimitSeconds());
        if (problem.options().equals(RoomOptions.NONE)) {
            int[] alike = problem.cases().stream().mapToInt(surgery -> 1).toArray();
            return searchNear(IndexedRoomProblem.of(problem), alike, published, margin, budget, began);
        }
        Blocks blocks = new Blocks(problem);
        Map<String, String> before = blocks.roomByBlock(published);
        Allocation searched = searchNear(blocks.problem(), blocks.weights(), before, margin, budget, began);
        return new BlockReadout(blocks, searched, before).allocation();
    }

    private Allocation searchNear(
            IndexedRoomProblem indexed,
            int[] weights,
            Map<String, String> published,
            double margin,
            Budget budget,
            long began) {
        if (published.isEmpty()) {
            return search(indexed, weights, budget, began);
        }
        lastRooms = published;
        Allocation best = search(indexed, weights, budget.part(0.5), began);
        FewestMoves fewest = new FewestMoves(indexed, indexed.assignment(published), budget.part(0.5));
        int[] revised = fewest.nearest(indexed.assignment(best.roomByCase()), margin);
        SolveStats stats =
                SolveStats.since(began, best.solve().iterations(), best.solve().warm());
        List<Allocation.OpenRoom> rooms = indexed.openRooms(revised);
        return best.status().hasPlan()
                ? Allocation.found(indexed.cost(revised), best.lowerBound(), rooms, stats)
                : new Allocation(
                        best.status(),
                        best.message(),
                        best.objective(),
                        best.lowerBound(),
                        rooms,
                        best.unplaced(),
                        stats);
    }

    /** About how much memory the warm start holds. */
    public long retainedBytes() {
        return BYTES_PER_ENTRY * (lastRooms.size() + lastPrices.size());
    }

    private static Allocation withoutPlan(
            IndexedRoomProblem indexed, BranchAndPrice search, Shortfall shortfall, SolveStats stats) {
        if (shortfall.unplaced().isEmpty()) {
            return Allocation.found(
                    indexed.cost(shortfall.assignment()), search.lowerBound(), shortfall.rooms(), stats);
        }
        boolean proved = search.isComplete();
        return new Allocation(
                proved ? Status.INFEASIBLE : Status.FAILED,
                proved
                        ? shortfall.message()
                        : "time ran out with no allocation of every case, and no proof that there is none;"
                                + " raise timeLimitSeconds, or add a room",
                Double.NaN,
                proved ? Double.NaN : search.lowerBound(),
                shortfall.rooms(),
                shortfall.unplaced(),
                stats);
    }

    private double[] startingPrices(IndexedRoomProblem indexed) {
        double[] guess = FirstFit.prices(indexed);
        double[] prices = new double[guess.length];
        Arrays.setAll(prices, j -> lastPrices.getOrDefault(indexed.id(j), guess[j]));
        // Prices from a problem in other units, or with other rooms, would start the search far from its bound.
        double size = Arrays.stream(guess).map(Math::abs).sum();
        double distance = IntStream.range(0, guess.length)
                .mapToDouble(j -> Math.abs(prices[j] - guess[j]))
                .sum();
        return distance <= size ? prices : guess;
    }

    private void remember(IndexedRoomProblem indexed, Allocation allocation, double[] prices) {
        lastRooms = allocation.roomByCase();
        lastPrices = new HashMap<>();
        for (int j = 0; allocation.status().hasPlan() && j < prices.length; j++) {
            lastPrices.put(indexed.id(j), prices[j]);
        }
    }
}
