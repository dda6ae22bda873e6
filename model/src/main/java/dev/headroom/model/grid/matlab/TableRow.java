package dev.headroom.model.grid.matlab;

import dev.headroom.model.InvalidInputException;

/** A row of one of a case's tables, which knows where it stands. Columns count from 1, as in MATPOWER's manual. */
public final class TableRow {
    private static final double LARGEST = 1e12;

    private final String table;
    private final int index;
    private final int line;
    private final double[] values;

    TableRow(String table, int index, int line, double[] values) {
        this.table = table;
        this.index = index;
        this.line = line;
        this.values = values;
    }

    public int index() {
        return index;
    }

    int width() {
        return values.length;
    }

    /** The value as it was written, of a column that the row has. */
    double raw(int column) {
        return values[column - 1];
    }

    void set(int column, double value) {
        values[column - 1] = value;
    }

    /** A value that may be infinite. */
    public double limit(int column, String name) {
        if (column > values.length) {
            throw refused("has " + values.length + " values; " + name + " is column " + column + ", so add it");
        }
        double value = values[column - 1];
        if (Double.isNaN(value)) {
            throw refused(name, value, "give a number");
        }
        return Math.abs(value) > LARGEST ? value * Double.POSITIVE_INFINITY : value;
    }

    /** A value that may be infinite, of a column that short rows lack or leave as NaN. */
    public double optional(int column, double otherwise) {
        return column > values.length || Double.isNaN(values[column - 1]) ? otherwise : limit(column, "");
    }

    public double number(int column, String name) {
        if (Double.isInfinite(limit(column, name))) {
            throw refused(name, values[column - 1], "give a number from -1e12 to 1e12");
        }
        return values[column - 1];
    }

    public int whole(int column, String name) {
        double value = number(column, name);
        if (value < 0 || value != (int) value) {
            throw refused(name, value, "give a whole number from 0 to " + Integer.MAX_VALUE);
        }
        return (int) value;
    }

    public InvalidInputException refused(String name, double value, String fix) {
        return new InvalidInputException(place() + ", " + name, value, fix);
    }

    public InvalidInputException refused(String complaint) {
        return new InvalidInputException(place(), complaint);
    }

    private String place() {
        return Statement.place(line) + ": " + table + " row " + index;
    }
}
