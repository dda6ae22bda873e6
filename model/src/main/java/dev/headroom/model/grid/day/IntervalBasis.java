package dev.headroom.model.grid.day;

import java.util.Arrays;

/**
 * Where an interval's solve ended.
 *
 * @param active the sorted keys of its basic columns and tight rows
 * @param outputMw by mover
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
record IntervalBasis(long[] active, double[] outputMw) {
    static final IntervalBasis NONE = new IntervalBasis(new long[0], new double[0]);

    boolean has(long key) {
        return Arrays.binarySearch(active, key) >= 0;
    }
}
