package dev.headroom.model.simplex;

import java.util.Arrays;
import java.util.BitSet;

/** A basis of a {@link LinearProgram}, with the values and prices that it gives. */
public final class Vertex {
    private static final double WRONG_SIGN = 1e-7;

    final LinearProgram program;
    final BasisFactor factor = new BasisFactor();
    double[] x = new double[0];

    /** With the tie-breaks. */
    double[] reducedCost = new double[0];

    /** 1 at the lower bound, -1 at the upper, and 0 in the basis. */
    byte[] side = new byte[0];

    private final double[] quantities;
    private final double[] prices;
    private double[] duals = new double[0];
    private double tieBreaks = 1;
    private int known;
    private int knownCosts;
    private boolean priced;

    Vertex(LinearProgram program) {
        this.program = program;
        quantities = new double[program.constant.length];
        prices = new double[quantities.length];
    }

    /** A column's value. */
    public double value(int column) {
        return x[column];
    }

    /** By quantity. Nobody may change them. */
    public double[] quantities() {
        return quantities;
    }

    /** By quantity, what one more of it for free would save, tie-breaks aside. Nobody may change them. */
    public double[] prices() {
        if (!priced) {
            price(0);
            priced = true;
        }
        return prices;
    }

    /** What raising both bounds of the row with this variable by 1 would cost. */
    public double dual(int row) {
        prices();
        return duals[program.rowOf[row]];
    }

    public double earning(int column) {
        return program.earning(column, prices());
    }

    /** Whether a column is in the basis, or a row is at a bound. */
    public boolean active(int variable) {
        return variable < known && (side[variable] == 0) != program.isRow(variable);
    }

    public double cost() {
        double cost = 0;
        for (int j = 0; j < known; j++) {
            cost += program.cost[j] * x[j];
        }
        return cost;
    }

    /** How far the cost lies above the lower bound that the prices prove. */
    public double gap() {
        prices();
        double gap = 0;
        for (int j = 0; j < known; j++) {
            if (side[j] != 0) {
                double slack = side[j] * (program.cost[j] - earned(j));
                gap -= slack < 0 ? slack * (program.upper[j] - program.lower[j]) : 0;
            }
        }
        return gap;
    }

    /** For when the tie-breaks have outweighed a real difference in cost. */
    public void weakenTieBreaks() {
        tieBreaks /= 30;
        knownCosts = -1;
    }

    /** Follows whatever has changed in the program. */
    void update() {
        if (known < program.variables || knownCosts != program.costVersion) {
            refactor();
        } else {
            findValues();
        }
    }

    /** Factors the basis anew, and puts each other variable at the bound that its reduced cost calls for. */
    void refactor() {
        int count = program.variables;
        if (x.length < count) {
            x = Arrays.copyOf(x, program.lower.length);
            reducedCost = Arrays.copyOf(reducedCost, x.length);
            side = Arrays.copyOf(side, x.length);
        }
        BitSet wanted = program.suggested;
        for (int variable : factor.basic) {
            wanted.set(variable);
            side[variable] = 1;
        }
        Arrays.fill(side, known, count, (byte) 1);
        known = count;
        knownCosts = program.costVersion;
        factor.factor(program, wanted);
        wanted.clear();
        for (int variable : factor.basic) {
            side[variable] = 0;
        }
        price(tieBreaks);
        for (int j = 0; j < count; j++) {
            reducedCost[j] = side[j] == 0 ? 0 : program.cost[j] + tieBreaks * program.nudge[j] - earned(j);
            if (side[j] * reducedCost[j] < -WRONG_SIGN * tieBreaks) {
                side[j] = (byte) -side[j];
            }
        }
        findValues();
    }

    /** Computes the values from the bounds alone, which sheds the rounding that steps have gathered. */
    void findValues() {
        System.arraycopy(program.constant, 0, quantities, 0, quantities.length);
        for (int j = 0; j < known; j++) {
            x[j] = side[j] == 0 ? 0 : side[j] > 0 ? program.lower[j] : program.upper[j];
            if (x[j] != 0) {
                program.addToQuantities(j, x[j], quantities);
            }
        }
        double[] values = new double[factor.basic.length];
        for (int row = 0; row < values.length; row++) {
            values[row] = -program.rows.get(row).at(quantities) - x[program.variableOfRow.get(row)];
        }
        factor.solve(values);
        for (int place = 0; place < values.length; place++) {
            x[factor.basic[place]] = values[place];
            program.addToQuantities(factor.basic[place], values[place], quantities);
        }
    }

    void basisChanged() {
        priced = false;
    }

    private double earned(int variable) {
        return program.isRow(variable) ? duals[program.rowOf[variable]] : program.earning(variable, prices);
    }

    private void price(double tieBreakWeight) {
        priced = false;
        duals = new double[factor.basic.length];
        for (int place = 0; place < duals.length; place++) {
            duals[place] = program.cost[factor.basic[place]] + tieBreakWeight * program.nudge[factor.basic[place]];
        }
        factor.solveTransposed(duals);
        Arrays.fill(prices, 0);
        boolean[] blocks = new boolean[program.columnsOfBlock.length];
        for (int row = 0; row < duals.length; row++) {
            if (duals[row] != 0) {
                program.addToPrices(row, duals[row], prices, blocks);
            }
        }
    }
}
