package dev.headroom.model.estimate.calibration;

import java.util.List;
import java.util.stream.IntStream;

/** What the points that have a forecast and history enough add up to in one interval. It takes linear time. */
final class ExpectedSurplus {
    /** The loads' errors are not bounded, so they are given twice the margin that the surplus has. */
    private static final double LOAD_REACH = 2;

    private final double[] meanMw;
    private final double[] scaleMw;
    private final PointRoles roles;
    private double totalMw;
    private double leastMw;
    private double mostMw;
    private boolean varies;
    private final double position;

    ExpectedSurplus(PointRoles roles, List<PointFit> fits, IntervalTime time, double[] forecast) {
        this.roles = roles;
        meanMw = new double[forecast.length];
        scaleMw = new double[forecast.length];
        for (int i = 0; i < forecast.length; i++) {
            if (!Double.isNaN(forecast[i])) {
                add(i, fits.get(i), time, forecast[i]);
            }
        }
        double ofFarms = position(fits, forecast, 0, roles.wind().size());
        double ofLoads = position(fits, forecast, roles.wind().size(), forecast.length);
        position = !Double.isNaN(ofFarms) ? ofFarms : !Double.isNaN(ofLoads) ? ofLoads : 0.5;
    }

    private void add(int point, PointFit fit, IntervalTime time, double forecastMw) {
        boolean farm = roles.isFarm(point);
        double least = farm ? fit.floorMw() - forecastMw : Double.NEGATIVE_INFINITY;
        double most = farm ? roles.capacityMw(point) - forecastMw : Double.POSITIVE_INFINITY;
        if (!fit.enough(forecastMw)) {
            leastMw += least;
            mostMw += most;
            return;
        }
        PointFit.Expected expected = fit.expected(time, forecastMw);
        meanMw[point] = Math.max(least, Math.min(most, expected.meanMw()));
        scaleMw[point] = expected.scaleMw();
        totalMw += roles.sign(point) * meanMw[point];
        leastMw += farm ? least : -meanMw[point];
        mostMw += farm ? most : -meanMw[point];
        varies |= fit.varies(forecastMw);
    }

    private double position(List<PointFit> fits, double[] forecast, int from, int to) {
        double aboveMw = 0;
        double widthMw = 0;
        for (int i = from; i < to; i++) {
            if (covers(i)) {
                ForecastRange range = fits.get(i).means().range();
                aboveMw += (range.scaled(forecast[i]) + 0.5) * range.widthMw();
                widthMw += range.widthMw();
            }
        }
        return widthMw > 0 ? aboveMw / widthMw : Double.NaN;
    }

    boolean covers(int point) {
        return scaleMw[point] > 0;
    }

    double meanMw(int point) {
        return meanMw[point];
    }

    double meanMw() {
        return totalMw;
    }

    /** 0 for a point that is not covered. */
    double scaleMw(int point) {
        return scaleMw[point];
    }

    /** Where the farms' total forecast lies in its range, from 0 to 1; the loads', if the farms' has no range. */
    double position() {
        return position;
    }

    /** False when every point is idle or without error, so that the interval is unlike the others. */
    boolean varies() {
        return varies;
    }

    /**
     * The mean surplus moved by {@code mw}, but no further than the farms' floors and capacities allow when the loads
     * make up a part of the move. That part grows with {@code loadShare}, their total's scale over the surplus's.
     */
    double reach(double mw, double loadShare) {
        double loadsMw = LOAD_REACH * loadShare * Math.abs(mw);
        return Math.max(leastMw - loadsMw, Math.min(mostMw + loadsMw, totalMw + mw));
    }

    /** The surplus that came, over the points covered; NaN when there are none. */
    double actualMw(double[] errors) {
        return IntStream.range(0, errors.length)
                .filter(this::covers)
                .mapToDouble(i -> roles.sign(i) * errors[i])
                .reduce(Double::sum)
                .orElse(Double.NaN);
    }
}
