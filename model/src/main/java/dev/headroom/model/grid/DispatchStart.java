package dev.headroom.model.grid;

import dev.headroom.model.grid.program.LastSolution;

/** What one solve leaves for the next: its solution and the lines that were nearly full. Safe to share by threads. */
public final class DispatchStart {
    final LastSolution last;

    DispatchStart(LastSolution last) {
        this.last = last;
    }

    /** Roughly what it holds on to, for caches that are bounded by weight. */
    public long retainedBytes() {
        return last.retainedBytes();
    }
}
