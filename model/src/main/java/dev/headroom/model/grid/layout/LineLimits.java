package dev.headroom.model.grid.layout;

import dev.headroom.model.grid.DispatchProblem;
import dev.headroom.model.grid.LineLimit;
import dev.headroom.model.grid.data.BusPair;
import dev.headroom.model.grid.layout.LineSide.Cause;
import dev.headroom.model.grid.network.Branch;
import dev.headroom.model.grid.network.BranchLimits;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** What each branch may carry: by its rating, after the problem's overrides, and by its angle limits. */
public final class LineLimits {
    private final List<Branch> branches;
    private final double[] ratingMw;
    private final BranchLimits[] angles;

    LineLimits(DispatchProblem problem) {
        Map<Long, Double> overrides = new HashMap<>();
        for (LineLimit limit : problem.lineLimits()) {
            overrides.put(
                    BusPair.key(limit.from(), limit.to()), limit.mw() == 0 ? Double.POSITIVE_INFINITY : limit.mw());
        }
        branches = problem.network().branches();
        ratingMw = new double[branches.size()];
        angles = new BranchLimits[branches.size()];
        for (int k = 0; k < ratingMw.length; k++) {
            Branch branch = branches.get(k);
            Double override = overrides.isEmpty() ? null : overrides.get(BusPair.key(branch.from(), branch.to()));
            ratingMw[k] = override == null ? branch.ratingMw() : override;
            angles[k] = problem.network().source().options().limits(branch);
        }
    }

    /** The most that may flow in the side's direction. It may be infinite, and an angle limit may be 0 or less. */
    public double mw(LineSide side) {
        return side.cause() == Cause.RATING ? ratingMw(side.branch()) : angleMw(side.branch(), side.sign());
    }

    double ratingMw(int branch) {
        return ratingMw[branch];
    }

    double angleMw(int branch, int sign) {
        return sign > 0 ? angles[branch].mostMw() : -angles[branch].leastMw();
    }

    /** Whether the flow meets this limit before the other one in its direction. A tie goes to the rating. */
    public boolean tighter(LineSide side) {
        boolean angleFirst = angleMw(side.branch(), side.sign()) < ratingMw[side.branch()];
        return angleFirst == (side.cause() == Cause.ANGLE);
    }

    public String name(LineSide side) {
        Branch branch = branches.get(side.branch());
        return (side.cause() == Cause.RATING ? "the rating" : "the angle limit") + " of line " + branch.from() + "-"
                + branch.to() + " (mpc.branch row " + branch.index() + ")";
    }
}
