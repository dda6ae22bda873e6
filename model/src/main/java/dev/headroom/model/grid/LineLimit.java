package dev.headroom.model.grid;

import dev.headroom.model.Require;

/** A new rating for every branch between two buses. As in a MATPOWER case, 0 means no limit. */
public record LineLimit(int from, int to, double mw) {

    public LineLimit {
        Require.nonnegative("mw", mw);
    }
}
