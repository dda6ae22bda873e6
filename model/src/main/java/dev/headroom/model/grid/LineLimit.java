package dev.headroom.model.grid;

import dev.headroom.model.Require;

/** A new rating for every branch between two buses. As in a MATPOWER case, 0 means no limit. */
public record LineLimit(int from, int to, double mw) {

    public LineLimit {
        Require.nonnegative("mw", mw);
    }

    /** The same for both orders of the two buses. */
    static long pair(int bus, int other) {
        // An odd multiplier keeps pairs apart, and stops the halves cancelling in Long.hashCode.
        return 1_000_003 * ((long) Math.min(bus, other) << 32 | Integer.toUnsignedLong(Math.max(bus, other)));
    }
}
