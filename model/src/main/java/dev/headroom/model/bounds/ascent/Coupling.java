package dev.headroom.model.bounds.ascent;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.ojalgo.matrix.decomposition.MinimumDegree;
import org.ojalgo.matrix.decomposition.SparseQDLDL;
import org.ojalgo.matrix.store.R064CSC;

/** The sparse system that ties the blocks together: how the equations' left sides answer to their multipliers. */
final class Coupling {
    /** Some equations follow from the others, so the matrix is singular until its diagonal is raised. */
    private static final double RAISE = 1e-13;

    private final int size;
    private final int[] placeOf;
    private final int[] columnStart;
    private final int[] rowOfEntry;
    private final double[] entries;
    private final double[] scale;
    private final SparseQDLDL factorisation = new SparseQDLDL();

    Coupling(int size, List<Block> blocks) {
        this.size = size;
        placeOf = IntStream.range(0, size).toArray();
        columnStart = new int[size + 1];
        int[] unordered = upperPattern(blocks);
        MinimumDegree ordering = new MinimumDegree();
        ordering.approximate(new R064CSC(size, size, new double[unordered.length], unordered, columnStart.clone()));
        double[] rowAt = new double[size];
        ordering.permute(rowAt, IntStream.range(0, size).asDoubleStream().toArray());
        for (int place = 0; place < size; place++) {
            placeOf[(int) rowAt[place]] = place;
        }
        rowOfEntry = upperPattern(blocks);
        entries = new double[rowOfEntry.length];
        scale = new double[size];
    }

    void factor(List<Block> blocks) {
        Arrays.fill(entries, 0);
        for (Block block : blocks) {
            double[][] response = block.linearise();
            for (int r = 0; r < response.length; r++) {
                for (int s = 0; s <= r; s++) {
                    int row = Math.min(placeOf[block.rows[r]], placeOf[block.rows[s]]);
                    int column = Math.max(placeOf[block.rows[r]], placeOf[block.rows[s]]);
                    entries[Arrays.binarySearch(rowOfEntry, columnStart[column], columnStart[column + 1], row)] +=
                            response[r][s];
                }
            }
        }
        for (int column = 0; column < size; column++) {
            int diagonal = columnStart[column + 1] - 1;
            scale[column] = entries[diagonal] > 0 ? 1 / Math.sqrt(entries[diagonal]) : 0;
            for (int entry = columnStart[column]; entry < diagonal; entry++) {
                entries[entry] *= scale[column] * scale[rowOfEntry[entry]];
            }
            entries[diagonal] = 1 + RAISE;
        }
        factorisation.factor(new R064CSC(size, size, entries, rowOfEntry, columnStart));
    }

    /** The rise in the multipliers that takes this excess off the left sides. */
    double[] solve(double[] excess) {
        double[] placed = new double[size];
        for (int row = 0; row < size; row++) {
            placed[placeOf[row]] = excess[row] * scale[placeOf[row]];
        }
        factorisation.ftran(placed);
        return Arrays.stream(placeOf)
                .mapToDouble(place -> placed[place] * scale[place])
                .toArray();
    }

    /** Fills {@link #columnStart}, and returns the row of each entry on or above the diagonal. */
    private int[] upperPattern(List<Block> blocks) {
        BitSet[] columns = new BitSet[size];
        Arrays.setAll(columns, column -> new BitSet());
        for (Block block : blocks) {
            for (int r : block.rows) {
                for (int s : block.rows) {
                    columns[Math.max(placeOf[r], placeOf[s])].set(Math.min(placeOf[r], placeOf[s]));
                }
            }
        }
        for (int column = 0; column < size; column++) {
            columns[column].set(column);
            columnStart[column + 1] = columnStart[column] + columns[column].cardinality();
        }
        return Arrays.stream(columns).flatMapToInt(BitSet::stream).toArray();
    }
}
