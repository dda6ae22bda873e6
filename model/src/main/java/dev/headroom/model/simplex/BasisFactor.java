package dev.headroom.model.simplex;

import dev.headroom.model.linear.IntList;
import java.util.BitSet;
import java.util.List;

/**
 * The LU factors of a basis, and the exchanges made since. A basic variable stands at the row of its pivot, so a solve
 * works in place.
 */
final class BasisFactor {
    private static final double NEGLIGIBLE = 1e-13;
    private static final int MOST_EXCHANGES = 100;

    /** By place. */
    int[] basic = new int[0];

    private final IntList pivotRows = new IntList();
    private final IntList unitRows = new IntList();
    private final IntList lowerRows = new IntList();
    private final IntList exchangeRows = new IntList();
    private final SparseVectors lower = new SparseVectors();
    private final SparseVectors upperColumns = new SparseVectors();
    private final SparseVectors upperRows = new SparseVectors();
    private final SparseVectors exchanges = new SparseVectors();
    private final double[] exchangePivots = new double[MOST_EXCHANGES];
    private double[] pivots = new double[0];

    /** Factors as many of the wanted variables as are independent, and fills up with rows' own variables. */
    void factor(LinearProgram program, BitSet wanted) {
        int size = program.rows.size();
        basic = program.variableOfRow.toArray();
        boolean[] taken = new boolean[size];
        for (int row = 0; row < size; row++) {
            taken[row] = wanted.get(basic[row]);
        }
        Elimination elimination = new Elimination(taken);
        double[] dense = new double[size];
        IntList touched = new IntList();
        for (int variable = wanted.nextSetBit(0); variable >= 0; variable = wanted.nextSetBit(variable + 1)) {
            if (!program.isRow(variable)) {
                touched.truncate(0);
                program.addToRows(variable, 1, dense, touched);
                elimination.add(variable, dense, touched);
            }
        }
        elimination.run();
        List.of(pivotRows, unitRows, lowerRows, exchangeRows).forEach(list -> list.truncate(0));
        List.of(lower, upperColumns, exchanges).forEach(SparseVectors::clear);
        pivots = new double[elimination.pivoted.size()];
        elimination.pivoted.forEach(this::keep);
        upperRows.transpose(upperColumns, pivotRows, size);
        for (int row = 0; row < size; row++) {
            if (program.isRow(basic[row])) {
                unitRows.add(row);
            }
        }
    }

    private void keep(Elimination.Column column) {
        basic[column.pivotRow] = column.variable;
        pivots[pivotRows.size()] = column.pivot;
        pivotRows.add(column.pivotRow);
        if (column.open > 0) {
            lowerRows.add(column.pivotRow);
            lower.open();
        }
        upperColumns.open();
        for (int k = 0; k < column.size; k++) {
            if (k < column.open) {
                lower.add(column.rows[k], column.values[k] / column.pivot);
            } else if (Math.abs(column.values[k]) > NEGLIGIBLE) {
                upperColumns.add(column.rows[k], column.values[k]);
            }
        }
    }

    /** Turns a column of the matrix into its weights on the basis. */
    void solve(double[] x) {
        for (int step = 0; step < lower.count; step++) {
            double value = x[lowerRows.get(step)];
            if (Math.abs(value) > NEGLIGIBLE) {
                lower.subtractFrom(x, value, step);
            }
        }
        for (int step = pivots.length - 1; step >= 0; step--) {
            substitute(x, pivotRows.get(step), pivots[step], upperColumns, step);
        }
        for (int step = 0; step < exchanges.count; step++) {
            substitute(x, exchangeRows.get(step), exchangePivots[step], exchanges, step);
        }
    }

    /** Turns values by place into the multiples of the rows that give them. */
    void solveTransposed(double[] y) {
        for (int step = exchanges.count - 1; step >= 0; step--) {
            int row = exchangeRows.get(step);
            y[row] = (y[row] - exchanges.dot(step, y)) / exchangePivots[step];
        }
        for (int k = 0; k < unitRows.size(); k++) {
            substitute(y, unitRows.get(k), 1, upperRows, unitRows.get(k));
        }
        for (int step = 0; step < pivots.length; step++) {
            substitute(y, pivotRows.get(step), pivots[step], upperRows, pivotRows.get(step));
        }
        for (int step = lower.count - 1; step >= 0; step--) {
            y[lowerRows.get(step)] -= lower.dot(step, y);
        }
    }

    private static void substitute(double[] x, int row, double pivot, SparseVectors others, int vector) {
        if (Math.abs(x[row]) > NEGLIGIBLE) {
            x[row] /= pivot;
            others.subtractFrom(x, x[row], vector);
        } else {
            x[row] = 0;
        }
    }

    /** Puts a variable in a place, given its weights on the basis and the places where those are not 0. */
    void exchange(int place, int variable, double[] weights, IntList places) {
        basic[place] = variable;
        exchangePivots[exchanges.count] = weights[place];
        exchangeRows.add(place);
        exchanges.open();
        for (int k = 0; k < places.size(); k++) {
            if (places.get(k) != place) {
                exchanges.add(places.get(k), weights[places.get(k)]);
            }
        }
    }

    /** Whether the exchanges now cost more than factoring again. */
    boolean worn() {
        return exchanges.count == MOST_EXCHANGES
                || exchanges.entries() > 4 * (lower.entries() + upperColumns.entries()) + 20 * basic.length;
    }

    boolean fresh() {
        return exchanges.count == 0;
    }
}
