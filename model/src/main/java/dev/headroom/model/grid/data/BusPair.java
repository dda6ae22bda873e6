package dev.headroom.model.grid.data;

/** Names the branches between two buses. */
public final class BusPair {
    private BusPair() {}

    /** The same for both orders of the two buses. */
    public static long key(int bus, int other) {
        // An odd multiplier keeps pairs apart, and stops the halves cancelling in Long.hashCode.
        return 1_000_003 * ((long) Math.min(bus, other) << 32 | Integer.toUnsignedLong(Math.max(bus, other)));
    }
}
