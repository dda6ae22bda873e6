package dev.headroom.model.conic;

import dev.headroom.model.conic.program.Program;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;

/** A solution in the form from which a similar program can start. It never changes, so threads may share it. */
public final class WarmStart {
    final long[] variableKeys;
    final long[] rowKeys;
    final double[] x;
    final double[] s;
    final double[] z;

    WarmStart(Program program, double[] x, double[] s, double[] z) {
        variableKeys = program.variableKeys;
        rowKeys = program.rows.key;
        this.x = x;
        this.s = s;
        this.z = z;
    }

    public long retainedBytes() {
        return 16L * x.length + 24L * s.length;
    }

    /** For each key, its position among the earlier ones, or -1. */
    static int[] match(long[] keys, long[] earlier) {
        int[] positions = new int[keys.length];
        if (Arrays.equals(keys, earlier)) {
            Arrays.setAll(positions, i -> i);
            return positions;
        }
        Map<Long, Integer> positionOf = new HashMap<>(2 * earlier.length);
        for (int i = 0; i < earlier.length; i++) {
            positionOf.put(earlier[i], i);
        }
        Arrays.setAll(positions, i -> positionOf.getOrDefault(keys[i], -1));
        return positions;
    }
}
