package dev.headroom.model.conic;

import dev.headroom.model.conic.cones.Cone;
import dev.headroom.model.conic.cones.ProductCone;
import dev.headroom.model.conic.program.Constraint;
import dev.headroom.model.conic.program.Program;
import dev.headroom.model.conic.program.Rows;
import dev.headroom.model.linear.EliminationOrder;
import dev.headroom.model.linear.IntList;
import dev.headroom.model.linear.SparseLdl;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * The Newton system with the cones' rows eliminated. With A the equalities and G the other rows, it is
 *
 * <pre>
 * [ P + G' (W'W)^-1 G   A' ]
 * [ A                   0  ]
 * </pre>
 */
final class NormalEquations {
    private static final double REGULARISATION = 1e-14;
    /** For a variable that only equalities hold, whose pivot would otherwise be zero. */
    private static final double FREE_REGULARISATION = 1e-8;

    /** The entries of one block cone, sorted by variable. {@code local} numbers its variables from 0. */
    private static final class BlockEntries {
        final int[] entry;
        final int[] row;
        final int[] local;
        final int[] variables;

        BlockEntries(Rows rows, int firstRow, int count) {
            int first = rows.start[firstRow];
            long[] sorted = new long[rows.start[firstRow + count] - first];
            int[] rowOf = new int[sorted.length];
            for (int r = 0; r < count; r++) {
                for (int k = rows.start[firstRow + r]; k < rows.start[firstRow + r + 1]; k++) {
                    sorted[k - first] = (long) rows.column[k] << 32 | k;
                    rowOf[k - first] = r;
                }
            }
            Arrays.sort(sorted);
            entry = new int[sorted.length];
            row = new int[sorted.length];
            local = new int[sorted.length];
            IntList distinct = new IntList();
            for (int e = 0; e < sorted.length; e++) {
                entry[e] = (int) sorted[e];
                row[e] = rowOf[entry[e] - first];
                if (e == 0 || rows.column[entry[e]] != rows.column[entry[e - 1]]) {
                    distinct.add(rows.column[entry[e]]);
                }
                local[e] = distinct.size() - 1;
            }
            variables = distinct.toArray();
        }
    }

    private final BlockEntries[] blocks;
    private final int[] place;
    private final boolean[] inCone;
    private final SparseLdl ldl;
    private final double[] permuted;
    private final double[] coefficients;
    private final double[] weights;

    NormalEquations(Program program) {
        int n = program.variables();
        Rows rows = program.rows;
        List<int[]> equalities = columnsOf(rows, 0, program.equalities);
        List<int[]> inequalities = columnsOf(rows, program.equalities, program.inequalities);
        List<int[]> cliques = new ArrayList<>(inequalities);
        blocks = new BlockEntries[program.blocks.size()];
        for (int b = 0; b < blocks.length; b++) {
            Constraint cone = program.blocks.get(b);
            blocks[b] = new BlockEntries(rows, program.firstRow(cone), cone.rows());
            cliques.add(blocks[b].variables);
        }
        coefficients = new double
                [Arrays.stream(blocks)
                        .mapToInt(block -> block.entry.length)
                        .max()
                        .orElse(0)];
        weights = new double
                [program.blocks.stream().mapToInt(Constraint::rows).max().orElse(0)];
        inCone = new boolean[n];
        for (int k = rows.start[program.equalities]; k < rows.entries(); k++) {
            inCone[rows.column[k]] = true;
        }
        EliminationOrder order = new EliminationOrder(n, cliques, equalities);
        place = order.place;
        permuted = new double[place.length];

        List<int[]> vectors = new ArrayList<>(inequalities);
        vectors.addAll(order.patterns);
        for (int[] vector : vectors) {
            for (int k = 0; k < vector.length; k++) {
                vector[k] = place[vector[k]];
            }
        }
        // Single entries: the diagonal, the equalities, then the lower triangle of each block.
        boolean[] negative = new boolean[place.length];
        IntList later = new IntList();
        IntList earlier = new IntList();
        for (int j = 0; j < n; j++) {
            link(j, j, later, earlier);
        }
        for (int e = 0; e < program.equalities; e++) {
            negative[place[n + e]] = true;
            for (int variable : equalities.get(e)) {
                link(n + e, variable, later, earlier);
            }
        }
        for (BlockEntries block : blocks) {
            for (int p = 0; p < block.variables.length; p++) {
                for (int q = 0; q <= p; q++) {
                    link(block.variables[p], block.variables[q], later, earlier);
                }
            }
        }
        ldl = new SparseLdl(vectors, order.patterns.size(), negative, later.toArray(), earlier.toArray());
    }

