package dev.headroom.model.estimate.calibration;

import java.util.List;

/**
 * How much of its {@link RecentResiduals} a point carries into the next day, learned from its own day-ahead misses.
 * Loads carry much and wind next to none. Immutable.
 */
final class Persistence {
    static final Persistence NONE = new Persistence(new RidgeSums(2), new RidgeSums(1));

    private static final double HALF_LIFE_DAYS = 120;
    private static final double SHIFT_PENALTY = 200;
    private static final double STRETCH_PENALTY = 60;
    private static final double MOST_STRETCH = 0.8;
    private static final double MOST_SCALES = 8;

    private final RidgeSums shifts;
    private final RidgeSums stretches;
    private final double ofLatest;
    private final double ofSameHour;
    private final double ofUnrest;

    /** A miss of the curves alone, in scales, with what was known of the residuals when it was planned. */
    record Miss(IntervalTime time, RecentResiduals known, double scales) {}

    private Persistence(RidgeSums shifts, RidgeSums stretches) {
        this.shifts = shifts;
        this.stretches = stretches;
        double[] shares = shifts.solve(SHIFT_PENALTY, SHIFT_PENALTY);
        ofLatest = Math.max(0, Math.min(1, shares[0]));
        ofSameHour = Math.max(0, Math.min(1, shares[1]));
        ofUnrest = Math.max(0, Math.min(MOST_STRETCH, stretches.solve(STRETCH_PENALTY)[0]));
    }

    Persistence next(long days, List<Miss> misses) {
        double kept = RecentResiduals.kept((double) days, HALF_LIFE_DAYS);
        RidgeSums nextShifts = shifts.faded(kept);
        RidgeSums nextStretches = stretches.faded(kept);
        for (Miss miss : misses) {
            IntervalTime time = miss.time;
            double scales = Math.max(-MOST_SCALES, Math.min(MOST_SCALES, miss.scales));
            nextShifts.add(new double[] {miss.known.latest(time), miss.known.sameHour(time)}, scales, time.weight());
            nextStretches.add(new double[] {miss.known.unrest(time)}, Math.abs(scales) - 1, time.weight());
        }
        return new Persistence(nextShifts, nextStretches);
    }

    /** What to add to the mean, in scales. */
    double shift(RecentResiduals recent, IntervalTime time) {
        return ofLatest * recent.latest(time) + ofSameHour * recent.sameHour(time);
    }

    /** What to multiply the scale by. */
    double stretch(RecentResiduals recent, IntervalTime time) {
        return 1 + ofUnrest * recent.unrest(time);
    }
}
