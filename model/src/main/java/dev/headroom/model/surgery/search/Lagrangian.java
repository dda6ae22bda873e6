package dev.headroom.model.surgery.search;

import dev.headroom.model.surgery.pricing.Knapsack;
import dev.headroom.model.surgery.pricing.RoomGroup;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;

/**
 * The problem with "each case is in exactly one room" priced instead of required. It falls apart into one knapsack for
 * each room and a choice of the rooms that pay best, and its value is a lower bound at any prices.
 */
final class Lagrangian {
    final double[] prices;
    /** Proved. */
    final double bound;
    /** The value of the sets that were found; above {@link #bound} only when a knapsack search was cut short. */
    final double estimate;

    private final SearchNode branch;
    private final double priceTotal;
    /** By room: at most its cost when open, less the prices that its cases earn. */
    private final double[] leastValue;

    /** Leaves each group's best set in its {@code lastBest}. */
    Lagrangian(SearchNode branch, List<RoomGroup> groups, double[] prices, Knapsack[] knapsacks, int patience) {
        this.branch = branch;
        this.prices = prices;
        IndexedRoomProblem indexed = branch.indexed;
        double total = 0;
        for (int j = 0; j < indexed.cases; j++) {
            total += branch.assignment[j] == IndexedRoomProblem.NOWHERE ? prices[j] : 0;
        }
        priceTotal = total;
        leastValue = new double[indexed.rooms];
        double[] foundValue = new double[indexed.rooms];
        double[] profit = new double[indexed.cases];
        for (RoomGroup group : groups) {
            int room = group.first();
            for (int j = 0; j < profit.length; j++) {
                profit[j] = prices[j] - indexed.cost[room][j];
            }
            var filling = knapsacks[room].fill(indexed.capacity[room], group, profit, patience);
            group.lastBest = filling.cases();
            double base = indexed.cost(room, group.fixed);
            for (int r : group.rooms) {
                leastValue[r] = base - filling.ceiling();
                foundValue[r] = base - (Double.isFinite(filling.profit()) ? filling.profit() : 0);
            }
        }
        bound = choose(leastValue, IndexedRoomProblem.NOWHERE, IndexedRoomProblem.NOWHERE);
        estimate = choose(foundValue, IndexedRoomProblem.NOWHERE, IndexedRoomProblem.NOWHERE);
    }

    /** The rooms that the bound opens, for a branch that has decided nothing about their number. */
    boolean opens(int room) {
        return branch.open.get(room) || leastValue[room] < 0;
    }

    /** Takes every decision whose opposite would lift the bound to the cutoff. */
    void tighten(double cutoff) {
        IndexedRoomProblem indexed = branch.indexed;
        for (int r = branch.closed.nextClearBit(0); r < indexed.rooms; r = branch.closed.nextClearBit(r + 1)) {
            double ifOpen = choose(leastValue, r, IndexedRoomProblem.NOWHERE);
            if (!branch.open.get(r) && ifOpen >= cutoff) {
                branch.close(r);
            } else if (!branch.open.get(r) && choose(leastValue, IndexedRoomProblem.NOWHERE, r) >= cutoff) {
                branch.open.set(r);
            }
            BitSet free = branch.free[r];
            for (int j = free.nextSetBit(0); j >= 0; j = free.nextSetBit(j + 1)) {
                // Without j the set still fits, unless j relieves it; so j's loss comes on top of the room's best.
                if (indexed.durations[r].relief(j) == 0 && ifOpen + indexed.cost[r][j] - prices[j] >= cutoff) {
                    free.clear(j);
                }
            }
        }
    }

    /** The best choice of rooms that the branch allows, with one more room open or closed. */
    private double choose(double[] value, int opened, int closed) {
        double[] optional = new double[value.length];
        int options = 0;
        int taken = 0;
        double total = priceTotal;
        for (int r = 0; r < value.length; r++) {
            if (branch.open.get(r) || r == opened) {
                total += value[r];
                taken++;
            } else if (!branch.closed.get(r) && r != closed) {
                optional[options++] = value[r];
            }
        }
        Arrays.sort(optional, 0, options);
        for (int i = 0;
                i < options && taken < branch.mostRooms && (taken < branch.fewestRooms || optional[i] < 0);
                i++) {
            total += optional[i];
            taken++;
        }
        return taken < branch.fewestRooms || taken > branch.mostRooms ? Double.POSITIVE_INFINITY : total;
    }
}
