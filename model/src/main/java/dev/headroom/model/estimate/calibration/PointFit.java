package dev.headroom.model.estimate.calibration;

import java.util.ArrayList;
import java.util.List;

/**
 * What the history up to some day says of one point's error. Immutable.
 *
 * @param scales the curve of the absolute residuals
 * @param squares the squared errors
 * @param misses the squared day-ahead misses, in scales
 * @param hours of history, not faded, and without those in which a farm was forecast to give nothing
 * @param floorMw the least that was read, or 0 if that is less
 */
record PointFit(
        ErrorCurve means,
        ErrorCurve scales,
        RecentResiduals recent,
        Persistence persistence,
        RidgeSums squares,
        RidgeSums misses,
        double hours,
        double floorMw) {
    static final int ENOUGH_HOURS = 72;

    /** Keeps every division by a scale finite, and the band of a constant error wider than rounding. */
    static final double LEAST_SCALE_MW = 1e-6;

    /** A miss counts as at most this many scales, as one after a spell of no errors would be boundless. */
    static final double MOST_SCALES = 15;

    /** A normal distribution's variance, in scales. */
    static final double NORMAL_SQUARE = Math.PI / 2;

    private static final double LEAST_SHARE_OF_MEAN = 0.25;
    private static final double LEAST_FADED_HOURS = 1;
    private static final double NORMAL_HOURS = 48;
    private static final double[] ONE = {1};

    /** An error's mean, and its scale: the expected distance from that mean. */
    record Expected(double meanMw, double scaleMw) {
        double inScales(double errorMw) {
            return Math.max(-MOST_SCALES, Math.min(MOST_SCALES, (errorMw - meanMw) / scaleMw));
        }
    }

    static PointFit unseen(boolean farm) {
        ErrorCurve flat = new ErrorCurve(farm);
        return new PointFit(
                flat, flat, RecentResiduals.NONE, Persistence.NONE, new RidgeSums(1), new RidgeSums(1), 0, 0);
    }

    /** Whether there is history enough for this forecast. Idle hours say nothing of a farm that runs. */
    boolean enough(double forecastMw) {
        return means.isIdle(forecastMw) || (hours >= ENOUGH_HOURS && means.runningHours() >= LEAST_FADED_HOURS);
    }

    /** Whether the error comes from the curves: the point is neither idle nor without error. */
    boolean varies(double forecastMw) {
        return !means.isIdle(forecastMw) && scales.mean(forecastMw) > LEAST_SCALE_MW;
    }

    Expected expected(IntervalTime time, double forecastMw) {
        Expected usual = usual(time, forecastMw);
        return varies(forecastMw)
                ? new Expected(
                        usual.meanMw + usual.scaleMw * persistence.shift(recent, time),
                        usual.scaleMw * persistence.stretch(recent, time))
                : usual;
    }

    /** By the curves alone. */
    Expected usual(IntervalTime time, double forecastMw) {
        return new Expected(means.at(time, forecastMw), scaleMw(scales, time, forecastMw));
    }

    private static double scaleMw(ErrorCurve scales, IntervalTime time, double forecastMw) {
        double least = Math.max(LEAST_SCALE_MW, LEAST_SHARE_OF_MEAN * scales.mean(forecastMw));
        return Math.max(least, scales.at(time, forecastMw));
    }

    /** The standard deviation in scales, shrunk toward a normal distribution's. */
    double sdPerScale() {
        return Math.sqrt(
                (misses.mean() * misses.weight() + NORMAL_SQUARE * NORMAL_HOURS) / (misses.weight() + NORMAL_HOURS));
    }

    double rootMeanSquareMw() {
        return Math.sqrt(squares.mean());
    }

    /**
     * This fit {@code days} later, faded to {@code kept} of its weight.
     *
     * @param rows those that have the point
     * @param planned for each row, the fit that it was planned with
     */
    PointFit next(long days, double kept, int point, List<MeteredRow> rows, List<PointFit> planned) {
        double[] errors = rows.stream().mapToDouble(row -> row.errors()[point]).toArray();
        ErrorCurve nextMeans = means.next(kept, rows, point, errors);
        RidgeSums nextSquares = squares.faded(kept);
        RidgeSums nextMisses = misses.faded(kept);
        List<Persistence.Miss> carried = new ArrayList<>();
        double[] residuals = new double[errors.length];
        double[] sizes = new double[errors.length];
        double nextHours = hours;
        double nextFloorMw = floorMw;
        for (int k = 0; k < errors.length; k++) {
            IntervalTime time = rows.get(k).time();
            double forecastMw = rows.get(k).forecast()[point];
            residuals[k] = errors[k] - nextMeans.at(time, forecastMw);
            sizes[k] = Math.abs(residuals[k]);
            nextSquares.add(ONE, errors[k] * errors[k], time.weight());
            nextHours += means.expectsNothing(forecastMw) ? 0 : time.weight();
            nextFloorMw = Math.min(nextFloorMw, forecastMw + errors[k]);
            PointFit known = planned.get(k);
            if (known.enough(forecastMw) && known.varies(forecastMw)) {
                double miss = known.expected(time, forecastMw).inScales(errors[k]);
                nextMisses.add(ONE, miss * miss, time.weight());
                carried.add(new Persistence.Miss(
                        time, known.recent, known.usual(time, forecastMw).inScales(errors[k])));
            }
        }
        ErrorCurve nextScales = scales.next(kept, rows, point, sizes);
        return new PointFit(
                nextMeans,
                nextScales,
                recentWith(nextScales, point, rows, residuals),
                persistence.next(days, carried),
                nextSquares,
                nextMisses,
                nextHours,
                nextFloorMw);
    }

    private RecentResiduals recentWith(ErrorCurve nextScales, int point, List<MeteredRow> rows, double[] residuals) {
        List<RecentResiduals.Residual> running = new ArrayList<>();
        for (int k = 0; k < residuals.length; k++) {
            IntervalTime time = rows.get(k).time();
            double forecastMw = rows.get(k).forecast()[point];
            if (!nextScales.isIdle(forecastMw)) {
                running.add(new RecentResiduals.Residual(time, residuals[k], scaleMw(nextScales, time, forecastMw)));
            }
        }
        return running.isEmpty() ? recent : recent.next(running);
    }
}
