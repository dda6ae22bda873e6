package dev.headroom.model.simplex;

import dev.headroom.model.linear.IntList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A linear program in two layers: columns add to a few <em>quantities</em>, and rows bound linear functions of those.
 * A dense row, such as a line's shift factors, is then shared and never multiplied out. Quantities come in blocks of one
 * width, and a column keeps to one block, so work is spent only on the blocks that a step touches.
 *
 * <p>Columns and rows are both <em>variables</em>, numbered together. A row's variable is minus its value. Every bound
 * is finite, which makes any basis a valid start for the dual method.
 */
public final class LinearProgram {
    private record RowRun(int row, LinearRow.Run run) {}

    /** A single term of a row, in the chain of its quantity. */
    private record RowTerm(
            int row, double coefficient, @Nullable RowTerm next) {}

    /** What each quantity is when every column is 0. */
    public final double[] constant;

    final int width;
    final IntList[] columnsOfBlock;
    final List<LinearRow> rows = new ArrayList<>();
    final IntList variableOfRow = new IntList();
    int variables;
    double[] lower = new double[0];
    double[] upper = new double[0];
    double[] cost = new double[0];
    double[] nudge = new double[0];

    /** By variable; -1 for a column. */
    int[] rowOf = new int[0];

    /** The variables that the next solve should begin with in its basis. */
    final BitSet suggested = new BitSet();

    /** Rises whenever a cost changes. */
    int costVersion;

    private final List<List<RowRun>> runsOfBlock = new ArrayList<>();
    private final @Nullable RowTerm[] termsOfQuantity;
    private int[] start = new int[1];
    private int[] quantity = new int[1024];
    private double[] coefficient = new double[1024];

    public LinearProgram(int blocks, int width) {
        this.width = width;
        constant = new double[Math.multiplyExact(blocks, width)];
        termsOfQuantity = new RowTerm[constant.length];
        columnsOfBlock = new IntList[blocks];
        for (int block = 0; block < blocks; block++) {
            columnsOfBlock[block] = new IntList();
            runsOfBlock.add(new ArrayList<>());
        }
    }

    /**
     * Adds a column, whose entries must follow at once.
     *
     * @param tieBreak a tiny cost that chooses among equally cheap answers, and is no part of the objective
     */
    public int column(int block, double least, double most, double unitCost, double tieBreak, boolean basic) {
        int column = variable(-1, basic);
        bound(column, least, most);
        cost[column] = unitCost;
        nudge[column] = tieBreak;
        columnsOfBlock[block].add(column);
        return column;
    }

    /** Makes the newest column add to a quantity. */
    public void entry(int toQuantity, double perUnit) {
        int slot = start[variables]++;
        if (slot == quantity.length) {
            quantity = Arrays.copyOf(quantity, 2 * slot);
            coefficient = Arrays.copyOf(coefficient, 2 * slot);
        }
        quantity[slot] = toQuantity;
        coefficient[slot] = perUnit;
    }

    /** Adds a row and returns its variable; {@code tight} guesses that it will be at a bound. */
    public int row(LinearRow row, double least, double most, boolean tight) {
        int index = rows.size();
        int variable = variable(index, !tight);
        bound(variable, least, most);
        rows.add(row);
        variableOfRow.add(variable);
        for (LinearRow.Term term : row.terms) {
            termsOfQuantity[term.quantity()] = new RowTerm(index, term.coefficient(), termsOfQuantity[term.quantity()]);
        }
        for (LinearRow.Run run : row.runs) {
            runsOfBlock.get(run.first() / width).add(new RowRun(index, run));
        }
        return variable;
    }

    /** Bounds a column, or a row's value. */
    public void bound(int variable, double least, double most) {
        boolean row = isRow(variable);
        lower[variable] = row ? -most : least;
        upper[variable] = row ? -least : most;
    }

    public void price(int column, double unitCost) {
        cost[column] = unitCost;
        costVersion++;
    }

    public boolean isRow(int variable) {
        return rowOf[variable] >= 0;
    }

    public long retainedBytes() {
        return 32L * constant.length + 12L * quantity.length + 120L * lower.length + 400L * rows.size();
    }

    private int variable(int row, boolean basic) {
        if (variables == lower.length) {
            int room = 2 * variables + 1024;
            lower = Arrays.copyOf(lower, room);
            upper = Arrays.copyOf(upper, room);
            cost = Arrays.copyOf(cost, room);
            nudge = Arrays.copyOf(nudge, room);
            rowOf = Arrays.copyOf(rowOf, room);
            start = Arrays.copyOf(start, room + 1);
        }
        rowOf[variables] = row;
        if (basic) {
            suggested.set(variables);
        }
        start[variables + 1] = start[variables];
        return variables++;
    }

    /** What the column earns at these prices of the quantities. */
    double earning(int column, double[] prices) {
        double sum = 0;
        for (int k = start[column], end = start[column + 1]; k < end; k++) {
            sum += coefficient[k] * prices[quantity[k]];
        }
        return sum;
    }

    void addToQuantities(int column, double amount, double[] quantities) {
        for (int k = start[column], end = start[column + 1]; k < end; k++) {
            quantities[quantity[k]] += amount * coefficient[k];
        }
    }

    /** Adds a multiple of the variable's column of the whole matrix, and lists the rows it touches, some twice. */
    void addToRows(int variable, double amount, double[] byRow, @Nullable IntList touched) {
        if (isRow(variable)) {
            add(rowOf[variable], amount, byRow, touched);
        }
        for (int k = start[variable], end = start[variable + 1]; k < end; k++) {
            int own = quantity[k];
            double scaled = amount * coefficient[k];
            for (RowTerm term = termsOfQuantity[own]; term != null; term = term.next) {
                add(term.row, scaled * term.coefficient, byRow, touched);
            }
            for (RowRun each : runsOfBlock.get(own / width)) {
                int place = own - each.run.first();
                if (place >= 0 && place < each.run.length()) {
                    add(each.row, scaled * each.run.scale() * each.run.values()[place], byRow, touched);
                }
            }
        }
    }

    /** Adds a multiple of a row to the quantities' prices, and marks the blocks that it touches. */
    void addToPrices(int row, double amount, double[] prices, boolean[] blocks) {
        LinearRow own = rows.get(row);
        for (LinearRow.Term term : own.terms) {
            prices[term.quantity()] += amount * term.coefficient();
            blocks[term.quantity() / width] = true;
        }
        for (LinearRow.Run run : own.runs) {
            double scaled = amount * run.scale();
            double[] values = run.values();
            for (int i = 0, first = run.first(), length = run.length(); i < length; i++) {
                prices[first + i] += scaled * values[i];
            }
            blocks[run.first() / width] = true;
        }
    }

    private static void add(int row, double amount, double[] byRow, @Nullable IntList touched) {
        if (touched != null && byRow[row] == 0) {
            touched.add(row);
        }
        byRow[row] += amount;
    }
}
