package dev.headroom.model.conic.program;

/** A handle on one constraint of a program, by which its dual is read. */
public final class Constraint {
    public enum Kind {
        ZERO,
        NONNEGATIVE,
        SECOND_ORDER,
        SEMIDEFINITE
    }

    public final Kind kind;
    /** The first row, counted among the rows of its group: equalities, inequalities or blocks. */
    final int row;
    /** The length of a second-order cone, or the order of a semidefinite one. */
    public final int order;

    Constraint(Kind kind, int row, int order) {
        this.kind = kind;
        this.row = row;
        this.order = order;
    }

    public int rows() {
        return kind == Kind.SEMIDEFINITE ? order * (order + 1) / 2 : order;
    }
}