    private static List<int[]> columnsOf(Rows rows, int first, int count) {
        List<int[]> columns = new ArrayList<>(count);
        for (int i = first; i < first + count; i++) {
            columns.add(Arrays.copyOfRange(rows.column, rows.start[i], rows.start[i + 1]));
        }
        return columns;
    }

    private void link(int a, int b, IntList later, IntList earlier) {
        later.add(Math.max(place[a], place[b]));
        earlier.add(Math.min(place[a], place[b]));
    }

    /** Takes the numbers of a program of the shape that was analysed. */
    void load(Program program) {
        int n = program.variables();
        int first = program.rows.start[program.equalities];
        System.arraycopy(program.rows.value, 0, ldl.single, n, first);
        for (int k = 0; k < ldl.slotOf.length; k++) {
            ldl.value[ldl.slotOf[k]] = program.rows.value[first + k];
        }
    }

    /** Factors the system with {@code proximity} added to P's diagonal. */
    void factor(Program program, ProductCone cones, double proximity) {
        for (int j = 0; j < program.variables(); j++) {
            double curvature = program.curvature[j] + proximity;
            ldl.single[j] = curvature + (inCone[j] || curvature > 0 ? REGULARISATION : FREE_REGULARISATION);
        }
        for (int i = 0; i < program.inequalities; i++) {
            double scale = cones.orthant.inverseScale[program.equalities + i];
            ldl.weight[i] = scale * scale;
        }
        int base = program.variables() + program.rows.start[program.equalities];
        Arrays.fill(ldl.single, base, ldl.single.length, 0);
        for (int b = 0; b < blocks.length; b++) {
            addBlock(blocks[b], cones.blocks[b], program.rows.value, base);
            base += blocks[b].variables.length * (blocks[b].variables.length + 1) / 2;
        }
        ldl.factor();
    }

    /** For each variable, sums its rows' weights once, and then takes their products with the variables up to it. */
    private void addBlock(BlockEntries block, Cone.Block cone, double[] value, int base) {
        double[] single = ldl.single;
        for (int e = 0; e < block.entry.length; e++) {
            coefficients[e] = value[block.entry[e]];
        }
        int lastRow = 0;
        for (int p = 0, from = 0; from < block.entry.length; base += ++p) {
            int to = from;
            for (; to < block.entry.length && block.local[to] == p; to++) {
                lastRow = Math.max(lastRow, block.row[to]);
            }
            Arrays.fill(weights, 0, lastRow + 1, 0);
            for (; from < to; from++) {
                cone.addWeights(block.row[from], coefficients[from], lastRow, weights);
            }
            for (int f = 0; f < to; f++) {
                single[base + block.local[f]] += coefficients[f] * weights[block.row[f]];
            }
        }
    }

    /** Overwrites the right-hand side, variables first and then equalities, with the solution. */
    void solve(double[] x) {
        for (int j = 0; j < place.length; j++) {
            permuted[place[j]] = x[j];
        }
        ldl.solve(permuted);
        for (int j = 0; j < place.length; j++) {
            x[j] = permuted[place[j]];
        }
    }

    long retainedBytes() {
        return ldl.retainedBytes() + 2000L * blocks.length;
    }
}
