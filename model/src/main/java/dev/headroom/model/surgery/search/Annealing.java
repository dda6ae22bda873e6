package dev.headroom.model.surgery.search;

import dev.headroom.model.budget.Budget;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/**
 * Improves an assignment within the rooms that it opens, by moving and swapping cases.
 *
 * <p>Good allocations fill their rooms nearly to the minute, and few moves lead from one to another. So a room may be
 * overloaded, at a price that rises while it stays so and falls while every room fits.
 */
final class Annealing {
    private static final double HOT = 0.2;
    private static final double COLD = 0.02;
    private static final int MOVES_PER_CASE = 8;
    /** A move that costs this many temperatures is never taken. */
    private static final double HOPELESS = 12;

    private final IndexedRoomProblem indexed;
    private final Incumbent incumbent;
    private final Budget budget;
    private final SplittableRandom random = new SplittableRandom(1);
    /** What a typical move changes the cost by. */
    private final double costScale;
    /** The price of a minute of overload at which a typical move's cost and minutes weigh the same. */
    private final double minuteScale;

    Annealing(IndexedRoomProblem indexed, Incumbent incumbent, Budget budget) {
        this.indexed = indexed;
        this.incumbent = incumbent;
        this.budget = budget;
        double spread = IntStream.range(0, indexed.cases)
                .mapToObj(j -> indexed.pricesOf(j).summaryStatistics())
                .mapToDouble(prices -> prices.getAverage() - prices.getMin())
                .average()
                .orElse(0);
        costScale = Math.max(spread, 1e-4 * incumbent.ceiling() / indexed.rooms);
        double minutes = IntStream.range(0, indexed.cases)
                .mapToDouble(indexed::length)
                .average()
                .orElse(0);
        minuteScale = 4 * costScale / Math.max(minutes, 1e-9);
    }

    /** Offers the incumbent whatever it meets on the way. Every case must have a room. */
    void improve(Loads loads, int sweeps) {
        int[] rooms = IntStream.range(0, indexed.rooms).filter(loads::isOpen).toArray();
        double[] penalty = new double[indexed.rooms];
        Arrays.fill(penalty, minuteScale);
        double pace = Math.min(0.1, 10.0 / sweeps);
        incumbent.offer(loads.assignment);
        for (int sweep = 0; sweep < sweeps && rooms.length > 1 && !budget.outOfTime(); sweep++) {
            double temperature = costScale * HOT * Math.pow(COLD / HOT, (double) sweep / sweeps);
            boolean fitted = false;
            for (int move = 0; move < MOVES_PER_CASE * indexed.cases; move++) {
                if (tryMove(loads, rooms, penalty, temperature) && loads.fits()) {
                    fitted = true;
                    if (loads.cost() < incumbent.cutoff()) {
                        incumbent.offer(loads.assignment);
                    }
                }
            }
            for (int r : rooms) {
                double factor = fitted || loads.fits() ? 1 - pace : loads.excess(r) > 0 ? 1 + pace : 1 - pace / 10;
                penalty[r] = Math.max(0.01 * minuteScale, Math.min(1e3 * minuteScale, penalty[r] * factor));
            }
            budget.spend(2L * MOVES_PER_CASE * indexed.cases);
        }
    }

    private boolean tryMove(Loads loads, int[] rooms, double[] penalty, double temperature) {
        int j = random.nextInt(indexed.cases);
        int other = random.nextInt(4) == 0 ? IndexedRoomProblem.NOWHERE : random.nextInt(indexed.cases);
        int from = loads.assignment[j];
        int to = other == IndexedRoomProblem.NOWHERE ? rooms[random.nextInt(rooms.length)] : loads.assignment[other];
        if (from == to
                || !indexed.allowed[to].get(j)
                || (other != IndexedRoomProblem.NOWHERE && !indexed.allowed[from].get(other))) {
            return false;
        }
        double price = loads.costAfter(from, other, j) + loads.costAfter(to, j, other);
        // Loads are dear to work out, and a move may cost too much even if it ends all overload.
        if (price - penalty[from] * loads.excess(from) - penalty[to] * loads.excess(to) > HOPELESS * temperature) {
            return false;
        }
        double change = price
                + penalty[from] * (loads.excessAfter(from, other, j) - loads.excess(from))
                + penalty[to] * (loads.excessAfter(to, j, other) - loads.excess(to));
        if (change > 0 && (change > HOPELESS * temperature || random.nextDouble() > Math.exp(-change / temperature))) {
            return false;
        }
        loads.move(j, to);
        if (other != IndexedRoomProblem.NOWHERE) {
            loads.move(other, from);
        }
        return true;
    }
}
