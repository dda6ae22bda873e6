package dev.headroom.model.grid.layout;

import java.util.Arrays;

/** A side of a line that the program holds to its limit. Only these lines get shift factors. */
public final class WatchedLine {
    public final LineSide side;
    public final Island island;

    /** By bus, signed so that a positive flow runs toward this side's limit. */
    public final double[] shiftFactors;

    private final Layout layout;

    public WatchedLine(Layout layout, LineSide side) {
        this.layout = layout;
        this.side = side;
        island = layout.islandOf(layout.network.position(
                layout.network.branches().get(side.branch()).from()));
        shiftFactors = layout.network.shiftFactors(side.branch());
        for (int bus = 0; bus < shiftFactors.length; bus++) {
            // What rounding leaves of an exact zero would make the row dense for nothing.
            shiftFactors[bus] = Math.abs(shiftFactors[bus]) < 1e-11 ? 0 : side.sign() * shiftFactors[bus];
        }
    }

    /** Its scalar is minus the shares' sum of shift factors. */
    public Swing swing() {
        double[] weights = new double[layout.pointBus.length];
        Arrays.setAll(weights, point -> layout.pointSign[point] * shiftFactors[layout.pointBus[point]]);
        return layout.errors.swing(layout.errors.values(weights), island.surplus);
    }
}
