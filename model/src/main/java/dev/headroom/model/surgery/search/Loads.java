package dev.headroom.model.surgery.search;

import dev.headroom.model.surgery.pricing.Durations;

/** An assignment that is being changed, with running totals that price a move in constant time. */
final class Loads {
    final int[] assignment;

    private final IndexedRoomProblem indexed;
    private final Durations durations;
    private final int[] size;
    private final double[] mean;
    private final double[] variance;
    private final double[] excess;
    /** By room, then by case: the covariance of the case with the room's total. Kept only when there are correlations. */
    private final double[][] shared;

    private double cost;
    private int overloaded;

    Loads(IndexedRoomProblem indexed, int[] start) {
        this.indexed = indexed;
        durations = indexed.durations;
        assignment = indexed.emptyAssignment();
        size = new int[indexed.rooms];
        mean = new double[indexed.rooms];
        variance = new double[indexed.rooms];
        excess = new double[indexed.rooms];
        shared = new double[indexed.rooms][indexed.cases];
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
        double newMean = mean[room];
        double newVariance = variance[room];
        if (joining != IndexedRoomProblem.NOWHERE) {
            newMean += durations.mean[joining];
            newVariance += durations.covariance[joining][joining] + 2 * shared[room][joining];
        }
        if (leaving != IndexedRoomProblem.NOWHERE) {
            double own = durations.covariance[leaving][leaving];
            newMean -= durations.mean[leaving];
            newVariance += durations.correlated ? own - 2 * shared[room][leaving] : -own;
        }
        if (durations.correlated && joining != IndexedRoomProblem.NOWHERE && leaving != IndexedRoomProblem.NOWHERE) {
            newVariance -= 2 * durations.covariance[joining][leaving];
        }
        return Math.max(0, durations.load(newMean, newVariance) - indexed.capacity[room]);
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
        double[] row = durations.covariance[j];
        size[room] += sign;
        mean[room] += sign * durations.mean[j];
        if (durations.correlated) {
            variance[room] += row[j] + 2 * sign * shared[room][j];
            for (int i = 0; i < row.length; i++) {
                shared[room][i] += sign * row[i];
            }
        } else {
            variance[room] += sign * row[j];
        }
        overloaded -= excess[room] > 0 ? 1 : 0;
        excess[room] = excessAfter(room, IndexedRoomProblem.NOWHERE, IndexedRoomProblem.NOWHERE);
        overloaded += excess[room] > 0 ? 1 : 0;
    }
}
