package dev.headroom.model.grid.layout;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/** How hard some setpoints load every line: one sparse solve for the forecast, and one for each column of errors. */
public final class LineLoading {
    private final Layout layout;
    private final double[] flowMw;
    private final double[][] extremes;

    public LineLoading(Layout layout, List<Setpoints> all) {
        this.layout = layout;
        flowMw = layout.network.flows(Setpoints.injections(layout, all));
        extremes = layout.errors.extremes(flowMw.length, column -> {
            double[] injections = new double[layout.fixedMw.length];
            for (int point = 0; point < layout.pointBus.length; point++) {
                injections[layout.pointBus[point]] += layout.pointSign[point] * layout.errors.columns[column][point];
            }
            all.forEach(setpoints -> setpoints.respond(column, injections));
            return layout.network.flowChanges(injections);
        });
    }

    public double flowMw(int branch) {
        return flowMw[branch];
    }

    /** What errors can add to the flow in that direction. */
    public double marginMw(LineSide side) {
        return side.sign() * extremes[side.sign() > 0 ? 0 : 1][side.branch()];
    }

    /** By how much the limit is passed; negative while there is room. */
    public double excessMw(LineSide side) {
        return side.sign() * flowMw[side.branch()] + marginMw(side) - layout.ratingMw[side.branch()];
    }

    /** The sides that are loaded past this fraction of their rating, the most overloaded first. */
    public List<LineSide> loadedPast(double fraction) {
        List<LineSide> sides = new ArrayList<>();
        for (int k = 0; k < flowMw.length; k++) {
            double threshold = fraction * layout.ratingMw[k];
            if (flowMw[k] + extremes[0][k] > threshold) {
                sides.add(new LineSide(k, 1));
            }
            if (flowMw[k] + extremes[1][k] < -threshold) {
                sides.add(new LineSide(k, -1));
            }
        }
        sides.sort(Comparator.comparingDouble(side -> -excessMw(side) / layout.ratingMw[side.branch()]));
        return sides;
    }
}
