package dev.headroom.model.grid.layout;

import dev.headroom.model.grid.layout.LineSide.Cause;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/** How hard some setpoints load every line: one sparse solve for the forecast, and one for each column of errors. */
public final class LineLoading {
    private final Layout layout;
    private final double[] flowMw;
    private final double[][] extremes;

    /** {@code linkFlowsMw} follows the order of {@link Layout#links}. */
    public LineLoading(Layout layout, List<Setpoints> all, double[] linkFlowsMw) {
        this.layout = layout;
        flowMw = layout.network.flows(Setpoints.injections(layout, all, linkFlowsMw));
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
        return side.sign() * flowMw[side.branch()] + marginMw(side) - layout.limits.mw(side);
    }

    /** The sides that are loaded past this fraction of their limit, the most overloaded first. */
    public List<LineSide> loadedPast(double fraction) {
        List<LineSide> sides = new ArrayList<>();
        for (int k = 0; k < flowMw.length; k++) {
            addIfPast(sides, fraction, k, 1, flowMw[k] + extremes[0][k]);
            addIfPast(sides, fraction, k, -1, -flowMw[k] - extremes[1][k]);
        }
        sides.sort(Comparator.comparingDouble(side -> -excessMw(side) / size(layout.limits.mw(side))));
        return sides;
    }

    private void addIfPast(List<LineSide> sides, double fraction, int branch, int sign, double reachMw) {
        if (past(fraction, reachMw, layout.limits.ratingMw(branch))) {
            sides.add(new LineSide(branch, sign, Cause.RATING));
        }
        if (past(fraction, reachMw, layout.limits.angleMw(branch, sign))) {
            sides.add(new LineSide(branch, sign, Cause.ANGLE));
        }
    }

    private static boolean past(double fraction, double reachMw, double limitMw) {
        return Double.isFinite(limitMw) && reachMw - limitMw > (fraction - 1) * size(limitMw);
    }

    /** What nearness to a limit is measured against; an angle limit may lie at 0 or beyond it. */
    private static double size(double limitMw) {
        return Math.max(Math.abs(limitMw), 1);
    }
}
