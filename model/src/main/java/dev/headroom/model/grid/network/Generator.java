package dev.headroom.model.grid.network;

/**
 * A generator in service. Either limit may be infinite.
 *
 * @param index its one-based row of {@code mpc.gen}
 */
public record Generator(int index, int bus, double minMw, double maxMw, Cost cost) {

    /** Whether its output can be chosen at all. */
    public boolean movable() {
        return maxMw - minMw > 1e-7;
    }
}
