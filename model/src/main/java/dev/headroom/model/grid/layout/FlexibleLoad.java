package dev.headroom.model.grid.layout;

import dev.headroom.model.grid.Load;

/**
 * A flexible load's two chance constraints. Its share is the only decision in them and they are convex, so together
 * they are just bounds on the share, which are found here and spare the solver two cones.
 */
public final class FlexibleLoad {
    private static final double SLACK_MW = 1e-7;
    private static final int HALVINGS = 45;

    /** One limit: the load's swing toward it, as a function of its share, must stay within {@code roomMw}. */
    public record Side(String name, Swing swing, double roomMw) {}

    public final Load load;
    public final int bus;
    public final Side above;
    public final Side below;
    public final boolean possible;
    public final double leastShare;
    public final double mostShare;

    FlexibleLoad(Load load, int bus, Side above, Side below) {
        this.load = load;
        this.bus = bus;
        this.above = above;
        this.below = below;
        double inside = fits(0) ? 0 : easiestShare();
        possible = fits(inside);
        leastShare = inside == 0 ? 0 : edge(inside, 0);
        mostShare = fits(1) ? 1 : edge(inside, 1);
    }

    private double excessMw(double share) {
        return Math.max(above.swing.at(share) - above.roomMw, below.swing.at(share) - below.roomMw);
    }

    private boolean fits(double share) {
        return excessMw(share) <= SLACK_MW;
    }

    private double easiestShare() {
        double low = 0;
        double high = 1;
        for (int step = 0; step < 2 * HALVINGS; step++) {
            double third = (high - low) / 3;
            if (excessMw(low + third) <= excessMw(high - third)) {
                high -= third;
            } else {
                low += third;
            }
        }
        return low;
    }

    private double edge(double inside, double outside) {
        for (int step = 0; step < HALVINGS; step++) {
            double middle = (inside + outside) / 2;
            if (fits(middle)) {
                inside = middle;
            } else {
                outside = middle;
            }
        }
        return inside;
    }
}
