package dev.headroom.model.surgery.search;

import dev.headroom.model.budget.Budget;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * A primal simplex method for {@code min c'x, Ax = b, x >= 0}, where each column is ones, or minus ones, in a few rows.
 *
 * <p>It keeps its basis while columns are added and costs change, which is what column generation needs. Its answers
 * only steer the search: no bound and no allocation rests on its accuracy.
 */
final class Simplex {
    private static final double SMALLEST_PIVOT = 1e-7;
    private static final int PIVOTS_BETWEEN_INVERSIONS = 1000;

    /** A variable. */
    static final class Column {
        final int[] rows;
        final double sign;
        double cost;
        private int position = -1;

        Column(int[] rows, double sign, double cost) {
            this.rows = rows;
            this.sign = sign;
            this.cost = cost;
        }
    }

    private final int size;
    private final double[] rightSide;
    private final Budget budget;
    private final List<Column> columns = new ArrayList<>();
    private final Column[] units;
    private final Column[] basis;
    /** The basis's inverse, by columns. */
    private final double[][] inverse;

    private final double[] values;
    private final double[] duals;
    private final double[] direction;
    private int pivots;
    private int nextToPrice;

    /** Starts with one unit column for each row, so the right side must be nonnegative. */
    Simplex(double[] rightSide, Budget budget) {
        this.size = rightSide.length;
        this.rightSide = rightSide;
        this.budget = budget;
        units = new Column[size];
        Arrays.setAll(units, row -> add(new int[] {row}, 1, 0));
        basis = units.clone();
        inverse = new double[size][size];
        values = new double[size];
        duals = new double[size];
        direction = new double[size];
        restart();
    }

    Column unit(int row) {
        return units[row];
    }

    Column add(int[] rows, double sign, double cost) {
        Column column = new Column(rows, sign, cost);
        columns.add(column);
        return column;
    }

    /** None of them may be basic. */
    void remove(Set<Column> unwanted) {
        columns.removeAll(unwanted);
    }

    boolean isBasic(Column column) {
        return column.position >= 0;
    }

    double value(Column column) {
        return isBasic(column) ? values[column.position] : 0;
    }

    double dual(int row) {
        return duals[row];
    }

    double reducedCost(Column column) {
        double earned = 0;
        for (int row : column.rows) {
            earned += duals[row];
        }
        return column.cost - column.sign * earned;
    }

    /** Pivots until no reduced cost is below {@code -tolerance}, or for a bounded time. */
    void optimise(double tolerance) {
        if (pivots > PIVOTS_BETWEEN_INVERSIONS) {
            invert();
        }
        computeDuals();
        for (int step = 0; step < 50 * size && (step % 64 != 63 || !budget.outOfTime()); step++) {
            Column entering = entering(tolerance);
            if (entering == null) {
                break;
            }
            computeDirection(entering);
            int leaving = leaving();
            if (leaving < 0) {
                break;
            }
            double reducedCost = reducedCost(entering);
            pivot(entering, leaving);
            for (int row = 0; row < size; row++) {
                duals[row] += reducedCost * inverse[row][leaving];
            }
        }
        computeDuals();
    }

    /** The best of the next few columns, going round until some is good. */
    private @Nullable Column entering(double tolerance) {
        Column best = null;
        double least = -tolerance;
        int priced = 0;
        for (; priced < columns.size() && (best == null || priced < 3 * size); priced++) {
            nextToPrice = nextToPrice + 1 < columns.size() ? nextToPrice + 1 : 0;
            Column column = columns.get(nextToPrice);
            double reducedCost = isBasic(column) ? 0 : reducedCost(column);
            if (reducedCost < least) {
                least = reducedCost;
                best = column;
            }
        }
        budget.spend(priced / 2);
        return best;
    }

    /** Harris's ratio test: of the rows that block at nearly the same step, the one with the largest pivot. */
    private int leaving() {
        double longest = Double.POSITIVE_INFINITY;
        for (int i = 0; i < size; i++) {
            if (direction[i] > SMALLEST_PIVOT) {
                longest = Math.min(longest, (Math.max(0, values[i]) + 1e-10) / direction[i]);
            }
        }
        int leaving = -1;
        double largest = SMALLEST_PIVOT;
        for (int i = 0; i < size; i++) {
            if (direction[i] > largest && values[i] <= longest * direction[i]) {
                largest = direction[i];
                leaving = i;
            }
        }
        return leaving;
    }

    private void computeDirection(Column column) {
        Arrays.fill(direction, 0);
        for (int row : column.rows) {
            addMultiple(direction, column.sign, inverse[row]);
        }
    }

    private void computeDuals() {
        for (int row = 0; row < size; row++) {
            double dual = 0;
            for (int i = 0; i < size; i++) {
                dual += basis[i].cost * inverse[row][i];
            }
            duals[row] = dual;
        }
    }

    private void pivot(Column entering, int position) {
        for (double[] column : inverse) {
            eliminate(column, position);
        }
        eliminate(values, position);
        basis[position].position = -1;
        basis[position] = entering;
        entering.position = position;
        pivots++;
        budget.spend((long) size * size / 50);
    }

    private void eliminate(double[] vector, int position) {
        double step = Math.abs(vector[position]) > 1e-14 ? vector[position] / direction[position] : 0;
        if (step != 0) {
            addMultiple(vector, -step, direction);
        }
        vector[position] = step;
    }

    private static void addMultiple(double[] target, double factor, double[] source) {
        for (int i = 0; i < target.length; i++) {
            target[i] += factor * source[i];
        }
    }

    /** Rebuilds the inverse, to shed the rounding that its updates have gathered. */
    private void invert() {
        Column[] wanted = basis.clone();
        restart();
        boolean[] settled = new boolean[size];
        for (Column column : wanted) {
            if (isBasic(column)) {
                settled[column.position] = true;
            }
        }
        for (Column column : wanted) {
            if (!isBasic(column)) {
                computeDirection(column);
                int position = -1;
                double largest = SMALLEST_PIVOT;
                for (int i = 0; i < size; i++) {
                    if (!settled[i] && Math.abs(direction[i]) > largest) {
                        largest = Math.abs(direction[i]);
                        position = i;
                    }
                }
                if (position < 0) {
                    restart();
                    return;
                }
                pivot(column, position);
                settled[position] = true;
            }
        }
        pivots = 0;
    }

    private void restart() {
        for (Column column : basis) {
            column.position = -1;
        }
        for (int row = 0; row < size; row++) {
            basis[row] = units[row];
            units[row].position = row;
            Arrays.fill(inverse[row], 0);
            inverse[row][row] = 1;
            values[row] = rightSide[row];
        }
        pivots = 0;
    }
}
