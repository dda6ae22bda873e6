package dev.headroom.model.conic;

import java.util.Arrays;
import java.util.List;

/**
 * Minimise {@code x'Px/2 + q'x + offset} with {@code M x + c} in a product of cones, where P is diagonal. The rows come
 * in three groups: equalities, inequalities, then the second-order and semidefinite blocks.
 */
public final class Program {
    final double[] linear;
    final double[] curvature;
    final double offset;
    final long[] variableKeys;
    final Rows rows;
    final int equalities;
    final int inequalities;
    final List<Constraint> blocks;

    Program(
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

    int firstRow(Constraint constraint) {
        return switch (constraint.kind) {
            case ZERO -> constraint.row;
            case NONNEGATIVE -> equalities + constraint.row;
            case SECOND_ORDER, SEMIDEFINITE -> equalities + inequalities + constraint.row;
        };
    }

    /** Whether the two differ in their numbers alone, so that one symbolic factorisation serves both. */
    boolean hasShapeOf(Program other) {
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
