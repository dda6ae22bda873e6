package dev.headroom.model.grid.matlab;

/** The value of a MATLAB expression: a matrix, stored row after row. A number is one row of one column. */
final class Cells {
    final int rows;
    final int columns;
    final double[] values;

    Cells(int rows, int columns) {
        this.rows = rows;
        this.columns = columns;
        values = new double[rows * columns];
    }

    static Cells of(double number) {
        Cells cells = new Cells(1, 1);
        cells.values[0] = number;
        return cells;
    }

    boolean single() {
        return values.length == 1;
    }

    double number() throws NotUnderstood {
        if (!single()) {
            throw new NotUnderstood(shape() + " values stand where one number is needed");
        }
        return values[0];
    }

    boolean truth() throws NotUnderstood {
        if (Double.isNaN(number())) {
            throw new NotUnderstood("NaN is neither true nor false");
        }
        return number() != 0;
    }

    /** A single number stands for every cell. */
    double at(int cell) {
        return values[single() ? 0 : cell];
    }

    String shape() {
        return rows + " by " + columns;
    }
}
