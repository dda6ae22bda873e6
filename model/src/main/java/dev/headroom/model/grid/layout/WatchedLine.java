package dev.headroom.model.grid.layout;

import dev.headroom.model.grid.network.Branch;
import java.util.Arrays;

/** A side of a line that the program holds to its rating. Only these lines get shift factors. */
public final class WatchedLine {
    public final Branch branch;
    public final Island island;
    public final double ratingMw;

    /** By bus, signed so that a positive flow runs toward this side's limit. */
    public final double[] shiftFactors;

    /** The flow before any movable generator runs. */
    public final double fixedFlowMw;

    /** Its scalar is minus the shares' sum of shift factors. */
    public final Swing swing;

    public WatchedLine(Layout layout, LineSide side, double[] fixedFlowsMw) {
        branch = layout.network.branches().get(side.branch());
        island = layout.islandOf(layout.network.position(branch.from()));
        ratingMw = layout.ratingMw[side.branch()];
        fixedFlowMw = side.sign() * fixedFlowsMw[side.branch()];
        shiftFactors = layout.network.shiftFactors(side.branch());
        for (int bus = 0; bus < shiftFactors.length; bus++) {
            // What rounding leaves of an exact zero would make the row dense for nothing.
            shiftFactors[bus] = Math.abs(shiftFactors[bus]) < 1e-11 ? 0 : side.sign() * shiftFactors[bus];
        }
        double[] weights = new double[layout.pointBus.length];
        Arrays.setAll(weights, point -> layout.pointSign[point] * shiftFactors[layout.pointBus[point]]);
        swing = layout.errors.swing(layout.errors.values(weights), island.surplus);
    }

    public String name() {
        return "the rating of line " + branch.from() + "-" + branch.to() + " (mpc.branch row " + branch.index() + ")";
    }
}
