package dev.headroom.model.conic.program;

import dev.headroom.model.conic.program.Constraint.Kind;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Collects a conic program: free variables, a convex separable objective, and affine expressions that must lie in
 * cones. Expressions are copied as they are added, and the builder may grow and build again.
 *
 * <p>An inequality over k variables makes a dense k by k block in the Newton system, while an equality stays one row.
 * So give a long inequality an auxiliary variable and define that by an equality.
 */
public final class ProgramBuilder {
    public static final double ROOT_TWO = Math.sqrt(2);

    private final Rows equalities = new Rows(4, 16);
    private final Rows inequalities = new Rows(256, 1024);
    private final Rows blockRows = new Rows(64, 64);
    private final List<Constraint> blocks = new ArrayList<>();
    private double[] linear = new double[64];
    private double[] curvature = new double[64];
    private long[] keys = new long[64];
    private int[] position = new int[64];
    private int variables;
    private double offset;
    private long nextVariableKey;
    private long nextRowKey;

    /**
     * Starts a section. What follows is matched to a warm start by this id and its place in the section, so other
     * sections may come and go. Use each id once.
     */
    public void section(long id) {
        long mixed = (id + 1) * 0x9E3779B97F4A7C15L;
        nextVariableKey = (mixed ^ (mixed >>> 32)) * 0xD6E8FEB86659FD93L;
        nextRowKey = nextVariableKey;
    }

    public int variable() {
        if (variables == linear.length) {
            linear = Arrays.copyOf(linear, 2 * variables);
            curvature = Arrays.copyOf(curvature, 2 * variables);
            keys = Arrays.copyOf(keys, 2 * variables);
            position = Arrays.copyOf(position, 2 * variables);
        }
        keys[variables] = nextVariableKey++;
        return variables++;
    }

    public int[] variables(int count) {
        int[] added = new int[count];
        Arrays.setAll(added, i -> variable());
        return added;
    }

    /** Adds a term to the objective. */
    public void minimise(Affine term) {
        offset += term.constant;
        for (int k = 0; k < term.size; k++) {
            linear[term.variables[k]] += term.coefficients[k];
        }
    }

    /** Adds {@code coefficient * variable^2} to the objective. */
    public void minimiseSquare(double coefficient, int variable) {
        if (!(coefficient >= 0)) {
            throw new IllegalArgumentException("a square's coefficient must not be negative: " + coefficient);
        }
        curvature[variable] += 2 * coefficient;
    }

    public Constraint zero(Affine expression) {
        equalities.add(expression, 1, nextRowKey++, position);
        return new Constraint(Kind.ZERO, equalities.count - 1, 1);
    }

    public Constraint nonnegative(Affine expression) {
        int row = inequalities.count;
        inequalities.add(expression, 1, nextRowKey++, position);
        if (inequalities.start[row] == inequalities.entries() && inequalities.constant[row] >= 0) {
            // A row that always holds must not leave the cone without an interior.
            inequalities.constant[row] = 1;
        }
        return new Constraint(Kind.NONNEGATIVE, row, 1);
    }

    /** Requires {@code head >= norm(tail)}. */
    public Constraint secondOrder(Affine head, Affine... tail) {
        if (tail.length == 0) {
            return nonnegative(head);
        }
        Constraint cone = block(Kind.SECOND_ORDER, tail.length + 1);
        blockRows.add(head, 1, nextRowKey++, position);
        for (Affine entry : tail) {
            blockRows.add(entry, 1, nextRowKey++, position);
        }
        return cone;
    }

    /** Requires a symmetric matrix to be positive semidefinite. Only {@code lower[i][j]} with j <= i is read. */
    public Constraint semidefinite(Affine[][] lower) {
        Constraint cone = block(Kind.SEMIDEFINITE, lower.length);
        for (int i = 0; i < lower.length; i++) {
            for (int j = 0; j <= i; j++) {
                blockRows.add(lower[i][j], i == j ? 1 : ROOT_TWO, nextRowKey++, position);
            }
        }
        return cone;
    }

    public Program build() {
        return new Program(
                Arrays.copyOf(linear, variables),
                Arrays.copyOf(curvature, variables),
                offset,
                Arrays.copyOf(keys, variables),
                Rows.stacked(equalities, inequalities, blockRows),
                equalities.count,
                inequalities.count,
                List.copyOf(blocks));
    }

    private Constraint block(Kind kind, int order) {
        Constraint cone = new Constraint(kind, blockRows.count, order);
        blocks.add(cone);
        return cone;
    }
}
