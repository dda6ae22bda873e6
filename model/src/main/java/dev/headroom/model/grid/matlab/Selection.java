package dev.headroom.model.grid.matlab;

import java.util.List;

/** The cells of a table at some of its rows and columns. */
final class Selection {
    private final List<TableRow> table;
    private final int[] rows;
    private final int[] columns;

    /** Rows and columns count from 1. */
    Selection(List<TableRow> table, Cells rows, Cells columns, CaseScope scope) throws NotUnderstood {
        scope.spend((long) rows.values.length * columns.values.length);
        this.table = table;
        this.rows = places("row", rows, table.size());
        int width = Integer.MAX_VALUE;
        for (int row : this.rows) {
            width = Math.min(width, table.get(row - 1).width());
        }
        this.columns = places("column", columns, width);
    }

    private static int[] places(String what, Cells given, int most) throws NotUnderstood {
        if (given.rows > 1 && given.columns > 1) {
            throw new NotUnderstood(given.shape() + " values stand where a list of " + what + "s is needed");
        }
        int[] places = new int[given.values.length];
        for (int i = 0; i < places.length; i++) {
            double value = given.values[i];
            places[i] = (int) value;
            if (value != places[i] || value < 1 || value > most) {
                String shown = value == places[i] ? Integer.toString(places[i]) : Double.toString(value);
                throw new NotUnderstood("the table has no " + what + " " + shown + ", only 1 to " + most);
            }
        }
        return places;
    }

    Cells read() {
        Cells cells = new Cells(rows.length, columns.length);
        int cell = 0;
        for (int row : rows) {
            for (int column : columns) {
                cells.values[cell++] = table.get(row - 1).raw(column);
            }
        }
        return cells;
    }

    void write(Cells cells) throws NotUnderstood {
        boolean sameShape = cells.rows == rows.length && cells.columns == columns.length;
        boolean sameList = Math.min(cells.rows, cells.columns) == 1
                && Math.min(rows.length, columns.length) == 1
                && cells.values.length == rows.length * columns.length;
        if (!cells.single() && !sameShape && !sameList) {
            throw new NotUnderstood(cells.shape() + " values do not fit " + rows.length + " by " + columns.length);
        }
        int cell = 0;
        for (int row : rows) {
            for (int column : columns) {
                table.get(row - 1).set(column, cells.at(cell++));
            }
        }
    }
}
