package dev.headroom.model.simplex;

import dev.headroom.model.budget.Budget;
import dev.headroom.model.linear.IntList;
import dev.headroom.model.linear.Vectors;
import java.util.Arrays;

/**
 * The dual simplex method, with steepest-edge pricing and long steps. Its program may gain rows and columns, and change
 * its bounds, costs and constants, between solves; each goes on from the last basis. It is not thread-safe.
 */
public final class DualSimplex {
    private static final double PRIMAL_TOLERANCE = 1e-7;
    private static final double NEGLIGIBLE = 1e-12;
    private static final double SMALLEST_PIVOT = 1e-9;
    private static final double LEAST_WEIGHT = 1e-4;

    private final LinearProgram program;
    private final Vertex vertex;
    private final BasisFactor factor;
    private final RatioTest ratios = new RatioTest();
    private final IntList inPivotRow = new IntList();
    private final IntList places = new IntList();
    private final double[] rowPrices;
    private final boolean[] blocks;

    /** By variable: its entry of the pivot row, and while it is basic the squared length of its row of the inverse. */
    private double[] rate = new double[0];

    private double[] weight = new double[0];
    private double[] inverseRow = new double[0];
    private double[] direction = new double[0];
    private double[] shift = new double[0];

    public DualSimplex(LinearProgram program) {
        this.program = program;
        vertex = new Vertex(program);
        factor = vertex.factor;
        rowPrices = new double[program.constant.length];
        blocks = new boolean[program.columnsOfBlock.length];
    }

    /** Where the last solve ended. */
    public Vertex vertex() {
        return vertex;
    }

    /** Says whether it reached the optimum. It does not if time runs out, if there is none, or if rounding error wins. */
    public boolean solve(Budget budget) {
        vertex.update();
        resize();
        boolean exact = true;
        int limit = 1000 + 50 * factor.basic.length + program.variables;
        for (int step = 0; step < limit && (step % 32 != 0 || !budget.outOfTime()); step++) {
            int place = leaving();
            if (place < 0 && exact) {
                return true;
            }
            if (place < 0) {
                vertex.findValues();
                exact = true;
            } else if (pivot(place)) {
                budget.count(1, false);
                exact = factor.worn();
                if (exact) {
                    vertex.refactor();
                }
            } else if (factor.fresh()) {
                return false;
            } else {
                vertex.refactor();
                exact = true;
            }
        }
        return false;
    }

    private void resize() {
        int before = weight.length;
        if (before < program.variables) {
            rate = new double[program.lower.length];
            weight = Arrays.copyOf(weight, rate.length);
            Arrays.fill(weight, before, weight.length, 1);
        }
        if (direction.length != factor.basic.length) {
            inverseRow = new double[factor.basic.length];
            direction = new double[inverseRow.length];
            shift = new double[inverseRow.length];
        }
    }

    private int leaving() {
        int[] basic = factor.basic;
        double[] x = vertex.x;
        double[] lower = program.lower;
        double[] upper = program.upper;
        int best = -1;
        double steepest = 0;
        for (int place = 0; place < basic.length; place++) {
            int j = basic[place];
            double excess = x[j] > upper[j] ? x[j] - upper[j] : lower[j] - x[j];
            if (excess > PRIMAL_TOLERANCE && excess * excess > steepest * weight[j]) {
                steepest = excess * excess / weight[j];
                best = place;
            }
        }
        return best;
    }

