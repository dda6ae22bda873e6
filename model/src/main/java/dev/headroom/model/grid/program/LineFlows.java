package dev.headroom.model.grid.program;

import dev.headroom.model.conic.program.Affine;
import dev.headroom.model.grid.layout.WatchedLine;

/**
 * A way to write a watched line's flow in the program's variables. Expressions are new, and are signed toward the
 * line's limit. Where an island balances, every way gives them the same values.
 */
interface LineFlows {
    /** The flow if the forecasts come true. */
    Affine forecast(WatchedLine line);

    /** The bands of the line's island, each times the shift factor of its bus. */
    Affine bands(WatchedLine line);

    /** Of a sum of shift factors by bus, the value at the bus whose price is that of the island's balance. */
    double atReference(int island, double[] shiftFactors);
}
