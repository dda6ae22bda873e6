package dev.headroom.model.conic.program;

import dev.headroom.model.linear.Vectors;
import java.io.IOException;
import java.util.StringJoiner;

/**
 * Writes a program in the sparse SDPA format that CSDP, SDPA and DSDP read: minimise {@code q'x} with {@code sum x[j]
 * F[j] - F[0]} positive semidefinite. All linear rows share one diagonal block, and a second-order cone is an arrow.
 */
public final class SdpaFormat {
    private final Program program;
    private final Appendable out;

    private SdpaFormat(Program program, Appendable out) {
        this.program = program;
        this.out = out;
    }

    /** Writes a program with a linear objective, which is multiplied by {@code objectiveUnit}. */
    public static void write(Program program, double objectiveUnit, Appendable out) throws IOException {
        if (Vectors.largest(program.curvature) > 0) {
            throw new IllegalArgumentException("the SDPA format has no quadratic objective");
        }
        new SdpaFormat(program, out).write(objectiveUnit);
    }

    private void write(double objectiveUnit) throws IOException {
        // The format has no constant in the objective, so one more variable carries it, held at its bound.
        boolean hasOffset = program.offset != 0 || program.variables() == 0;
        int diagonal = 2 * program.equalities + program.inequalities + (hasOffset ? 1 : 0);
        StringJoiner sizes = new StringJoiner(" ");
        int blocks = 0;
        if (diagonal > 0) {
            sizes.add(Integer.toString(-diagonal));
            blocks++;
        }
        int block = blocks;
        for (Constraint cone : program.blocks) {
            if (cone.order > 0) {
                sizes.add(Integer.toString(cone.order));
                blocks++;
            }
        }
        StringJoiner costs = new StringJoiner(" ");
        for (double cost : program.linear) {
            costs.add(Double.toString(cost * objectiveUnit));
        }
        if (hasOffset) {
            costs.add(Double.toString(objectiveUnit));
        }
        int variables = program.variables() + (hasOffset ? 1 : 0);
        out.append(variables + "\n" + blocks + "\n" + sizes + "\n" + costs + "\n");

        int place = 0;
        for (int i = 0; i < program.equalities + program.inequalities; i++) {
            row(i, 1, 1, ++place, place);
            if (i < program.equalities) {
                row(i, -1, 1, ++place, place);
            }
        }
        if (hasOffset) {
            entry(0, 1, diagonal, diagonal, program.offset);
            entry(variables, 1, diagonal, diagonal, 1);
        }
        for (Constraint cone : program.blocks) {
            if (cone.order > 0) {
                cone(cone, ++block);
            }
        }
    }

    private void cone(Constraint cone, int block) throws IOException {
        int first = program.firstRow(cone);
        for (int i = 0; i < cone.order; i++) {
            if (cone.kind == Constraint.Kind.SECOND_ORDER) {
                row(first, 1, block, i + 1, i + 1);
                if (i > 0) {
                    row(first + i, 1, block, 1, i + 1);
                }
            } else {
                for (int j = 0; j <= i; j++) {
                    row(first + i * (i + 1) / 2 + j, i == j ? 1 : 1 / ProgramBuilder.ROOT_TWO, block, j + 1, i + 1);
                }
            }
        }
    }

    private void row(int row, double scale, int block, int i, int j) throws IOException {
        Rows rows = program.rows;
        entry(0, block, i, j, -scale * rows.constant[row]);
        for (int k = rows.start[row]; k < rows.start[row + 1]; k++) {
            entry(rows.column[k] + 1, block, i, j, scale * rows.value[k]);
        }
    }

    private void entry(int matrix, int block, int i, int j, double value) throws IOException {
        if (value != 0) {
            out.append(matrix + " " + block + " " + i + " " + j + " " + value + "\n");
        }
    }
}
