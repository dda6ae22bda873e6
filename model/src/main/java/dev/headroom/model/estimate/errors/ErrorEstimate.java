package dev.headroom.model.estimate.errors;

import dev.headroom.model.uncertainty.Ambiguity;
import java.util.List;
import java.util.Locale;

/** The mean and covariance of a grid's forecast errors, in MW, as history alone gives them. */
public final class ErrorEstimate {
    /** Twice the standard deviation. */
    private static final double SURGE = 4;

    private final int intervals;
    private final List<PointEstimate> points;
    private final double[][] correlation;

    ErrorEstimate(int intervals, List<PointEstimate> points, double[][] correlation) {
        this.intervals = intervals;
        this.points = points;
        this.correlation = correlation;
    }

    /** How many intervals it has learned from. */
    public int intervals() {
        return intervals;
    }

    public List<String> points() {
        return points.stream().map(PointEstimate::point).toList();
    }

    /** For each point, how many of the intervals held it. */
    public int[] counts() {
        return points.stream().mapToInt(PointEstimate::intervals).toArray();
    }

    public double[] mean() {
        return points.stream().mapToDouble(PointEstimate::mean).toArray();
    }

    /** Positive semidefinite, whatever gaps the points have had. */
    public double[][] covariance() {
        double[][] covariance = new double[points.size()][points.size()];
        for (int i = 0; i < covariance.length; i++) {
            for (int j = 0; j < covariance.length; j++) {
                covariance[i][j] = covariance(i, j);
            }
        }
        return covariance;
    }

    /** A sentence for each point whose latest errors are far larger than its usual ones, since that widens every reserve. */
    public List<String> surges() {
        return points.stream()
                .filter(point ->
                        point.enough() && point.recentMeanSquare() > SURGE * point.variance() && point.variance() > 0)
                .map(point -> String.format(
                        Locale.ROOT,
                        "%s: its latest errors are about %.0f MW against a usual %.0f,"
                                + " which widens the reserves; check its meter and its forecast",
                        point.point(),
                        Math.sqrt(point.recentMeanSquare()),
                        Math.sqrt(point.variance())))
                .toList();
    }

    public Ambiguity ambiguity() {
        return ErrorAmbiguity.of(points);
    }

    PointEstimate point(int position) {
        return points.get(position);
    }

    double covariance(int i, int j) {
        return correlation[i][j]
                * Math.sqrt(points.get(i).variance() * points.get(j).variance());
    }
}
