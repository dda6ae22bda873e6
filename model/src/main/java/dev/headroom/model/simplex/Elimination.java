package dev.headroom.model.simplex;

import dev.headroom.model.linear.IntList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Gaussian elimination on sparse columns, with pivots chosen by Markowitz's rule. Columns that depend on the others
 * are left without a pivot, so any guess of a basis will do.
 */
final class Elimination {
    private static final double NEGLIGIBLE = 1e-13;
    private static final double SMALLEST_PIVOT = 1e-9;
    private static final double THRESHOLD = 0.1;
    private static final int COLUMNS_TRIED = 4;

    /** A column's entries. The first {@code open} are in rows that have had no pivot; the rest are the upper factor's. */
    static final class Column {
        final int variable;
        int[] rows;
        double[] values;
        int open;
        int size;
        int pivotRow = -1;
        double pivot;
        private boolean done;

        Column(int variable, int room) {
            this.variable = variable;
            rows = new int[room + 2];
            values = new double[room + 2];
        }

        private void add(int row, double value, boolean isOpen) {
            if (size == rows.length) {
                rows = Arrays.copyOf(rows, 2 * size);
                values = Arrays.copyOf(values, 2 * size);
            }
            rows[size] = row;
            values[size++] = value;
            if (isOpen) {
                swap(size - 1, open++);
            }
        }

        private int find(int row) {
            int at = 0;
            while (rows[at] != row) {
                at++;
            }
            return at;
        }

        private void swap(int i, int j) {
            int row = rows[i];
            rows[i] = rows[j];
            rows[j] = row;
            double value = values[i];
            values[i] = values[j];
            values[j] = value;
        }

        private double largest() {
            double largest = 0;
            for (int k = 0; k < open; k++) {
                largest = Math.max(largest, Math.abs(values[k]));
            }
            return largest;
        }
    }

    /** In the order of their pivots. The open entries of each, over its pivot, are a column of the lower factor. */
    final List<Column> pivoted = new ArrayList<>();

    private final boolean[] taken;
    private final int[] rowCount;
    private final int[] slot;
    private final @Nullable IntList[] columnsOfRow;
    private final List<Column> columns = new ArrayList<>();

    /** By open entries. A column is filed again whenever that number changes, and old filings are passed over. */
    private final List<IntList> byCount = new ArrayList<>();

    private final IntList singleRows = new IntList();

    /** {@code taken} marks the rows that their own variables already stand for. */
    Elimination(boolean[] taken) {
        this.taken = taken;
        rowCount = new int[taken.length];
        slot = new int[taken.length];
        columnsOfRow = new IntList[taken.length];
    }

    /** Takes a column out of {@code dense}, which it leaves all 0. */
    void add(int variable, double[] dense, IntList touched) {
        Column column = new Column(variable, touched.size());
        for (int k = 0; k < touched.size(); k++) {
            int row = touched.get(k);
            if (Math.abs(dense[row]) > NEGLIGIBLE) {
                column.add(row, dense[row], !taken[row]);
                if (!taken[row]) {
                    link(row, columns.size());
                }
            }
            dense[row] = 0;
        }
        columns.add(column);
        file(columns.size() - 1);
    }

    void run() {
        for (int row = 0; row < rowCount.length; row++) {
            if (rowCount[row] == 1) {
                singleRows.add(row);
            }
        }
        boolean more = true;
        while (more) {
            more = pivotAmongShortest(1) || pivotOnSingleRow() || pivotAmongShortest(Integer.MAX_VALUE);
        }
    }

    private boolean pivotOnSingleRow() {
        while (singleRows.size() > 0) {
            int row = singleRows.pop();
            IntList holders = holders(row);
            for (int k = 0; rowCount[row] == 1 && !taken[row] && k < holders.size(); k++) {
                Column column = columns.get(holders.get(k));
                int at = column.done ? -1 : column.find(row);
                if (at >= 0 && Math.abs(column.values[at]) > Math.max(SMALLEST_PIVOT, THRESHOLD * column.largest())) {
                    eliminate(column, at);
                    return true;
                }
            }
        }
        return false;
    }

    private boolean pivotAmongShortest(int mostEntries) {
        Column best = null;
        int bestAt = -1;
        double leastFill = Double.POSITIVE_INFINITY;
        int tried = 0;
        for (int count = 1; count < byCount.size() && count <= mostEntries; count++) {
            IntList filed = byCount.get(count);
            for (int k = filed.size() - 1; k >= 0 && tried < COLUMNS_TRIED && leastFill >= 1; k--) {
                Column column = columns.get(filed.get(k));
                double largest = column.done || column.open != count ? 0 : column.largest();
                if (largest <= SMALLEST_PIVOT) {
                    filed.set(k, filed.get(filed.size() - 1));
                    filed.pop();
                    continue;
                }
                tried++;
                for (int at = 0; at < count; at++) {
                    double size = Math.abs(column.values[at]) / largest;
                    double fill = (count - 1.0) * (rowCount[column.rows[at]] - 1) + 1 - size;
                    if (size >= THRESHOLD && fill < leastFill) {
                        best = column;
                        bestAt = at;
                        leastFill = fill;
                    }
                }
            }
            if (tried == COLUMNS_TRIED || leastFill < 1) {
                break;
            }
        }
        if (best != null) {
            eliminate(best, bestAt);
        }
        return best != null;
    }

    private void eliminate(Column column, int at) {
        int row = column.rows[at];
        column.done = true;
        column.pivotRow = row;
        column.pivot = column.values[at];
        column.swap(at, --column.open);
        column.swap(column.open, --column.size);
        taken[row] = true;
        pivoted.add(column);
        IntList holders = holders(row);
        for (int k = 0; k < holders.size(); k++) {
            Column other = columns.get(holders.get(k));
            if (!other.done) {
                other.swap(other.find(row), --other.open);
                subtract(column, other.values[other.open] / column.pivot, holders.get(k));
                file(holders.get(k));
            }
        }
        for (int k = 0; k < column.open; k++) {
            if (--rowCount[column.rows[k]] == 1) {
                singleRows.add(column.rows[k]);
            }
        }
    }

    private void subtract(Column column, double multiple, int target) {
        if (column.open == 0 || Math.abs(multiple) <= NEGLIGIBLE) {
            return;
        }
        Column other = columns.get(target);
        for (int k = 0; k < other.open; k++) {
            slot[other.rows[k]] = k + 1;
        }
        for (int k = 0; k < column.open; k++) {
            int row = column.rows[k];
            if (slot[row] > 0) {
                other.values[slot[row] - 1] -= multiple * column.values[k];
            } else {
                other.add(row, -multiple * column.values[k], true);
                link(row, target);
            }
        }
        for (int k = 0; k < other.open; k++) {
            slot[other.rows[k]] = 0;
        }
    }

    private void link(int row, int column) {
        holders(row).add(column);
        rowCount[row]++;
    }

    private IntList holders(int row) {
        IntList holders = columnsOfRow[row];
        if (holders == null) {
            holders = new IntList();
            columnsOfRow[row] = holders;
        }
        return holders;
    }

    private void file(int column) {
        int count = columns.get(column).open;
        while (byCount.size() <= count) {
            byCount.add(new IntList());
        }
        byCount.get(count).add(column);
    }
}
