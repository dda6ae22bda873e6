package dev.headroom.model.surgery.search;

import dev.headroom.model.surgery.pricing.RunningLoad;
import java.util.Arrays;

/** An assignment that is being changed, with running totals that price a move quickly. */
final class Loads {
    final int[] assignment;

    private final IndexedRoomProblem indexed;
    private final int[] size;
    private final RunningLoad[] totals;
    private final double[] excess;

    private double cost;
    private int overloaded;

    Loads(IndexedRoomProblem indexed, int[] start) {
        this.indexed = indexed;

        assignment = indexed.emptyAssignment();
        size = new int[indexed.rooms];
        excess = new double[indexed.rooms];
        totals = new RunningLoad[indexed.rooms];
        Arrays.setAll(totals, r -> indexed.durations[r].runningLoad(indexed.capacity[r]));
        for (int j = 0; j < start.length; j++) {
            if (start[j] != IndexedRoomProblem.NOWHERE) {
                move(j, start[j]);
            }
        }
    }

    double cost() {
        return cost;
    }

    boolean fits() {
        return overloaded == 0;
    }

    boolean isOpen(int room) {
        return size[room] > 0;
    }

    /** The minutes by which the room's load passes its capacity, or 0. */
    double excess(int room) {
        return excess[room];
    }

    /** The room's excess if one case joined and another left; either may be {@link IndexedRoomProblem#NOWHERE}. */
    double excessAfter(int room, int joining, int leaving) {
        return totals[room].excessAfter(joining, leaving);
    }

    /** What the room would cost more if one case joined and another left. */
    double costAfter(int room, int joining, int leaving) {
        if (leaving == IndexedRoomProblem.NOWHERE) {
            return indexed.cost[room][joining] + (size[room] == 0 ? indexed.openCost[room] : 0);
        }
        if (joining == IndexedRoomProblem.NOWHERE) {
            return -indexed.cost[room][leaving] - (size[room] == 1 ? indexed.openCost[room] : 0);
        }
        return indexed.cost[room][joining] - indexed.cost[room][leaving];
    }

    void move(int j, int room) {
        if (assignment[j] != IndexedRoomProblem.NOWHERE) {
            cost += costAfter(assignment[j], IndexedRoomProblem.NOWHERE, j);
            change(assignment[j], j, -1);
        }
        cost += costAfter(room, j, IndexedRoomProblem.NOWHERE);
        change(room, j, 1);
        assignment[j] = room;
    }

    private void change(int room, int j, int sign) {
        size[room] += sign;
        totals[room].change(j, sign);
        overloaded -= excess[room] > 0 ? 1 : 0;
        excess[room] = excessAfter(room, IndexedRoomProblem.NOWHERE, IndexedRoomProblem.NOWHERE);
        overloaded += excess[room] > 0 ? 1 : 0;
    }
}
