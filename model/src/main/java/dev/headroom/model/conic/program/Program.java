package dev.headroom.model.conic.program;

import java.util.Arrays;
import java.util.List;

/**
 * Minimise {@code x'Px/2 + q'x + offset} with {@code M x + c} in a product of cones, where P is diagonal. The rows come
 * in three groups: equalities, inequalities, then the second-order and semidefinite blocks.
 */
public final class Program {
    public final double[] linear;
    public final double[] curvature;
    public final double offset;
    public final long[] variableKeys;
    public final Rows rows;
    public final int equalities;
    public final int inequalities;
    public final List<Constraint> blocks;

    public Program(
            double[] linear,
            double[] curvature,
            double offset,
            long[] variableKeys,
            Rows rows,
            int equalities,
            int inequalities,
            List<Constraint> blocks) {
        this.linear = linear;
        this.curvature = curvature;
        this.offset = offset;
        this.variableKeys = variableKeys;
        this.rows = rows;
        this.equalities = equalities;
        this.inequalities = inequalities;
        this.blocks = blocks;
    }

    public int variables() {
        return linear.length;
    }

    public int firstRow(Constraint constraint) {
        return switch (constraint.kind) {
            case ZERO -> constraint.row;
            case NONNEGATIVE -> equalities + constraint.row;
            case SECOND_ORDER, SEMIDEFINITE -> equalities + inequalities + constraint.row;
        };
    }

    /** Whether the two differ in their numbers alone, so that one symbolic factorisation serves both. */
    public boolean hasShapeOf(Program other) {
        if (variables() != other.variables()
                || equalities != other.equalities
                || inequalities != other.inequalities
                || blocks.size() != other.blocks.size()) {
            return false;
        }
        for (int k = 0; k < blocks.size(); k++) {
            if (blocks.get(k).kind != other.blocks.get(k).kind || blocks.get(k).order != other.blocks.get(k).order) {
                return false;
            }
        }
        return Arrays.equals(rows.start, other.rows.start) && Arrays.equals(rows.column, other.rows.column);
    }
}
