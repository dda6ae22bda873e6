package dev.headroom.model.estimate.calibration;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** The errors that one interval is planned for. Immutable: each array is made anew. */
public final class IntervalErrors {
    private final IntervalMoments moments;
    private final PointRoles roles;
    private final double sdMw;
    private final double loadShare;
    private final double shortMargin;
    private final double overMargin;

    /** The band reaches {@code belowMw} below the mean surplus, and {@code aboveMw} above. */
    IntervalErrors(IntervalMoments moments, double belowMw, double aboveMw, double loadShare) {
        this.loadShare = loadShare;
        this.moments = moments;
        roles = moments.roles();
        sdMw = Math.hypot(moments.fittedSdMw(), moments.priorSdMw());
        // Errors that cancel exactly leave a standard deviation that is only rounding.
        boolean certain = sdMw < PointFit.LEAST_SCALE_MW / 2;
        shortMargin = certain ? 0 : belowMw / sdMw;
        overMargin = certain ? 0 : aboveMw / sdMw;
    }

    /** The farms, then the loads. */
    public List<String> points() {
        return roles.points();
    }

    public double[] mean() {
        return IntStream.range(0, roles.size())
                .mapToDouble(moments.expected()::meanMw)
                .toArray();
    }

    /** Positive semidefinite. */
    public double[][] covariance() {
        double[][] covariance = new double[roles.size()][roles.size()];
        for (int i = 0; i < covariance.length; i++) {
            for (int j = 0; j < covariance.length; j++) {
                covariance[i][j] = moments.covariance(i, j);
            }
        }
        return covariance;
    }

    /** In standard deviations of the surplus. */
    public double shortMargin() {
        return shortMargin;
    }

    /** In standard deviations of the surplus. */
    public double overMargin() {
        return overMargin;
    }

    /** The mean surplus less the short margin, but no lower than the farms' floors allow. */
    public double lowMw() {
        return moments.expected().reach(-shortMargin * sdMw, loadShare);
    }

    /** The mean surplus plus the over margin, but no higher than the farms' capacities allow. */
    public double highMw() {
        return moments.expected().reach(overMargin * sdMw, loadShare);
    }

    /** By farm, the least that it was read at, or 0 if that is less. */
    public Map<String, Double> floors() {
        Map<String, Double> floors = new HashMap<>();
        for (int farm = 0; farm < roles.wind().size(); farm++) {
            floors.put(roles.wind().get(farm), moments.floorMw(farm));
        }
        return Map.copyOf(floors);
    }

    /** The points that have too little history, and so rest on a prior. */
    public List<String> priorPoints() {
        List<String> points = points();
        return IntStream.range(0, points.size())
                .filter(moments::isPrior)
                .mapToObj(points::get)
                .toList();
    }
}
