package dev.headroom.model.bounds.choices;

import java.util.Arrays;

/** The cheapest perfect matching of a square matrix, by shortest augmenting paths. */
final class Hungarian {
    private static final int NONE = -1;

    private final double[][] cost;
    private final int size;
    private final double[] rowPrice;
    private final double[] columnPrice;
    private final int[] rowOf;

    private Hungarian(double[][] cost) {
        this.cost = cost;
        size = cost.length;
        rowPrice = new double[size];
        columnPrice = new double[size];
        rowOf = new int[size];
        Arrays.fill(rowOf, NONE);
    }

    static int[] rowOfColumn(double[][] cost) {
        Hungarian matching = new Hungarian(cost);
        for (int row = 0; row < cost.length; row++) {
            matching.add(row);
        }
        return matching.rowOf;
    }

    /** Dijkstra's search from the new row to a free column, on costs less prices. */
    private void add(int newRow) {
        double[] distance = new double[size];
        Arrays.fill(distance, Double.POSITIVE_INFINITY);
        int[] cameFrom = new int[size];
        boolean[] reached = new boolean[size];
        int column = NONE;
        double length = 0;
        for (int row = newRow; row != NONE; row = rowOf[column]) {
            int nearest = NONE;
            for (int c = 0; c < size; c++) {
                if (!reached[c]) {
                    double through = length + cost[row][c] - rowPrice[row] - columnPrice[c];
                    if (through < distance[c]) {
                        distance[c] = through;
                        cameFrom[c] = column;
                    }
                    nearest = nearest == NONE || distance[c] < distance[nearest] ? c : nearest;
                }
            }
            column = nearest;
            length = distance[column];
            reached[column] = true;
        }
        rowPrice[newRow] += length;
        for (int c = 0; c < size; c++) {
            if (reached[c] && c != column) {
                rowPrice[rowOf[c]] += length - distance[c];
                columnPrice[c] -= length - distance[c];
            }
        }
        for (; column != NONE; column = cameFrom[column]) {
            rowOf[column] = cameFrom[column] == NONE ? newRow : rowOf[cameFrom[column]];
        }
    }
}
