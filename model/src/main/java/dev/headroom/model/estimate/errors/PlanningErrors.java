package dev.headroom.model.estimate.errors;

import dev.headroom.model.uncertainty.Ambiguity;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * The errors that one interval is planned for: the estimate for the points that have enough history, and the prior for
 * the rest. The prior never claims less than the little history that a point does have.
 */
public final class PlanningErrors {
    /** How many of the latest intervals the {@code scenarios} model must withstand. */
    public static final int SAMPLES = 240;

    public static final double WIND_SD = 0.15;
    public static final double LOAD_SD = 0.02;
    public static final double WIND_CORRELATION = 0.5;
    private static final String PRIOR = "a prior: no bias, a standard deviation of 15% of the forecast for wind"
            + " (correlated 0.5), 2% for loads and none for their limits, or the error seen so far if that is larger";

    private final ErrorEstimate estimate;
    private final List<String> points;
    private final List<String> priorPoints = new ArrayList<>();
    private final double[] mean;
    private final double[][] covariance;

    /** {@code wind} and {@code loads} hold the forecasts of those of the points that are farms and loads. */
    public PlanningErrors(
            ErrorEstimate estimate, List<String> points, Map<String, Double> wind, Map<String, Double> loads) {
        this.estimate = estimate;
        this.points = points;
        Map<String, Double> priorSd = new HashMap<>();
        wind.forEach((id, mw) -> priorSd.put(id, WIND_SD * Math.abs(mw)));
        loads.forEach((id, mw) -> priorSd.put(id, LOAD_SD * Math.abs(mw)));
        int[] at = points.stream().mapToInt(estimate.points()::indexOf).toArray();
        double[] sd = new double[at.length];
        mean = new double[at.length];
        covariance = new double[at.length][at.length];
        for (int i = 0; i < at.length; i++) {
            PointEstimate seen = at[i] < 0 ? null : estimate.point(at[i]);
            if (seen != null && seen.enough()) {
                mean[i] = seen.mean();
            } else {
                double seenSd = seen == null ? 0 : Math.sqrt(seen.variance() + seen.mean() * seen.mean());
                sd[i] = Math.max(priorSd.getOrDefault(points.get(i), 0.0), seenSd);
                at[i] = -1;
                if (seen != null || priorSd.containsKey(points.get(i))) {
                    priorPoints.add(points.get(i));
                }
            }
            for (int j = 0; j <= i; j++) {
                boolean bothWind = wind.containsKey(points.get(i)) && wind.containsKey(points.get(j));
                covariance[i][j] = at[i] >= 0 && at[j] >= 0
                        ? estimate.covariance(at[i], at[j])
                        : sd[i] * sd[j] * (i == j ? 1 : bothWind ? WIND_CORRELATION : 0);
                covariance[j][i] = covariance[i][j];
            }
        }
    }

    /** The points that rest on the prior. A limit that has never been read is simply certain. */
    public List<String> priorPoints() {
        return List.copyOf(priorPoints);
    }

    /** A sentence for a plan that has {@link #priorPoints}. */
    public String priorNote() {
        int named = Math.min(priorPoints.size(), 5);
        return "There are fewer than " + PointEstimate.ENOUGH_INTERVALS + " intervals of history for "
                + String.join(", ", priorPoints.subList(0, named))
                + (priorPoints.size() > named ? " and " + (priorPoints.size() - named) + " more" : "")
                + ", so this plan rests on " + PRIOR + ".";
    }

    /** The estimate's; a plan that rests wholly on the prior takes that as it is stated. */
    public Ambiguity ambiguity() {
        return priorPoints.containsAll(estimate.points()) ? Ambiguity.NONE : estimate.ambiguity();
    }

    public double[] mean() {
        return mean.clone();
    }

    public double[][] covariance() {
        return Arrays.stream(covariance).map(double[]::clone).toArray(double[][]::new);
    }

    /** Past intervals as scenarios; a point that one of them lacks takes its mean there. */
    public double[][] samples(List<Map<String, Double>> intervals) {
        double[][] rows = new double[intervals.size()][points.size()];
        for (int row = 0; row < rows.length; row++) {
            for (int i = 0; i < points.size(); i++) {
                rows[row][i] = intervals.get(row).getOrDefault(points.get(i), mean[i]);
            }
        }
        return rows;
    }
}
