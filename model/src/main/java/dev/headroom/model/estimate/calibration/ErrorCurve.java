package dev.headroom.model.estimate.calibration;

import dev.headroom.model.linear.Vectors;
import java.util.List;

/**
 * One quantity of a point, regressed on its forecast and the time of day. A farm that is often forecast to give
 * nothing, as solar is at night, has a plain mean for those intervals, which no smooth curve would follow. Immutable.
 */
final class ErrorCurve {
    private static final double[] PENALTIES = {0, 2, 1, 72, 72, 72, 72};
    private static final double[] ONE = {1};
    private static final double ENOUGH_IDLE_HOURS = 48;

    private final boolean farm;
    private final ForecastRange range;
    private final RidgeSums running;
    private final RidgeSums idle;
    private final double[] coefficients;

    ErrorCurve(boolean farm) {
        this(farm, ForecastRange.EMPTY, new RidgeSums(PENALTIES.length), new RidgeSums(1));
    }

    private ErrorCurve(boolean farm, ForecastRange range, RidgeSums running, RidgeSums idle) {
        this.farm = farm;
        this.range = range;
        this.running = running;
        this.idle = idle;
        coefficients = running.solve(PENALTIES);
    }

    /** This curve, faded to {@code kept} of its weight, with a target for each of the rows. */
    ErrorCurve next(double kept, List<MeteredRow> rows, int point, double[] targets) {
        ForecastRange wider = range;
        for (MeteredRow row : rows) {
            wider = wider.with(row.forecast()[point]);
        }
        RidgeSums nextRunning = running.faded(kept);
        RidgeSums nextIdle = idle.faded(kept);
        wider.rescale(nextRunning, range);
        for (int k = 0; k < targets.length; k++) {
            IntervalTime time = rows.get(k).time();
            double forecastMw = rows.get(k).forecast()[point];
            if (expectsNothing(forecastMw)) {
                nextIdle.add(ONE, targets[k], time.weight());
            }
            if (!isIdle(forecastMw)) {
                nextRunning.add(features(wider.scaled(forecastMw), time), targets[k], time.weight());
            }
        }
        return new ErrorCurve(farm, wider, nextRunning, nextIdle);
    }

    boolean isIdle(double forecastMw) {
        return expectsNothing(forecastMw) && idle.weight() >= ENOUGH_IDLE_HOURS;
    }

    boolean expectsNothing(double forecastMw) {
        return farm && forecastMw <= 0;
    }

    /** Faded, and without the idle ones. */
    double runningHours() {
        return running.weight();
    }

    double at(IntervalTime time, double forecastMw) {
        return isIdle(forecastMw) ? idle.mean() : Vectors.dot(coefficients, features(range.scaled(forecastMw), time));
    }

    /** The mean over the intervals that are idle, or not, as one with this forecast is. */
    double mean(double forecastMw) {
        return (isIdle(forecastMw) ? idle : running).mean();
    }

    ForecastRange range() {
        return range;
    }

    private static double[] features(double u, IntervalTime time) {
        double sin = time.sin();
        double cos = time.cos();
        return new double[] {1, u, u * u, sin, cos, 2 * sin * cos, cos * cos - sin * sin};
    }
}