    /** Takes the variable at this place to the bound that it has passed; false if no safe exchange does. */
    private boolean pivot(int place) {
        int leaving = factor.basic[place];
        int sign = vertex.x[leaving] > program.upper[leaving] ? 1 : -1;
        double bound = sign > 0 ? program.upper[leaving] : program.lower[leaving];
        findPivotRow(place, sign);
        int entering = ratios.choose(sign * (vertex.x[leaving] - bound));
        if (entering < 0) {
            return false;
        }
        Arrays.fill(direction, 0);
        program.addToRows(entering, 1, direction, null);
        factor.solve(direction);
        if (!(Math.abs(sign * direction[place] - rate[entering]) <= 1e-5 * Math.abs(rate[entering]))) {
            return false;
        }
        double step = Math.max(0, vertex.reducedCost[entering] / rate[entering]);
        for (int k = 0; k < inPivotRow.size(); k++) {
            vertex.reducedCost[inPivotRow.get(k)] -= step * rate[inPivotRow.get(k)];
        }
        vertex.reducedCost[entering] = 0;
        vertex.reducedCost[leaving] = -sign * step;
        flip(ratios.passed);
        move(place, entering, (vertex.x[leaving] - bound) / direction[place]);
        vertex.x[leaving] = bound;
        vertex.side[leaving] = (byte) -sign;
        vertex.side[entering] = 0;
        factor.exchange(place, entering, direction, places);
        vertex.basisChanged();
        return true;
    }

    private void findPivotRow(int place, int sign) {
        Arrays.fill(inverseRow, 0);
        inverseRow[place] = sign;
        factor.solveTransposed(inverseRow);
        ratios.clear();
        inPivotRow.truncate(0);
        for (int row = 0; row < inverseRow.length; row++) {
            if (Math.abs(inverseRow[row]) > NEGLIGIBLE) {
                program.addToPrices(row, inverseRow[row], rowPrices, blocks);
                note(program.variableOfRow.get(row), inverseRow[row]);
            }
        }
        for (int block = 0; block < blocks.length; block++) {
            if (blocks[block]) {
                IntList columns = program.columnsOfBlock[block];
                for (int k = 0; k < columns.size(); k++) {
                    note(columns.get(k), program.earning(columns.get(k), rowPrices));
                }
                Arrays.fill(rowPrices, block * program.width, (block + 1) * program.width, 0);
                blocks[block] = false;
            }
        }
    }

    private void note(int variable, double entry) {
        int side = vertex.side[variable];
        if (side != 0 && Math.abs(entry) > NEGLIGIBLE) {
            rate[variable] = entry;
            inPivotRow.add(variable);
            double width = program.upper[variable] - program.lower[variable];
            if (side * entry > SMALLEST_PIVOT && width > 0) {
                ratios.offer(variable, side * vertex.reducedCost[variable], side * entry, width);
            }
        }
    }

    private void flip(IntList variables) {
        if (variables.size() == 0) {
            return;
        }
        Arrays.fill(shift, 0);
        for (int k = 0; k < variables.size(); k++) {
            int j = variables.get(k);
            double other = vertex.side[j] > 0 ? program.upper[j] : program.lower[j];
            program.addToRows(j, other - vertex.x[j], shift, null);
            vertex.x[j] = other;
            vertex.side[j] = (byte) -vertex.side[j];
        }
        factor.solve(shift);
        for (int place = 0; place < shift.length; place++) {
            if (shift[place] != 0) {
                vertex.x[factor.basic[place]] -= shift[place];
            }
        }
    }

    /** Moves the entering variable and the basis with it, and updates the weights after Forrest and Goldfarb. */
    private void move(int place, int entering, double distance) {
        double length = Vectors.dot(inverseRow, inverseRow);
        factor.solve(inverseRow);
        vertex.x[entering] += distance;
        places.truncate(0);
        for (int at = 0; at < direction.length; at++) {
            if (Math.abs(direction[at]) > NEGLIGIBLE) {
                int j = factor.basic[at];
                double part = direction[at] / rate[entering];
                vertex.x[j] -= distance * direction[at];
                weight[j] = Math.max(LEAST_WEIGHT, weight[j] + part * (part * length - 2 * inverseRow[at]));
                places.add(at);
            }
        }
        weight[entering] = Math.max(LEAST_WEIGHT, length / (direction[place] * direction[place]));
    }
}
