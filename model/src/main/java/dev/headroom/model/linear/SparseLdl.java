package dev.headroom.model.linear;

import java.util.Arrays;
import java.util.List;

/**
 * The LDL' factorisation of a quasi-definite matrix that is given as weighted outer products of sparse vectors, plus
 * single entries. All indices are places in the elimination order.
 *
 * <p>The matrix is never formed. A finished column of the factor is just one more outer product, with a negative weight,
 * so one left-looking loop both assembles and eliminates. The last columns are factored densely.
 */
public final class SparseLdl {
    /** A pivot this far below the terms that made it is rounding error, and is replaced by a safe one. */
    private static final double LOST_PIVOT = 4e-16;

    private static final double SAFE_PIVOT = 1e-12;
    /** Pivots grow by about their rounding error, so that refinement cannot overshoot in a nearly flat direction. */
    private static final double DAMPING = 1e-15;

    /** The weight of each vector, the caller's first. */
    public final double[] weight;
    /** The vectors' entries, each vector sorted by place. */
    public final double[] value;
    /** Where each of the caller's vector entries lies in {@link #value}, counted in the order given. */
    public final int[] slotOf;
    /** The single entries, in the order given. */
    public final double[] single;

    private final int given;
    private final int sparse;
    private final boolean[] negative;
    private final int[] start;
    private final int[] index;
    private final int[] useStart;
    private final int[] useVector;
    private final int[] useSlot;
    private final int[] singleStart;
    private final int[] singleId;
    private final int[] singleRow;
    private final double[] work;
    private final double[] tail;
    private final DenseLdl dense;

    /**
     * Analyses the pattern.
     *
     * @param vectors the places of the caller's vectors, followed by the patterns of the {@code sparse} first columns
     * @param negative the places whose pivot is negative
     * @param singleColumn the earlier of each single entry's two places
     */
    public SparseLdl(List<int[]> vectors, int sparse, boolean[] negative, int[] singleRow, int[] singleColumn) {
        int order = negative.length;
        this.given = vectors.size() - sparse;
        this.sparse = sparse;
        this.negative = negative;

        start = new int[vectors.size() + 1];
        for (int v = 0; v < vectors.size(); v++) {
            start[v + 1] = Math.addExact(start[v], vectors.get(v).length);
        }
        int entries = start[vectors.size()];
        index = new int[entries];
        int[] owner = new int[entries];
        for (int v = 0; v < vectors.size(); v++) {
            System.arraycopy(vectors.get(v), 0, index, start[v], vectors.get(v).length);
            Arrays.fill(owner, start[v], start[v + 1], v);
        }
        useStart = new int[order + 1];
        useSlot = groupBy(index, useStart);
        useVector = new int[entries];
        slotOf = new int[start[given]];
        int[] free = start.clone();
        for (int j = 0; j < order; j++) {
            for (int use = useStart[j]; use < useStart[j + 1]; use++) {
                int entry = useSlot[use];
                int slot = free[owner[entry]]++;
                useVector[use] = owner[entry];
                useSlot[use] = slot;
                index[slot] = j;
                if (entry < slotOf.length) {
                    slotOf[entry] = slot;
                }
            }
        }
        singleStart = new int[order + 1];
        singleId = groupBy(singleColumn, singleStart);
        this.singleRow = Arrays.stream(singleId).map(id -> singleRow[id]).toArray();
        single = new double[singleRow.length];
        weight = new double[vectors.size()];
        value = new double[entries];
        work = new double[order];
        tail = new double[order - sparse];
        dense = new DenseLdl(order - sparse);
    }

    /** Counting sort: returns the positions of {@code keys} by key, and fills in where each key's group starts. */
    private static int[] groupBy(int[] keys, int[] groupStart) {
        for (int key : keys) {
            groupStart[key + 1]++;
        }
        for (int j = 1; j < groupStart.length; j++) {
            groupStart[j] += groupStart[j - 1];
        }
        int[] free = groupStart.clone();
        int[] positions = new int[keys.length];
        for (int k = 0; k < keys.length; k++) {
            positions[free[keys[k]]++] = k;
        }
        return positions;
    }

    public void factor() {
        for (int j = 0; j < work.length; j++) {
            double magnitude = assemble(j);
            if (j < sparse) {
                weight[given + j] = -1 / pivot(j, work[j], magnitude);
                work[j] = 0;
                for (int k = start[given + j], end = start[given + j + 1]; k < end; k++) {
                    value[k] = work[index[k]];
                    work[index[k]] = 0;
                }
            } else {
                int i = j - sparse;
                System.arraycopy(work, j, dense.rows[i], i, work.length - j);
                Arrays.fill(work, j, work.length, 0);
                dense.magnitude[i] = magnitude;
            }
        }
        dense.factor((i, computed, magnitude) -> pivot(sparse + i, computed, magnitude));
    }

    /** Sums column j into the work vector, and returns the total magnitude of the terms on its diagonal. */
    private double assemble(int j) {
        for (int k = singleStart[j]; k < singleStart[j + 1]; k++) {
            work[singleRow[k]] += single[singleId[k]];
        }
        double diagonal = work[j];
        double magnitude = Math.abs(diagonal);
        for (int use = useStart[j]; use < useStart[j + 1]; use++) {
            int slot = useSlot[use];
            double multiple = weight[useVector[use]] * value[slot];
            double term = multiple * value[slot];
            diagonal += term;
            magnitude += Math.abs(term);
            for (int k = slot + 1, end = start[useVector[use] + 1]; k < end; k++) {
                work[index[k]] += multiple * value[k];
            }
        }
        work[j] = diagonal;
        return magnitude;
    }

    private double pivot(int j, double computed, double magnitude) {
        double sign = negative[j] ? -1 : 1;
        if (sign * computed > LOST_PIVOT * magnitude) {
            return computed + sign * DAMPING * magnitude;
        }
        return sign * (magnitude > 0 ? Math.max(SAFE_PIVOT * magnitude, Math.abs(computed)) : 1e-8);
    }

    /** Overwrites the right-hand side with the solution. */
    public void solve(double[] x) {
        for (int j = 0; j < sparse; j++) {
            double multiple = weight[given + j] * x[j];
            for (int k = start[given + j], end = start[given + j + 1]; k < end; k++) {
                x[index[k]] += multiple * value[k];
            }
        }
        System.arraycopy(x, sparse, tail, 0, tail.length);
        dense.solve(tail);
        System.arraycopy(tail, 0, x, sparse, tail.length);
        for (int j = sparse - 1; j >= 0; j--) {
            double rest = -x[j];
            for (int k = start[given + j], end = start[given + j + 1]; k < end; k++) {
                rest += value[k] * x[index[k]];
            }
            x[j] = rest * weight[given + j];
        }
    }

    public long retainedBytes() {
        return 24L * value.length + 16L * single.length + 12L * weight.length + 8L * tail.length * tail.length;
    }
}
